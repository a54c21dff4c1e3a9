package org.asra.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher against stand-ins for Java and Maven, which say how they were called. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // only keeps a fault from hanging the build
class LauncherTest {
    @TempDir
    Path folder;

    private Path root;
    private Path source;
    private Path link;

    @BeforeEach
    void layOut() throws IOException {
        root = Files.createDirectories(folder.resolve("my checkout"));
        source = Files.createFile(
                Files.createDirectories(root.resolve("repl/src/main")).resolve("A.java"));
        for (String script :
                List.of("asra", "repl/src/archive/lib/launch.sh", "repl/src/archive/lib/store-classes.sh")) {
            executable(root.resolve(script), Files.readString(Path.of("..", script)));
        }
        link = Files.createSymbolicLink(
                Files.createDirectories(folder.resolve("links")).resolve("a"), Path.of("../my checkout/asra"));
        executable(folder.resolve("jdk/bin/java"), """
                #!/bin/sh
                [ "$1" = -version ] && echo 'x version "17.0.1"' >&2
                printf '%s\\n' "$@"
                case $* in *-Xshare:dump*) ;; *) exit ;; esac
                for a; do case $a in *.jsa) classes=${a#*=} ;; esac; done
                printf who >"$classes"
                echo $$ >>dumps
                while [ -f hold ]; do sleep 0.05; done
                echo le >>"$classes"
                """);
        executable(folder.resolve("jdk/bin/javac"), "");
        executable(folder.resolve("bin/nice"), "#!/bin/sh\nexec \"$@\"\n"); // a busy machine would starve the dump
        maven("echo chatter; echo built >> builds; sleep 0.2; : > repl/target/asra.jar");
    }

    @AfterEach
    void letTheDumpEnd() throws Exception {
        Files.deleteIfExists(target("hold"));
        while (Files.exists(target("launcher.storing"), LinkOption.NOFOLLOW_LINKS)) {
            Thread.sleep(10);
        }
    }

    private Path target(String name) {
        return root.resolve("repl/target").resolve(name);
    }

    /** Waits until so many dumps have begun, and returns the process of the last. */
    private long awaitDump(int count) throws Exception {
        while (Files.readAllLines(target("dumps")).size() < count) {
            Thread.sleep(10);
        }
        return Long.parseLong(Files.readAllLines(target("dumps")).get(count - 1));
    }

    private void maven(String script) throws IOException {
        executable(folder.resolve("bin/mvn"), "#!/bin/sh\n" + script + "\n");
    }

    private static void executable(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }

    private Process start(String javaHome) throws IOException {
        return start(javaHome, link.toString(), "solve", "two words");
    }

    private Process start(String javaHome, String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("JAVA_HOME", folder.resolve(javaHome).toString());
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        builder.environment().put("ASRA_JAVA_OPTS", "-Xmx1g -XX:+UseG1GC");
        return builder.start();
    }

    private static Run finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, err);
    }

    @Test
    void buildsOnceForTwoAtOnceAndAgainWhenASourceIsNewer() throws Exception {
        for (Process process : List.of(start("jdk"), start("jdk"))) {
            assertThat(finish(process).succeeds().out())
                    .endsWith("-Xmx1g\n-XX:+UseG1GC\n-jar\n" + root.toRealPath()
                            + "/repl/target/asra.jar\nsolve\ntwo words\n")
                    .doesNotContain("chatter", "Serial");
        }
        assertThat(finish(start("jdk")).succeeds().err()).isEmpty();
        assertThat(Files.readAllLines(root.resolve("builds"))).hasSize(1);
        FileTime built = Files.getLastModifiedTime(root.resolve("repl/target/launcher.stamp"));
        Files.setLastModifiedTime(source, FileTime.from(built.toInstant().plusSeconds(2)));
        finish(start("jdk")).succeeds();
        assertThat(Files.readAllLines(root.resolve("builds"))).hasSize(2);
    }

    @Test
    void aLockWhoseHolderHasEndedIsTakenOver() throws Exception {
        Process ended = new ProcessBuilder("true").start();
        ended.waitFor();
        Files.createSymbolicLink(
                Files.createDirectories(root.resolve("repl/target")).resolve("launcher.lock"),
                Path.of(Long.toString(ended.pid())));
        assertThat(finish(start("jdk")).succeeds().out()).contains("solve");
    }

    @Test
    void damagedClassesAreMadeAgainAndWholeOnesAreNot() throws Exception {
        Path classes = root.resolve("repl/target/launcher.jsa");
        Path checksum = classes.resolveSibling("launcher.sum");
        finish(start("jdk")).succeeds();
        int dumps = 1;
        for (String damaged : List.of("who", "", "whale\n")) {
            FileTime made = Files.getLastModifiedTime(classes);
            Files.setLastModifiedTime(checksum, FileTime.from(made.toInstant().minusSeconds(5)));
            Files.setLastModifiedTime(Files.writeString(classes, damaged), made);
            assertThat(finish(start("jdk")).succeeds().out()).doesNotContain("SharedArchiveFile");
            awaitDump(++dumps);
            letTheDumpEnd();
            assertThat(finish(start("jdk")).succeeds().out()).contains("SharedArchiveFile");
            assertThat(classes).hasContent("whole");
        }
        FileTime made = Files.getLastModifiedTime(classes);
        Files.setLastModifiedTime(checksum, FileTime.fromMillis(0));
        finish(start("jdk")).succeeds();
        assertThat(Files.getLastModifiedTime(classes)).isEqualTo(made);
    }

    @Test
    void noRunWaitsForClassesAfterAChangeOfJavaAndAKilledDumpLeavesNone() throws Exception {
        assertThat(finish(start("jdk")).succeeds().out()).contains("SharedArchiveFile");
        Files.createFile(target("hold"));
        Files.setLastModifiedTime(folder.resolve("jdk/bin/java"), FileTime.fromMillis(1000));
        // The output is read to its end, which needs every copy of the pipe closed.
        Process first = start("jdk", "bash", "-c", "\"$0\" 7>&1 63>&1 | cat", link.toString());
        assertThat(finish(first).succeeds().out()).contains("-jar").doesNotContain("SharedArchiveFile");
        long dump = awaitDump(2);
        // A second dump at once gives way to the first.
        String store = "sh \"$0/repl/src/archive/lib/store-classes.sh\" \"$0\" \"$1/asra.jar\" \"$1\"";
        finish(start("jdk", "sh", "-c", store, root.toString(), target("").toString()));
        assertThat(Files.readAllLines(target("dumps"))).hasSize(2);
        ProcessHandle.of(dump).orElseThrow().destroyForcibly();
        letTheDumpEnd();
        assertThat(target("")).isDirectoryNotContaining("glob:**draft*");
        assertThat(target("launcher.jsa")).hasContent("whole");

        finish(start("jdk")).succeeds();
        awaitDump(3);
        letTheDumpEnd();
        assertThat(finish(start("jdk")).succeeds().out()).contains("SharedArchiveFile");
        assertThat(Files.readAllLines(target("dumps"))).hasSize(3);
    }

    @Test
    void namesWhatIsMissingOrBroken() throws Exception {
        finish(start("nowhere")).fails(1, "JAVA_HOME");
        maven("echo 'no such symbol'; exit 1");
        finish(start("jdk")).fails(1, "no such symbol", "the build failed");
        Files.delete(folder.resolve("jdk/bin/javac"));
        finish(start("jdk")).fails(1, "JDK");
        link = Files.move(root, folder.resolve("a:b")).resolve("asra");
        finish(start("jdk")).fails(1, "a:b", "colon");
    }
}
