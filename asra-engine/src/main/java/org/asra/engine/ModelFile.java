package org.asra.engine;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.asra.InvalidInputException;
import org.asra.engine.internal.spec.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * What {@code asra solve --model} writes and {@code asra predict} reads: a {@link Model}, a {@link PointModel} or
 * a {@link Classifier}, or one for each group, with the columns that were fitted. Reading and writing take time in
 * proportion to the blocks, and O(n log n) for the n points of a model in several x. Immutable and safe to share
 * between threads.
 *
 * <pre>{@code
 * ModelFile.of(Model.of(solution)).write(path);
 * double p = ModelFile.read(path).model().predict(0.7);
 * }</pre>
 */
public final class ModelFile implements Serializable {
    private static final long serialVersionUID = 1;

    /** One for a chain, one that all classes share, or several. */
    private final transient List<XColumn> x;

    private final transient String y;

    private final transient @Nullable String groupColumn;

    /** By group: each a Model, or each a PointModel, or each a Classifier. */
    private final transient Map<String, Object> models;

    ModelFile(List<XColumn> x, String y, @Nullable String groupColumn, Map<String, ?> models) {
        if (models.isEmpty()) {
            throw new InvalidInputException("a model file needs at least one model");
        }
        this.x = List.copyOf(x);
        this.y = Objects.requireNonNull(y);
        this.groupColumn = groupColumn;
        this.models = copy(models);
        if (models.values().stream().map(Object::getClass).distinct().count() > 1) {
            throw new InvalidInputException("only some groups have classes, or points");
        }
        if (models.values().stream().map(ModelFile::classesOf).distinct().count() > 1) {
            throw new InvalidInputException("every group's classifier must have the same classes, in the same order");
        }
        for (Object model : models.values()) {
            if (dimensions(model) != x.size()) {
                throw new InvalidInputException(
                        "a model in " + dimensions(model) + " x needs as many columns, not " + x.size());
            }
        }
    }

    /** Returns the file of one model, whose columns are named x and y. */
    public static ModelFile of(Model model) {
        return unnamed(null, Map.of("", model));
    }

    /** Returns the file of one model for each group, in the map's order. The column is the one that names a row's group. */
    public static ModelFile of(String groupColumn, Map<String, Model> models) {
        return unnamed(Objects.requireNonNull(groupColumn), models);
    }

    /** Returns the file of a classifier. Each class's score is read from the column of its name. */
    public static ModelFile ofClasses(Classifier classifier) {
        return unnamed(null, Map.of("", classifier));
    }

    /** Returns the file of one classifier for each group, in the map's order. */
    public static ModelFile ofClasses(String groupColumn, Map<String, Classifier> classifiers) {
        return unnamed(Objects.requireNonNull(groupColumn), classifiers);
    }

    /** Returns the file of one model in several x, whose columns are named x1, x2, ... and y. */
    public static ModelFile ofPoints(PointModel model) {
        return unnamed(null, Map.of("", model));
    }

    /** Returns the file of one model in several x for each group, in the map's order. */
    public static ModelFile ofPoints(String groupColumn, Map<String, PointModel> models) {
        return unnamed(Objects.requireNonNull(groupColumn), models);
    }

    /**
     * Reads a UTF-8 file that this release, or an earlier one, wrote.
     *
     * @throws InvalidInputException if it is no model, is damaged, or is of a later version
     */
    public static ModelFile read(Path file) throws IOException {
        try {
            return parse(Files.readString(file), file.toString());
        } catch (CharacterCodingException e) {
            throw new InvalidInputException(file + " is not a model, since it is not UTF-8 text");
        }
    }

    /** As {@link #read}, from the file's text. The name says in messages where that came from. */
    public static ModelFile parse(String json, String name) {
        return ModelJson.read(json.startsWith("\uFEFF") ? json.substring(1) : json, name);
    }

