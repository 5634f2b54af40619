package org.otolith.core.io.stock.assembly;

import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.settings.Setting;

/**
 * What was found for one fleet.
 *
 * @param main its catch; or its landings, to which {@code discards} are added
 * @param entry its entry in {@code stock.yaml}
 */
record FleetTables(
        String name,
        FoundTable main,
        @Nullable FoundTable discards,
        @Nullable Setting entry) {

    RawTable grid() {
        return main.grid();
    }

    double discarded(int year, int age) {
        double value = discards == null ? 0 : discards.grid().at(year, age);
        return Double.isNaN(value) ? 0 : value;
    }

    /** Landings and discards together, at the ages of the file. */
    RawTable kill() {
        return grid().with((year, age) -> grid().at(year, age) + discarded(year, age));
    }
}
