package org.otolith.core.io.stock.assembly;

import java.util.List;
import org.otolith.core.stock.Fleet;

/** Several fleets taken as one. */
public final class Fleets {

    private Fleets() {}

    /** The mean weight of a fish in their catch; the first fleet's weight where none was caught. */
    public static double meanWeight(List<Fleet> fleets, int year, int age) {
        double first = fleets.get(0).weight().at(year, age);
        double excess = 0;
        double total = 0;
        for (Fleet fleet : fleets) {
            double kill = fleet.kill().at(year, age);
            if (kill > 0) {
                excess += kill * (fleet.weight().at(year, age) - first);
                total += kill;
            }
        }
        return total > 0 ? first + excess / total : first;
    }
}
