package org.asra.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The links between Markdown pages, with anchors as GitHub makes them from headings. Links to the web are not followed. */
final class Links {
    private static final Pattern CODE = Pattern.compile("(?ms)^```.*?^```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)]+)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

    private Links() {}

    /** Returns the pages in a folder and its direct subfolders. */
    static List<Path> pages(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root, 2)) {
            return files.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    /** Returns each link of those pages that leads to no file under the root, or to no heading in it. */
    static List<String> dead(Path root) throws IOException {
        Path top = root.toAbsolutePath().normalize();
        return pages(top).stream()
                .flatMap(page -> find(LINK, page)
                        .filter(link -> !leadsSomewhere(top, page, link))
                        .map(link -> top.relativize(page) + ": " + link))
                .toList();
    }

    private static boolean leadsSomewhere(Path root, Path page, String link) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]).normalize();
        return target.startsWith(root)
                && Files.exists(target)
                && (parts.length == 1
                        || find(HEADING, target).map(Links::anchor).anyMatch(parts[1]::equals));
    }

    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                .replace(' ', '-');
    }

    private static Stream<String> find(Pattern pattern, Path page) {
        String prose = CODE.matcher(contentOf(page.toFile(), UTF_8)).replaceAll("");
        return pattern.matcher(prose).results().map(match -> match.group(1));
    }
}
