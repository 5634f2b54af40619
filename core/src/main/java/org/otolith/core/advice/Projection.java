package org.otolith.core.advice;

import java.util.OptionalDouble;

/** What a year's fishing would give, as a function of its Fbar. */
public interface Projection {

    /** The catch in weight. */
    double caught(double fbar);

    /** Spawning biomass in that year. */
    double ssb(double fbar);

    /** Spawning biomass in the year after, with the same F up to spawning. */
    double nextSsb(double fbar);

    /** The Fbar that takes this catch; empty if even the highest that is tried, 5, takes less. */
    default OptionalDouble fbarTaking(double wanted) {
        return FbarSearch.zeroOfFalling(fbar -> wanted - caught(fbar));
    }

    /** The Fbar that takes this catch, or the highest allowed if even that takes less. */
    default double fbarTaking(double wanted, double highest) {
        if (wanted <= 0) {
            return 0;
        }
        return caught(highest) > wanted ? FbarSearch.zeroBetween(fbar -> wanted - caught(fbar), 0, highest) : highest;
    }

    /** The Fbar that leaves this spawning biomass in the year after; empty if none from 0 to 5 does. */
    default OptionalDouble fbarLeaving(double wanted) {
        return nextSsb(0) < wanted ? OptionalDouble.empty() : FbarSearch.zeroOfFalling(fbar -> nextSsb(fbar) - wanted);
    }
}
