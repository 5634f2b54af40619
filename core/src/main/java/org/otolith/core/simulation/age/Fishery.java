package org.otolith.core.simulation.age;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.otolith.core.random.DrawnSd;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Table;

/**
 * One fleet of an operating model: how it fishes, and how its catch is observed.
 *
 * @param kill the way in which its catch is observed, given the standard deviation of the error
 * @param reportedShare the share of its catch that is reported, by year
 */
record Fishery(
        String name, Fishing fishing, DrawnSd killSd, DoubleFunction<Observation> kill, List<Double> reportedShare) {

    /** The fleet as the data show it. */
    Fleet observe(Table trueKill, Table weight, Fishing.Draw fished, RandomStreams random) {
        double[] reported = trueKill.values();
        Arrays.setAll(
                reported,
                cell -> reported[cell]
                        * reportedShare.get(cell / trueKill.ages().size()));
        DrawnSd.Value sd = drawSd(random);
        Table observed = kill.apply(sd.actual()).observe(Table.of(trueKill.years(), trueKill.ages(), reported), random);
        Precision stated = kill.apply(sd.stated()).precision();
        Fishing.Effort effort = fished.effort();
        return effort == null
                ? new Fleet(name, observed, weight, stated)
                : new Fleet(
                        name, observed, weight, stated.withEffortSd(effort.sd().stated()), effort.byYear());
    }

    DrawnSd.Value drawSd(RandomStreams random) {
        return killSd.draw(random, "kill");
    }
}
