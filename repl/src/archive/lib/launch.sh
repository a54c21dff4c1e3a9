# shellcheck shell=sh disable=SC2086,SC2154
# How ASRA starts Java. The launcher that reads this file has set root, the folder that holds the examples; jar; and
# cache, a folder for what makes later starts quicker.

fail() {
    printf 'asra: %s\n' "$1" >&2
    exit 1
}

if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at Java 17 or newer."
else
    java=$(command -v java) || fail "cannot find Java. Install a JDK 17 or newer, or set JAVA_HOME."
fi

# In an ASCII locale, Java cannot read a file's or a column's name that has an accent.
case $(locale charmap 2>/dev/null) in
    '' | ANSI* | *ASCII) export LC_ALL=C.UTF-8 ;;
esac

# Java's own messages stay off standard output. It refuses two collectors, so the user's choice replaces ours.
options='-XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xlog:disable -XX:+DisplayVMOutputToStderr'
case "${ASRA_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *+Use*GC*) ;;
    *) options="$options -XX:+UseSerialGC" ;;
esac

# Huge pages take about a third off the time for a large file.
{ read -r huge_pages </sys/kernel/mm/transparent_hugepage/enabled; } 2>/dev/null || huge_pages=''
case $huge_pages in *'[madvise]'*) options="$options -XX:+UseTransparentHugePages" ;; esac

check_java() {
    version=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
    [ "${version:-0}" -ge 17 ] || fail "$java is older than Java 17. Install a newer one, or set JAVA_HOME."
}

# Classes that Java maps ready-made, to start sooner. They serve only the Java and the jar that made them.
classes=$cache/launcher.jsa

has_classes() {
    [ "$java" -ef "$cache/launcher.java" ] && [ -f "$classes" ] && ! [ "$jar" -nt "$classes" ]
}

# Without them ASRA only starts later, so a failure leaves an empty file, which Java ignores. This is a full dump of
# the classes that a sample run loads, since the quicker -XX:ArchiveClassesAtExit leaves out picocli's older class files.
make_classes() {
    draft=$cache/launcher.$$
    echo "defineLoss('sample') { value { x, y -> (x - y)**2 }; derivative { x, y -> 2 * (x - y) } }" >"$draft.groovy"
    {
        ASRA_PLUGINS='' "$java" $options "-XX:DumpLoadedClassList=$draft.list" -jar "$jar" \
            solve "$root/examples/dose-response.csv" --x dose --y response --script "$draft.groovy"
        "$java" $options -Xshare:dump "-XX:SharedClassListFile=$draft.list" "-XX:SharedArchiveFile=$draft.jsa" \
            -cp "$jar" || rm -f "$draft.jsa"
    } </dev/null >/dev/null 2>&1
    [ -f "$draft.jsa" ] || : >"$draft.jsa"
    mv -f "$draft.jsa" "$classes"
    rm -f "$draft.groovy" "$draft.list"
    ln -sf "$(readlink -f "$java")" "$cache/launcher.java"
}

can_cache() {
    mkdir -p "$cache" 2>/dev/null && [ -w "$cache" ]
}

launch() {
    terminals=''
    [ -t 1 ] && terminals=out
    [ -t 2 ] && terminals=$terminals,err
    set -f # the options are split into words, and are not patterns
    exec "$java" $options "-XX:SharedArchiveFile=$classes" "-Dasra.terminals=$terminals" ${ASRA_JAVA_OPTS:-} -jar "$jar" "$@"
}
