package org.asra.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the archive in a read-only folder whose name has a space, and runs it through a link, with no compiler. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    private static final String NAME = "asra-" + System.getProperty("asra.version");

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void install() throws Exception {
        Path programs = Files.createDirectory(folder.resolve("my programs"));
        home = programs.resolve(NAME);
        Files.createSymbolicLink(
                Files.createDirectories(folder.resolve("runtime/bin")).resolve("java"),
                Path.of(System.getProperty("java.home"), "bin", "java"));
        Files.createSymbolicLink(folder.resolve("link"), folder.relativize(home.resolve("bin/asra")));
        run("cache", "tar", "-xzf", Path.of("target", NAME + ".tar.gz").toAbsolutePath(), "-C", programs);
        run("cache", "chmod", "-R", "a-w", programs);
    }

    @AfterAll
    static void allowDeleting() throws Exception {
        run("cache", "chmod", "-R", "u+w", folder.resolve("my programs"));
        run("cache", "rm", "-rf", "runtime", "cache"); // JUnit warns of links that lead out of its folder
    }

    @Test
    void solvesWithOrWithoutACacheAndWritesNothingBesideItself() throws Exception {
        List<String> before = files();
        for (String cache : List.of("cache", "cache", "link/not-a-folder")) {
            assertThat(run(
                            cache,
                            "./link",
                            "solve",
                            home.resolve("examples/dose-response.csv"),
                            "--x",
                            "dose",
                            "--y",
                            "response"))
                    .startsWith("dose,response,fit,block,dual\n0,1.5,1.25,1,\n")
                    .contains("certified optimal")
                    .doesNotContainIgnoringCase("warning");
        }
        assertThat(folder.resolve("cache/asra")).isDirectoryRecursivelyContaining("glob:**.jsa");
        assertThat(files()).isEqualTo(before);
    }

    @Test
    void runsAnExampleScript() throws Exception {
        assertThat(run("cache", "./link", "run", home.resolve("scripts/paper.groovy")))
                .contains("20.75");
    }

    @Test
    void theZipHoldsTheSameFiles() throws IOException {
        try (ZipFile zip = new ZipFile("target/" + NAME + ".zip")) {
            assertThat(zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
                    .containsExactlyInAnyOrderElementsOf(files())
                    .contains(NAME + "/bin/asra.cmd", NAME + "/LICENSE");
        }
    }

    @Test
    void completesTheCommandsAndTheirOptions() {
        assertThat(home.resolve("completion/asra.bash"))
                .content()
                .contains("predict", "--between", "--order")
                .doesNotContain("+o default");
    }

    @Test
    void creditsEveryBundledLibrary() throws IOException {
        List<String> libraries = files().stream()
                .map(file -> Path.of(file).getFileName().toString())
                .filter(file -> file.endsWith(".jar") && !file.startsWith("asra"))
                .map(file -> file.replaceFirst("(.*?)-\\d.*", "`$1`"))
                .toList();
        assertThat(libraries).contains("`groovy`");
        assertThat(home.resolve("THIRD-PARTY.md")).content().contains(libraries);
    }

    private static List<String> files() throws IOException {
        try (Stream<Path> all = Files.walk(home)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> home.getParent().relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    /** Returns all that a command prints, once it has succeeded. */
    private static String run(String cache, Object... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(command).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().put("JAVA_HOME", folder.resolve("runtime").toString());
        builder.environment().put("XDG_CACHE_HOME", folder.resolve(cache).toString());
        builder.environment().put("ASRA_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
