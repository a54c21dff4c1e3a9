package org.asra.engine.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.Problem;
import org.asra.engine.Engine;
import org.asra.spi.PluginEntry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginJarsTest {
    private static final Engine ENGINE = Engine.create();
    private static final String SERVICE = "META-INF/services/org.asra.spi.OrderPlugin";
    /** A class that the engine has too, in another version. */
    private static final String LIBRARY = "com/google/common/base/Strings";

    @TempDir
    static Path classes;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile() throws Exception {
        String order = "return Order.uniform(0, 0);";
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-cp",
                Path.of(Loss.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toURI())
                        .toString(),
                source(
                        LIBRARY,
                        "package com.google.common.base; public class Strings {"
                                + " public static String version() { return \"mine\"; } }"),
                source("org/asra/spi/Future", "package org.asra.spi; public interface Future {}"),
                plugin("Plain", "", "\"plain\"", order),
                plugin("Taken", "", "\"Isotonic\"", order),
                plugin("Needy", "", "com.google.common.base.Strings.version()", order),
                plugin("Early", ", Future", "\"early\"", order),
                plugin("Late", "", "\"late\"", "return (p, s) -> (Prices) (Object) new Future() {};"),
                plugin("Nameless", "", "null", order),
                plugin("Empty", "", "\"empty\"", "return null;")));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
    }

    @Test
    void releasesAJarSoThatItCanBeReplaced() throws IOException {
        Path jar = jar("mine.jar", "Plain", Map.of());
        Engine loaded = ENGINE.withPlugins(folder);
        ClassLoader loader = loaded.plugins()
                .get(loaded.plugins().size() - 1)
                .plugin()
                .getClass()
                .getClassLoader();
        assertThat(loader.getResource(SERVICE)).isNotNull();
        Files.delete(jar);

        Engine released = loaded.withoutPlugins(folder);

        assertThat(loader.getResource(SERVICE)).isNull();
        assertThat(released.plugins()).isEqualTo(ENGINE.plugins());
        assertThatThrownBy(() -> released.withoutPlugins(jar)).hasMessageContaining("no plugin was loaded");
        assertThat(released.withPlugins(jar("mine.jar", "Late", Map.of())).plugins())
                .extracting(entry -> entry.plugin().name())
                .contains("late")
                .doesNotContain("plain");
    }

    @Test
    void solvesWithTheExampleJar() throws IOException {
        Path jar = Path.of("../loss-plugins/example/target/asra-example-plugin.jar");
        assumeTrue(Files.exists(jar), "mvn test builds no jar");
        assertThatThrownBy(() -> ENGINE.loss("linex")).hasMessageContaining("unknown loss");
        Engine engine = ENGINE.withPlugins(jar);
        Problem pooled =
                Problem.chain(new double[] {2, 0}, engine.loss("linex")).build();
        assertThat(engine.solve(pooled).fit(0)).isCloseTo(Math.log(2 / (1 + Math.exp(-2))), within(1e-14));
        Problem spaced = Problem.chain(new double[] {0, 4}, new double[] {0, 6}, engine.loss("quadratic"))
                .order(engine.order("spaced-variation(blocks=1)"))
                .build();
        assertThat(engine.solve(spaced).prices().choice()).isEqualTo("lambda = 12 for at most 1 block");
    }

    @Test
    void loadsEachJarOfAFolderApartAndOnlyOnce() throws IOException {
        Path plain = jar("plain.jar", "Plain", Map.of());
        jar("needy/needy.jar", "Needy", Map.of());
        zip("needy/library.jar", Map.of(LIBRARY + ".class", bytes(LIBRARY)));
        zip("lib/unused.jar", Map.of(LIBRARY + ".class", bytes(LIBRARY)));
        zip("plain-sources.jar", Map.of("Plain.java", new byte[0]));
        List<PluginEntry> all = ENGINE.withPlugins(folder).withPlugins(plain).plugins();
        List<PluginEntry> added = all.subList(ENGINE.plugins().size(), all.size());
        assertThat(added).extracting(entry -> entry.plugin().name()).containsExactly("mine", "plain");
        assertThat(added.get(1).origin()).endsWith("plain.jar");
        ClassLoader loader = added.get(1).plugin().getClass().getClassLoader();
        for (String hidden : List.of(Engine.class.getName(), "com.google.common.base.Strings", "Needy")) {
            assertThatThrownBy(() -> loader.loadClass(hidden)).isInstanceOf(ClassNotFoundException.class);
        }
    }

    @Test
    void namesABadJarAndTheCause() throws IOException {
        byte[] futureJava = bytes("Plain");
        futureJava[7] = 120;
        byte[] manifest = "Asra-Api-Version: 99\n".getBytes(StandardCharsets.UTF_8);
        assertRefused(folder.resolve("absent.jar"), "no such jar");
        assertRefused(Files.writeString(folder.resolve("text.jar"), "not a zip"), "not a jar");
        assertRefused(zip("library.jar", Map.of("a.txt", new byte[1])), "holds no plugin");
        assertRefused(zip("typo.jar", Map.of(SERVICE, new byte[] {'X'})), "Provider X not found");
        assertRefused(jar("garbled.jar", "Plain", Map.of("Plain.class", new byte[9])), "broken");
        assertRefused(jar("java.jar", "Plain", Map.of("Plain.class", futureJava)), "newer Java");
        assertRefused(jar("declared.jar", "Plain", Map.of("META-INF/MANIFEST.MF", manifest)), "newer API");
        assertRefused(jar("early.jar", "Early", Map.of()), "newer API");
        assertRefused(jar("taken.jar", "Taken", Map.of()), "defined twice");
        assertRefused(jar("needy.jar", "Needy", Map.of()), "must bring its own libraries");
        assertRefused(jar("nameless.jar", "Nameless", Map.of()), "name() gave null");
    }

    @Test
    void namesTheJarWhenAFaultShowsOnlyInUse() throws IOException {
        jar("late.jar", "Late", Map.of("Late$1.class", bytes("Late$1")));
        jar("empty.jar", "Empty", Map.of());
        Engine engine = ENGINE.withPlugins(folder);
        assertThatThrownBy(() -> engine.order("empty")).hasMessageContainingAll("empty.jar", "gave null");
        assertThatThrownBy(() -> engine.solve(Problem.chain(new double[2], engine.loss("quadratic"))
                        .order(engine.order("late"))
                        .build()))
                .hasMessageContainingAll("late.jar", "newer API");
    }

    private static void assertRefused(Path jar, String cause) {
        assertThatThrownBy(() -> ENGINE.withPlugins(jar))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(jar.getFileName().toString(), cause);
    }

    private static String plugin(String type, String more, String name, String body) throws IOException {
        return source(type, """
                import org.asra.*;
                import org.asra.spi.*;
                public class %s implements OrderPlugin%s {
                    public String name() { return %s; }
                    public Order create(Arguments arguments) { %s }
                }""".formatted(type, more, name, body));
    }

    private static String source(String type, String text) throws IOException {
        Path file = classes.resolve(type + ".java");
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text).toString();
    }

    private static byte[] bytes(String type) throws IOException {
        return Files.readAllBytes(classes.resolve(type + ".class"));
    }

    private Path jar(String name, String type, Map<String, byte[]> changes) throws IOException {
        Map<String, byte[]> entries = new HashMap<>(changes);
        entries.putIfAbsent(type + ".class", bytes(type));
        entries.put(SERVICE, type.getBytes(StandardCharsets.UTF_8));
        return zip(name, entries);
    }

    private Path zip(String name, Map<String, byte[]> entries) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return file;
    }
}
