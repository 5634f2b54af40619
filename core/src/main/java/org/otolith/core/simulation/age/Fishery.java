package org.otolith.core.simulation.age;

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
        int first = trueKill.years().first();
        Table reported = Table.tabulate(
                trueKill.years(),
                trueKill.ages(),
                (year, age) -> trueKill.at(year, age) * reportedShare.get(year - first));
        DrawnSd.Value sd = drawSd(random);
        Table observed = kill.apply(sd.actual()).observe(reported, random);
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
