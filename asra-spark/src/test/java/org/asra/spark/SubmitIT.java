package org.asra.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.apache.spark.launcher.JavaModuleOptions;
import org.asra.engine.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar, as a user meets it. */
class SubmitIT {
    private static final String VERSION = System.getProperty("asra.version");
    private static final Path JAR =
            Path.of("target/asra-spark-" + VERSION + ".jar").toAbsolutePath();

    @Test
    void everyClassIsUnderOurOwnName() throws IOException {
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .contains("org/asra/engine/Engine.class", "org/asra/losses/Quadratic.class")
                    .filteredOn(name -> !name.startsWith("org/asra/"))
                    .isEmpty();
        }
    }

    /** Runs the class behind spark-submit, in a JVM that has only Spark's jars on its class path. */
    @Test
    void theManualsExamplePrintsWhatThePageSays(@TempDir Path folder) throws Exception {
        String spark = Files.readString(Path.of("target/spark.classpath"));
        Path source = Files.writeString(folder.resolve("Calibrate.java"), block("java"));
        Path program = folder.resolve("calibrate.jar");
        run("javac", "-proc:none", "-cp", spark + File.pathSeparator + JAR, source.toString());
        run("jar", "cf", program.toString(), "-C", folder.toString(), "Calibrate.class");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g", "-cp", spark));
        command.addAll(List.of("org.apache.spark.deploy.SparkSubmit", "--master", "local[2]"));
        command.addAll(List.of("--conf", "spark.ui.enabled=false", "--conf", "spark.driver.host=127.0.0.1"));
        command.addAll(List.of("--jars", JAR.toString(), "--class", "Calibrate", program.toString()));
        File out = folder.resolve("out").toFile();
        File err = folder.resolve("err").toFile();
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out)
                .redirectError(err);
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");

        Process process = builder.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }

        assertThat(process.exitValue()).as(contentOf(err)).isZero();
        assertThat(contentOf(out).strip())
                .isEqualToNormalizingNewlines(block("text").strip());
        assertThat(ModelFile.read(folder.resolve("calibrator.json")).model("fr").predict(0.625))
                .isEqualTo(0.75);
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    private static String block(String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```")
                .matcher(Files.readString(Path.of("../docs/spark.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
