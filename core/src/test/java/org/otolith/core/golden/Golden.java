package org.otolith.core.golden;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Table;

/**
 * Compares outputs, bit for bit, with those recorded under {@code src/test/resources/golden}.
 *
 * <p>Golden outputs prove that a change moved nothing. They are no evidence that a number is right. Record them again, with
 * {@code -Dgolden.record=true}, only when a result is meant to change, and give the reason in the commit.
 *
 * <p>To see what lies behind a hash, record with {@code -Dgolden.full=true} before and after the change, and compare the files.
 */
final class Golden {

    static final Path FOLDER = Path.of("src/test/resources/golden");

    private Golden() {}

    /** Each line names its case and aspect, so that a failure lists just the lines that differ. */
    static void check(String name, List<String> lines) throws IOException {
        Path file = FOLDER.resolve(name + ".txt");
        if (Boolean.getBoolean("golden.record")) {
            Files.writeString(file, String.join("\n", lines) + "\n");
        }
        List<String> recorded = Files.readAllLines(file);
        List<String> found = String.join("\n", lines).lines().toList();
        assertThat(firstMissing(found, recorded))
                .as("The first lines that differ from %s", file)
                .isEqualTo(firstMissing(recorded, found));
        assertThat(found).isEqualTo(recorded);
    }

    private static String firstMissing(List<String> lines, List<String> from) {
        return lines.stream().filter(line -> !from.contains(line)).limit(12).collect(Collectors.joining("\n"));
    }

    /** Eight hexadecimal digits that depend on every bit of the values, or "-" for one value that is empty. */
    static String hash(Object... values) {
        String text = text(Arrays.asList(values));
        if (text.equals("[[]]") || text.equals("[null]")) {
            return "-";
        }
        return Boolean.getBoolean("golden.full")
                ? text
                : UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().substring(0, 8);
    }

    /** A map's entries in their own order, where that order is part of the result. */
    static List<List<Object>> inOrder(Map<?, ?> map) {
        return map.entrySet().stream()
                .map(entry -> List.<Object>of(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** Holds no name of a class or a field, so that renaming one changes nothing. Maps are sorted. */
    private static String text(Object value) {
        if (value instanceof Double number) {
            return Double.toHexString(number);
        } else if (value instanceof double[] numbers) {
            return text(Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof Series series) {
            return text(List.of(series.years(), series.values()));
        } else if (value instanceof Table table) {
            return text(List.of(table.years(), table.ages(), table.values()));
        } else if (value instanceof Map<?, ?> map) {
            return inOrder(map).stream().map(Golden::text).sorted().toList().toString();
        } else if (value instanceof Collection<?> items) {
            return items.stream().map(Golden::text).toList().toString();
        } else if (value instanceof Record) {
            return text(Arrays.stream(value.getClass().getRecordComponents())
                    .map(component -> get(component.getAccessor(), value))
                    .toList());
        }
        return String.valueOf(value);
    }

    private static Object get(Method accessor, Object owner) {
        try {
            accessor.setAccessible(true);
            return accessor.invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A number to all its digits. Double.toString would do, but that its digits changed with Java 19. */
    static String exact(double number) {
        return Double.isFinite(number)
                ? new BigDecimal(number).round(new MathContext(17)).toString()
                : String.valueOf(number);
    }
}
