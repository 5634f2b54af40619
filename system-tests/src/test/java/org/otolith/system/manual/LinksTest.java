package org.otolith.system.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever points into the manual, or out of it to a file of the checkout, finds what it names. */
class LinksTest {

    private static final Path CHECKOUT = Path.of("..");
    private static final Pattern FENCED = Pattern.compile("(?ms)^ *```.*?^ *```$");
    /** Inline links and images, and the definitions of links by reference. */
    private static final Pattern LINK = Pattern.compile("(?m)(?:]\\(|^\\[[^]^]+]: +)([^)\\s]+)");

    private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.*)$");
    private static final Pattern NAMED_PAGE = Pattern.compile("\\b(docs/[\\w-]+\\.md(?:#[\\w-]+)?)");

    @Test
    void everyRelativeLinkAndAnchorResolves() throws IOException {
        List<String> broken = new ArrayList<>(brokenLinks(CHECKOUT.resolve("README.md")));
        List<Path> pages = files(CHECKOUT.resolve("docs")).stream()
                .filter(file -> file.toString().endsWith(".md"))
                .toList();
        for (Path page : pages) {
            broken.addAll(brokenLinks(page));
        }
        assertThat(pages).isNotEmpty();
        assertThat(broken).isEmpty();
    }

    @Test
    void everyPageThatTheSourceNamesExists() throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String folder : List.of("studies", "deploy", "benchmarks")) {
            sources.addAll(files(CHECKOUT.resolve(folder)));
        }
        try (Stream<Path> modules = Files.list(CHECKOUT)) {
            for (Path main : modules.map(module -> module.resolve("src/main"))
                    .filter(Files::isDirectory)
                    .toList()) {
                sources.addAll(files(main));
            }
        }
        Set<String> named = new HashSet<>();
        for (Path source : sources) {
            named.addAll(found(NAMED_PAGE, Files.readString(source, StandardCharsets.ISO_8859_1)));
        }
        assertThat(named).isNotEmpty();
        for (String page : named) {
            assertThat(resolves(CHECKOUT.resolve("README.md"), page)).as(page).isTrue();
        }
    }

    @Test
    void aMissingFileOrHeadingWouldBeFound(@TempDir Path folder) throws IOException {
        Path page = Files.writeString(folder.resolve("a.md"), """
                # The `stock.yaml` file
                [good](#the-stockyaml-file) [good](a.md) [good](https://example.org/b.md) `x[1](code.md)`
                [bad](a.md#comment) ![bad](b.png)
                ```sh
                # comment
                ```
                """);
        assertThat(brokenLinks(page)).containsExactly("a.md: a.md#comment", "a.md: b.png");
    }

    private static List<String> brokenLinks(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        for (String link : found(LINK, prose(page).replaceAll("`[^`]*`", ""))) {
            if (!link.matches("\\w+:.*") && !resolves(page, link)) {
                broken.add(page.getFileName() + ": " + link);
            }
        }
        return broken;
    }

    private static boolean resolves(Path page, String link) throws IOException {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        return Files.exists(target) && (parts.length == 1 || anchors(target).contains(parts[1]));
    }

    /** As GitHub makes them: in lower case, without punctuation, with hyphens for spaces, and numbered if they repeat. */
    private static Set<String> anchors(Path page) throws IOException {
        Set<String> anchors = new HashSet<>();
        for (String heading : found(HEADING, prose(page))) {
            String anchor = heading.strip()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                    .replace(' ', '-');
            String unique = anchor;
            for (int repeat = 1; !anchors.add(unique); repeat++) {
                unique = anchor + "-" + repeat;
            }
        }
        return anchors;
    }

    private static String prose(Path page) throws IOException {
        return FENCED.matcher(Files.readString(page)).replaceAll("");
    }

    private static List<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile).toList();
        }
    }
}