    /** Writes the file whole or not at all, so that a reader never sees half of it. A link stays a link. */
    public void write(Path file) throws IOException {
        boolean exists = Files.exists(file);
        if (exists && !Files.isRegularFile(file)) {
            throw new IOException("cannot write " + file + ": it is not a regular file");
        }
        Path target = exists ? file.toRealPath() : file;
        Path draft = target.resolveSibling(".asra-" + UUID.randomUUID() + ".tmp");
        try {
            Files.writeString(draft, toJson());
            if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Returns the file's text. */
    public String toJson() {
        return ModelJsonWriter.write(this);
    }

    /**
     * Returns these models with other names for the columns.
     *
     * @throws InvalidInputException if the models are in several x
     */
    public ModelFile withColumns(String x, String y) {
        return withColumns(List.of(firstNamed(x)), y);
    }

    /**
     * Returns these models with other columns, one for each x. The classes of a classifier share one.
     *
     * @throws InvalidInputException if there are more or fewer
     */
    public ModelFile withColumns(List<XColumn> x, String y) {
        return new ModelFile(x, y, groupColumn, models);
    }

    /** Returns the names of the columns to predict from. A chain has one, and a classifier its classes. */
    public List<String> xColumns() {
        return columns().stream().map(XColumn::name).toList();
    }

    /** Returns the columns to predict from, with what their x stand for. */
    public List<XColumn> columns() {
        return classes().isEmpty()
                ? x
                : classes().stream().map(this::firstNamed).toList();
    }

    /** Returns whether the models are in several x, so that {@link #pointModel} gives them. */
    public boolean hasPoints() {
        return x.size() > 1;
    }

    /** Returns the names of the classes, which are none unless the file holds classifiers. */
    public List<String> classes() {
        return classesOf(models.values().iterator().next());
    }

    /** Returns the name of what was fitted. */
    public String yColumn() {
        return y;
    }

    /** Returns the name of the column that holds the groups, if there are any. */
    public Optional<String> groupColumn() {
        return Optional.ofNullable(groupColumn);
    }

    /** Returns the groups' names, in order. A file with no groups has one name, which is empty. */
    public List<String> groups() {
        return List.copyOf(models.keySet());
    }

    /**
     * Returns the only model.
     *
     * @throws InvalidInputException if there are several, or the file holds classifiers or models in several x
     */
    public Model model() {
        if (groups().size() > 1) {
            throw new InvalidInputException("there is a model for each " + groupColumn + ", so name a group");
        }
        return model(groups().get(0));
    }

    /**
     * Returns a group's model, in O(1).
     *
     * @throws InvalidInputException if there is no such group, or the file holds classifiers or models in several x
     */
    public Model model(String group) {
        if (!classes().isEmpty() || hasPoints()) {
            throw new InvalidInputException("this is a model " + (hasPoints() ? "in several x, " : "of the classes ")
                    + xColumns() + ", and not of one curve");
        }
        return (Model) ofGroup(group);
    }

    /**
     * Returns a group's model in several x, in O(1). Where there are no groups, the name is empty.
     *
     * @throws InvalidInputException if there is no such group, or the file has no {@linkplain #hasPoints points}
     */
    public PointModel pointModel(String group) {
        if (!hasPoints()) {
            throw new InvalidInputException("the model was not fitted in several x");
        }
        return (PointModel) ofGroup(group);
    }

    /**
     * Returns a group's classifier, in O(1). Where there are no groups, the name is empty.
     *
     * @throws InvalidInputException if there is no such group, or the file has no {@link #classes}
     */
    public Classifier classifier(String group) {
        if (classes().isEmpty()) {
            throw new InvalidInputException("the model was fitted without classes");
        }
        return (Classifier) ofGroup(group);
    }

    /** Returns whether the other has the same columns, and equal models for the same groups. */
    @Override
    @SuppressWarnings("exports") // a caller needs no JSpecify
    public boolean equals(@Nullable Object other) {
        return other instanceof ModelFile file
                && columns().equals(file.columns())
                && y.equals(file.y)
                && Objects.equals(groupColumn, file.groupColumn)
                && models.equals(file.models);
    }

    @Override
    public int hashCode() {
        return Objects.hash(columns(), y, groupColumn, models);
    }

    @Override
    public String toString() {
        return "ModelFile[" + y + " by " + String.join(", ", xColumns())
                + (groupColumn == null ? "" : ", for each " + groupColumn) + "]";
    }

    private XColumn firstNamed(String name) {
        return new XColumn(name, x.get(0).dates(), x.get(0).levels());
    }

    private Object ofGroup(String group) {
        Object found = models.get(group);
        if (found == null) {
            throw new InvalidInputException(
                    groupColumn == null
                            ? "the model was fitted without groups"
                            : Spelling.unknown("group", group, models.keySet()));
        }
        return found;
    }

    private static ModelFile unnamed(@Nullable String groupColumn, Map<String, ?> models) {
        int count = models.values().stream()
                .mapToInt(ModelFile::dimensions)
                .findFirst()
                .orElse(1);
        List<XColumn> x = IntStream.rangeClosed(1, count)
                .mapToObj(axis -> XColumn.of(count == 1 ? "x" : "x" + axis))
                .toList();
        return new ModelFile(x, "y", groupColumn, models);
    }

    private static int dimensions(Object model) {
        return model instanceof PointModel points ? points.dimensions() : 1;
    }

    private static List<String> classesOf(Object model) {
        return model instanceof Classifier classifier
                ? List.copyOf(classifier.models().keySet())
                : List.of();
    }

    private static Map<String, Object> copy(Map<String, ?> byGroup) {
        Map<String, Object> copy = new LinkedHashMap<>();
        byGroup.forEach((group, value) -> copy.put(Objects.requireNonNull(group), Objects.requireNonNull(value)));
        return Collections.unmodifiableMap(copy);
    }

    private Object writeReplace() {
        return new Serialized(toJson(), false);
    }

    /** What Java serializes for a file or a lone model: the file's text, which has a version and is checked when read. */
    record Serialized(String json, boolean lone) implements Serializable {
        private Object readResolve() {
            ModelFile file = parse(json, "the serialized model");
            return lone ? file.ofGroup("") : file;
        }
    }
}
