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
import java.util.Set;
import java.util.UUID;
import org.asra.InvalidInputException;
import org.asra.engine.internal.spec.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * What {@code asra solve --model} writes and {@code asra predict} reads: a {@link Model} or a {@link Classifier}, or one for
 * each group, with the names of the columns that were fitted. Immutable and safe to share between threads.
 *
 * <pre>{@code
 * ModelFile.of(Model.of(solution)).write(path);
 * double p = ModelFile.read(path).model().predict(0.7);
 * }</pre>
 */
public final class ModelFile implements Serializable {
    private static final long serialVersionUID = 1;

    private final transient String x;
    private final transient String y;
    private final transient boolean dates;
    private final transient List<String> levels;
    private final transient @Nullable String groupColumn;
    private final transient Map<String, Model> models;

    /** By group, as the models are. A file holds the one kind or the other. */
    private final transient Map<String, Classifier> classifiers;

    ModelFile(
            String x,
            String y,
            boolean dates,
            List<String> levels,
            @Nullable String groupColumn,
            Map<String, Model> models,
            Map<String, Classifier> classifiers) {
        if (models.isEmpty() && classifiers.isEmpty()) {
            throw new InvalidInputException("a model file needs at least one model");
        }
        if (classifiers.values().stream().map(ModelFile::classesOf).distinct().count() > 1) {
            throw new InvalidInputException("every group's classifier must have the same classes, in the same order");
        }
        this.x = Objects.requireNonNull(x);
        this.y = Objects.requireNonNull(y);
        this.dates = dates;
        this.levels = List.copyOf(levels);
        if (Set.copyOf(levels).size() < levels.size()) {
            throw new InvalidInputException("a model's levels must be distinct");
        }
        this.groupColumn = groupColumn;
        this.models = copy(models);
        this.classifiers = copy(classifiers);
    }

    /** Returns the file of one model, whose columns are named x and y. */
    public static ModelFile of(Model model) {
        return new ModelFile("x", "y", false, List.of(), null, Map.of("", model), Map.of());
    }

    /** Returns the file of one model for each group, in the map's order. The column is the one that names a row's group. */
    public static ModelFile of(String groupColumn, Map<String, Model> models) {
        return new ModelFile("x", "y", false, List.of(), Objects.requireNonNull(groupColumn), models, Map.of());
    }

    /** Returns the file of a classifier. Each class's score is read from the column of its name. */
    public static ModelFile ofClasses(Classifier classifier) {
        return new ModelFile("x", "y", false, List.of(), null, Map.of(), Map.of("", classifier));
    }

    /** Returns the file of one classifier for each group, in the map's order. */
    public static ModelFile ofClasses(String groupColumn, Map<String, Classifier> classifiers) {
        return new ModelFile("x", "y", false, List.of(), Objects.requireNonNull(groupColumn), Map.of(), classifiers);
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
        return ModelJson.write(this);
    }

    /** Returns these models with other names for the columns. */
    public ModelFile withColumns(String x, String y) {
        return new ModelFile(x, y, dates, levels, groupColumn, models, classifiers);
    }

    /** Returns these models, with x marked as dates or as plain numbers. */
    public ModelFile withDates(boolean dates) {
        return new ModelFile(x, y, dates, levels, groupColumn, models, classifiers);
    }

    /** Returns these models, with x standing for texts: 1 for the first, 2 for the second, and so on. */
    public ModelFile withLevels(List<String> levels) {
        return new ModelFile(x, y, dates, levels, groupColumn, models, classifiers);
    }

    /** Returns the texts for which x is 1, 2, ..., which are none unless x was text. */
    public List<String> levels() {
        return levels;
    }

    /** Returns the names of the columns to predict from. A chain has one, and a classifier its classes. */
    public List<String> xColumns() {
        return classifiers.isEmpty() ? List.of(x) : classes();
    }

    /** Returns the names of the classes, which are none unless the file holds classifiers. */
    public List<String> classes() {
        return classifiers.values().stream()
                .findFirst()
                .map(ModelFile::classesOf)
                .orElse(List.of());
    }

    /** Returns the name of what was fitted. */
    public String yColumn() {
        return y;
    }

    /** Returns whether x counts days since 1970-01-01 UTC, as {@link java.time.LocalDate#toEpochDay} does. */
    public boolean hasDates() {
        return dates;
    }

    /** Returns the name of the column that holds the groups, if there are any. */
    public Optional<String> groupColumn() {
        return Optional.ofNullable(groupColumn);
    }

    /** Returns the groups' names, in order. A file with no groups has one name, which is empty. */
    public List<String> groups() {
        return List.copyOf((classifiers.isEmpty() ? models : classifiers).keySet());
    }

    /**
     * Returns the only model.
     *
     * @throws InvalidInputException if there are several, or the file holds classifiers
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
     * @throws InvalidInputException if there is no such group, or the file holds classifiers
     */
    public Model model(String group) {
        if (models.isEmpty()) {
            throw new InvalidInputException("this is a model of the classes " + classes() + ", and not of one curve");
        }
        return ofGroup(models, group);
    }

    /**
     * Returns a group's classifier, in O(1). Where there are no groups, the name is empty.
     *
     * @throws InvalidInputException if there is no such group, or the file has no {@link #classes}
     */
    public Classifier classifier(String group) {
        if (classifiers.isEmpty()) {
            throw new InvalidInputException("the model was fitted without classes");
        }
        return ofGroup(classifiers, group);
    }

    /** Returns whether the other has the same columns, and equal models for the same groups. */
    @Override
    @SuppressWarnings("exports") // a caller needs no JSpecify
    public boolean equals(@Nullable Object other) {
        return other instanceof ModelFile file
                && xColumns().equals(file.xColumns())
                && y.equals(file.y)
                && dates == file.dates
                && levels.equals(file.levels)
                && Objects.equals(groupColumn, file.groupColumn)
                && models.equals(file.models)
                && classifiers.equals(file.classifiers);
    }

    @Override
    public int hashCode() {
        return Objects.hash(xColumns(), y, dates, levels, groupColumn, models, classifiers);
    }

    @Override
    public String toString() {
        return "ModelFile[" + y + " by " + String.join(", ", xColumns())
                + (groupColumn == null ? "" : ", for each " + groupColumn) + "]";
    }

    private <T> T ofGroup(Map<String, T> byGroup, String group) {
        T found = byGroup.get(group);
        if (found == null) {
            throw new InvalidInputException(
                    groupColumn == null
                            ? "the model was fitted without groups"
                            : Spelling.unknown("group", group, byGroup.keySet()));
        }
        return found;
    }

    private static List<String> classesOf(Classifier classifier) {
        return List.copyOf(classifier.models().keySet());
    }

    private static <T> Map<String, T> copy(Map<String, T> byGroup) {
        Map<String, T> copy = new LinkedHashMap<>();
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
            return lone ? file.model() : file;
        }
    }
}
