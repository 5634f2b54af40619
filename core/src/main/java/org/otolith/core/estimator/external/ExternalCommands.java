package org.otolith.core.estimator.external;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.otolith.core.io.stock.StockWriter;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Suggestions;

/**
 * The commands that this process's operator has registered, as the settings {@code otolith.external.NAME.*}. Nothing in a
 * study or a message can add to them.
 */
public final class ExternalCommands {

    private static final Duration USUAL_TIME_LIMIT = Duration.ofMinutes(1);
    private static final Duration LONGEST_TIME_LIMIT = Duration.ofDays(1);
    private static final Pattern COMMA = Pattern.compile("(?<!\\\\),");

    private static volatile Function<String, Optional<String>> settings = ExternalCommands::fromProcess;

    /**
     * One registration.
     *
     * @param arguments the program and its arguments, which no shell reads
     * @param environment the names of further variables of this process that the command is given
     */
    record Command(List<String> arguments, Duration timeLimit, StockWriter.Format format, List<String> environment) {}

    private ExternalCommands() {}

    /** Takes the settings from a service's configuration, in place of system properties and the environment alone. */
    public static void configureFrom(Function<String, Optional<String>> source) {
        settings = source;
    }

    private static Optional<String> fromProcess(String key) {
        return Optional.ofNullable(System.getProperty(key)).or(() -> Optional.ofNullable(System.getenv(variable(key))));
    }

    static String key(String name, String setting) {
        return "otolith.external." + name + "." + setting;
    }

    /** The environment variable that stands for a setting. */
    static String variable(String key) {
        return key.replaceAll("[.-]", "_").toUpperCase(Locale.ROOT);
    }

    /** Empty if no command has this name; refuses a registration with a bad setting. */
    static Optional<Command> find(String name) {
        List<String> arguments = list(key(name, "command"));
        return arguments.isEmpty()
                ? Optional.empty()
                : Optional.of(new Command(
                        arguments,
                        timeLimit(key(name, "time-limit")),
                        format(key(name, "format")),
                        list(key(name, "environment"))));
    }

    /** A list as MicroProfile Config writes one: commas between the items, and a backslash before a comma within one. */
    private static List<String> list(String key) {
        return COMMA.splitAsStream(settings.apply(key).orElse(""))
                .map(item -> item.replace("\\,", ",").strip())
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private static Duration timeLimit(String key) {
        String text = settings.apply(key).orElse(USUAL_TIME_LIMIT.toString()).strip();
        String problem = Suggestions.quote(text)
                + " is not a time above zero and up to a day. Write it like 90, in seconds, or PT5M.";
        try {
            Duration limit = Duration.parse(text.matches("[\\d.]+") ? "PT" + text + "S" : text);
            if (limit.isNegative() || limit.isZero() || limit.compareTo(LONGEST_TIME_LIMIT) > 0) {
                throw new InputException(key, 0, problem);
            }
            return limit;
        } catch (DateTimeParseException e) {
            throw new InputException(key, 0, problem);
        }
    }

    private static StockWriter.Format format(String key) {
        String text = settings.apply(key).orElse("csv").strip();
        return switch (text) {
            case "csv" -> StockWriter.Format.CSV;
            case "lowestoft" -> StockWriter.Format.LOWESTOFT;
            default ->
                throw new InputException(key, 0, Suggestions.quote(text) + " is not a format. Use csv or lowestoft.");
        };
    }
}
