package org.asra.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.asra.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
    private static final Model RISING =
            Model.of(List.of(new Model.Block(0, 1, 0.5, -0.0), new Model.Block(3, 4, 3.25, 0.1 + 0.2)));
    private static final Model LEVEL = Model.of(List.of(new Model.Block(19_000, 19_001, 19_000.5, 7)));
    private static final ModelFile GROUPED = ModelFile.of("site", new TreeMap<>(Map.of("a \"é\"", RISING, "b", LEVEL)))
            .withColumns(List.of(new XColumn("date", true, List.of())), "y")
            .withColumns("day", "flow");

    @TempDir
    private Path folder;

    @Test
    void keepsGroupsColumnsAndEveryBit() throws IOException {
        Path path = folder.resolve("model.json");
        GROUPED.write(path);
        ModelFile read = ModelFile.read(path);

        assertThat(read)
                .isEqualTo(GROUPED)
                .hasSameHashCodeAs(GROUPED)
                .isNotEqualTo(GROUPED.withColumns(List.of(XColumn.of("day")), "flow"));
        assertThat(read.groups()).containsExactly("a \"é\"", "b");
        assertThat(read.groupColumn()).contains("site");
        assertThat(read.xColumns()).containsExactly("day");
        assertThat(read.yColumn()).isEqualTo("flow");
        assertThat(read.columns()).containsExactly(new XColumn("day", true, List.of()));
        assertThat(read.model("a \"é\"").predict(9)).isEqualTo(0.1 + 0.2);
        assertThat(read).hasToString("ModelFile[flow by day, for each site]");
        assertThat(folder.toFile().list()).containsExactly("model.json");
    }

    @Test
    void writesThroughALink() throws IOException {
        Path file = Files.writeString(folder.resolve("v1.json"), "old");
        Path link = Files.createSymbolicLink(folder.resolve("current.json"), file);
        ModelFile.of(LEVEL).write(link);

        assertThat(link).isSymbolicLink();
        assertThat(ModelFile.read(file).model()).isEqualTo(LEVEL);
        assertThatThrownBy(() -> GROUPED.write(folder)).isInstanceOf(IOException.class);
    }

    @Test
    void neverPicksAGroupInSilence() {
        assertThatThrownBy(GROUPED::model)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("site");
        assertThatThrownBy(() -> GROUPED.model("c")).hasMessageContaining("unknown group 'c'");
        assertThatThrownBy(() -> ModelFile.of(LEVEL).model("c")).hasMessageContaining("without groups");
        assertThatThrownBy(() -> ModelFile.of("site", Map.of())).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void namesWhatIsWrongWithAFile() throws IOException {
        String json = GROUPED.toJson();
        Path binary = Files.write(folder.resolve("binary"), new byte[] {-1, -2});

        assertThat(ModelFile.parse("\uFEFF" + json, "m")).isEqualTo(GROUPED);
        assertThatThrownBy(() -> ModelFile.parse(json.replace("\"version\": 1", "\"version\": 99"), "m"))
                .hasMessageContaining("m is a model of version 99");
        assertThatThrownBy(() -> ModelFile.parse(json.substring(0, 60), "m")).hasMessageContaining("not valid JSON");
        assertThatThrownBy(() -> ModelFile.read(binary))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("binary is not a model");
    }

    @Test
    void aModelPredictsByTheDefaultRules() {
        assertThat(RISING.predict(new double[] {-1, 2, 5, Double.NaN}))
                .containsExactly(-0.0, (0.1 + 0.2) / 2, 0.1 + 0.2, Double.NaN);
        assertThat(RISING).isNotEqualTo(LEVEL).hasToString("Model[2 blocks, x from 0.0 to 4.0]");
    }

    @Test
    void modelsAndFilesAreSerializable() throws Exception {
        List<Object> objects = List.of(RISING, GROUPED);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(objects);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(in.readObject()).isEqualTo(objects);
        }
    }
}
