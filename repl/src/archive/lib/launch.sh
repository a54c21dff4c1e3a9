# shellcheck shell=sh disable=SC2086,SC2154
# How ASRA starts Java. The launcher that reads this file has set root, the folder that holds the examples; jar; and
# cache, a folder for what makes later starts quicker.

fail() {
    printf 'asra: %s\n' "$1" >&2
    exit 1
}

case $root in *:*) fail "Java cannot run a program from $root, as that path has a colon. Move or rename the folder." ;; esac

if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at Java 17 or newer."
else
    java=$(command -v java) || fail "cannot find Java. Install a JDK 17 or newer, or set JAVA_HOME."
fi

case $java in /*) ;; *) java=$PWD/$java ;; esac
case $cache in /*) ;; *) cache=$PWD/$cache ;; esac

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
checksum=$cache/launcher.sum
usable='' # set once the classes are known to be current and whole

has_classes() {
    usable=''
    [ "$java" -ef "$cache/launcher.java" ] && [ -f "$classes" ] && ! [ "$jar" -nt "$classes" ] &&
        is_whole 2>/dev/null && usable=yes
}

# Java crashes on damaged classes. Reading them all would slow each start, so that is done only if the file has changed.
is_whole() {
    [ -f "$checksum" ] && read -r sum size <"$checksum" || return 1
    [ -z "$(find "$classes" -size "${size}c" ! -cnewer "$checksum")" ] || return 0
    [ "$(cksum <"$classes")" = "$sum $size" ] || return 1
    touch "$checksum" || true
}

# Without them ASRA only starts later, so a failed dump leaves an empty file, and is not tried again. This is a full dump
# of the classes that a sample run loads, since the quicker -XX:ArchiveClassesAtExit leaves out picocli's older class files.
make_classes() {
    (
        cd "$cache" || exit # Java gives a meaning to a colon or a percent sign in these files' paths
        draft=launcher.$$
        trap 'rm -f "$draft".*' EXIT
        echo "defineLoss('sample') { value { x, y -> (x - y)**2 }; derivative { x, y -> 2 * (x - y) } }" >"$draft.groovy" || exit
        ASRA_PLUGINS='' "$java" $options "-XX:DumpLoadedClassList=$draft.list" -jar "$jar" \
            solve "$root/examples/dose-response.csv" --x dose --y response --script "$draft.groovy"
        "$java" $options -Xshare:dump "-XX:SharedClassListFile=$draft.list" "-XX:SharedArchiveFile=$draft.jsa" \
            -cp "$jar" || rm -f "$draft.jsa"
        [ -f "$draft.jsa" ] || : >"$draft.jsa"
        sync "$draft.jsa" # or a power cut could leave it with its size and without its bytes
        sum=$(cksum <"$draft.jsa")
        rm -rf "$checksum" "$classes" launcher.java
        mv -f "$draft.jsa" "$classes" && echo "$sum" >"$checksum" && ln -s "$(readlink -f "$java")" launcher.java
    ) </dev/null >/dev/null 2>&1
    has_classes
}

can_cache() {
    mkdir -p "$cache" 2>/dev/null && [ -w "$cache" ]
}

launch() {
    terminals=''
    [ -t 1 ] && terminals=out
    [ -t 2 ] && terminals=$terminals,err
    set -f # the options are split into words, and are not patterns
    set -- "-Dasra.terminals=$terminals" ${ASRA_JAVA_OPTS:-} -jar "$jar" "$@"
    if [ -n "$usable" ] && [ -s "$classes" ]; then
        case $classes in
            # A path that Java would misread is passed as a descriptor, unless the caller is using that one.
            *[:%]*) [ -e /dev/fd/9 ] || exec "$java" $options -XX:SharedArchiveFile=/dev/fd/9 "$@" 9<"$classes" ;;
            *) exec "$java" $options "-XX:SharedArchiveFile=$classes" "$@" ;;
        esac
    fi
    exec "$java" $options "$@"
}
