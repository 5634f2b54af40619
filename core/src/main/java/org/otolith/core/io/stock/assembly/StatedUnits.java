package org.otolith.core.io.stock.assembly;

import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.otolith.core.io.TextFiles;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.settings.Setting;

/** The units that the tables of catch and weights state in brackets, in a heading or a title. None is ever guessed. */
public final class StatedUnits {

    private static final Pattern BRACKETED =
            Pattern.compile("[(\\[] *(?:units? *[:=] *|in )?([^()\\[\\]]{1,20}?) *[)\\]]");

    /** Units by how they are written, as powers of ten of one fish. */
    private static final Map<String, Integer> COUNTS =
            Map.of("individuals", 0, "thousands", 3, "'000", 3, "'000s", 3, "000s", 3, "1000s", 3, "millions", 6);
    /** The same, as powers of ten of a gram. */
    private static final Map<String, Integer> MASSES = Map.of(
            "g", 0, "grams", 0, "kg", 3, "t", 6, "tonnes", 6, "mt", 6, "kt", 9, "'000 t", 9, "thousand tonnes", 9);

    private static final Map<Integer, String> COUNT_NAMES = Map.of(0, "individuals", 3, "thousands", 6, "millions");
    private static final Map<Integer, String> MASS_NAMES = Map.of(0, "g", 3, "kg", 6, "tonnes", 9, "thousand tonnes");

    private final Set<Integer> catchCounts = new HashSet<>();
    private final Set<Integer> catchMasses = new HashSet<>();
    private final Set<Integer> fishMasses = new HashSet<>();

    void read(FoundTable part) {
        Role role = part.role();
        boolean inSettings = part.origin().fileName().matches("(?i).*\\.ya?ml");
        if (!inSettings && (role.isRemoval() || role.isWeight())) {
            BRACKETED.matcher(label(part.origin())).results().forEach(match -> {
                String unit = match.group(1).toLowerCase(Locale.ROOT);
                if (MASSES.containsKey(unit)) {
                    (role.isWeight() ? fishMasses : catchMasses).add(MASSES.get(unit));
                } else if (COUNTS.containsKey(unit) && role.isRemoval()) {
                    catchCounts.add(COUNTS.get(unit));
                }
            });
        }
    }

    /** The heading of a column, the name of a sheet or series, or else the first line of a file that is one table. */
    private static String label(Origin origin) {
        String names = origin.sheet() + origin.column() + origin.series();
        return names.isEmpty()
                ? TextFiles.read(origin.file(), SizeLimits.FILE_BYTES)
                        .lines()
                        .findFirst()
                        .orElse("")
                : names;
    }

    /** The {@code units} of an assessment, leaving out any that is not stated or on which the tables differ. */
    public Setting asSetting(boolean hasAges) {
        Optional<Integer> count = only(catchCounts).filter(power -> hasAges);
        Optional<Integer> mass =
                hasAges ? count.flatMap(fish -> only(fishMasses).map(each -> fish + each)) : only(catchMasses);
        Setting units = mass.map(MASS_NAMES::get)
                .map(name -> Setting.EMPTY.with("weight", name))
                .orElse(Setting.EMPTY);
        return count.map(COUNT_NAMES::get)
                .map(name -> units.with("numbers", name))
                .orElse(units);
    }

    private static Optional<Integer> only(Set<Integer> stated) {
        return stated.size() == 1 ? stated.stream().findFirst() : Optional.empty();
    }
}
