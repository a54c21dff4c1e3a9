package org.asra.app.repl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.asra.app.tree.SlotGraph;
import org.asra.app.tree.Workbench;
import org.asra.spi.Plugin;
import org.jline.builtins.Completers;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.impl.DefaultParser;

/** What Tab offers: node ids, keys, the names of losses and orders, paths, and whatever a {@link Fragment} may become. */
final class Completion implements Completer {
    /** A list of a million ids helps nobody; more appear as the prefix grows. */
    private static final int MOST_IDS = 100;

    private static final List<String> FILE_KEYS = List.of("edges", "tree", "model", "output", "block-table", "plot");

    private final Workbench bench;

    Completion(Workbench bench) {
        this.bench = bench;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        if (line instanceof Fragment fragment) {
            fragment.names()
                    .get()
                    .filter(name ->
                            name.startsWith(fragment.word()) && name.chars().noneMatch(Character::isISOControl))
                    .distinct()
                    .forEach(name -> candidates.add(finishes(fragment, name) ? new Candidate(name) : unfinished(name)));
            return;
        }
        String typed = line.word().substring(0, line.wordCursor());
        Optional<Command> named = Command.named(line.words().get(0));

        if (named.isPresent() && typed.matches("[A-Za-z-]+=.*")) {
            String key = typed.substring(0, typed.indexOf('='));
            String head = key + "=";
            values(reader, key, typed.substring(head.length()))
                    .forEach(value -> candidates.add(new Candidate(
                            head + value.value(), value.displ(), null, null, value.suffix(), null, value.complete())));
        } else if (named.isPresent()) {
            Command command = named.get();
            int words = line.wordIndex() - 1;
            if (words < command.mostWords
                    && line.words().subList(0, words + 1).stream().noneMatch(w -> w.contains("="))) {
                words(reader, command, typed).forEach(candidates::add);
            }
            if (words >= command.fewestWords) {
                command.keys().forEach(key -> candidates.add(unfinished(key + "=")));
            }
        }
    }

    /** A finished name gets a space, which one in Groovy does not want before its dot or bracket. */
    private static boolean finishes(Fragment fragment, String name) {
        return fragment.line().strip().equals(fragment.word())
                ? Command.named(name).isPresent()
                : fragment.isCommandWord();
    }

    private Stream<Candidate> words(LineReader reader, Command command, String typed) {
        return switch (command) {
            case EDGE, SET, REMOVE, SHOW, TRACE, EXPLAIN -> ids(typed);
            case LOSS, ORDER -> specs(command.word());
            case LOAD, CALIBRATE, BLOCKS, PLOT, PREDICT, EXPORT, MODEL, SAVE, OPEN, SOURCE, PLUGINS ->
                files(reader, typed);
            case HELP ->
                Help.topics(bench.session().plugins().engine()).stream().map(Candidate::new);
            default -> Stream.empty();
        };
    }

    private Stream<Candidate> values(LineReader reader, String key, String typed) {
        return switch (key) {
            case "loss", "order" -> specs(key);
            case "parent" -> ids(typed);
            case "solver" ->
                bench.session().plugins().engine().solvers().stream().map(Candidate::new);
            case "between" -> Stream.of("linear", "step", "centered").map(Candidate::new);
            case "outside" -> Stream.of("clip", "nan", "error").map(Candidate::new);
            default -> FILE_KEYS.contains(key) ? files(reader, typed) : Stream.empty();
        };
    }

    private Stream<Candidate> ids(String typed) {
        SlotGraph graph = bench.tree().graph();
        return graph.nodes()
                .mapToObj(graph::id)
                .filter(id -> id.startsWith(typed) && id.chars().noneMatch(Character::isISOControl))
                .limit(MOST_IDS)
                .map(Candidate::new);
    }

    private Stream<Candidate> specs(String kind) {
        return bench.session().plugins().ofKind(kind).stream().map(Completion::spec);
    }

    /** A name whose first parameter must be given is completed up to that parameter's value. */
    private static Candidate spec(Plugin<?> plugin) {
        return plugin.parameters().stream()
                .filter(parameter -> parameter.defaultValue().isEmpty())
                .findFirst()
                .map(parameter -> unfinished(plugin.name() + "(" + parameter.name() + "="))
                .orElseGet(
                        () -> plugin.parameters().isEmpty() ? new Candidate(plugin.name()) : unfinished(plugin.name()));
    }

    private static Stream<Candidate> files(LineReader reader, String typed) {
        List<Candidate> found = new ArrayList<>();
        String quoted = Line.quote(typed);
        DefaultParser parser = new DefaultParser().escapeChars(null);
        new Completers.FileNameCompleter()
                .complete(
                        reader,
                        parser.parse(
                                quoted, quoted.length() - (quoted.equals(typed) ? 0 : 1), Parser.ParseContext.COMPLETE),
                        found);
        return found.stream();
    }

    private static Candidate unfinished(String text) {
        return new Candidate(text, text, null, null, null, null, false);
    }
}
