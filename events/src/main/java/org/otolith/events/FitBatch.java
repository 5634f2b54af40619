package org.otolith.events;

import java.util.List;
import java.util.stream.Stream;
import org.otolith.core.estimator.Fit;
import org.otolith.core.study.ReplicateFits;

/** The fits to one batch. Its id is the message's key. */
public record FitBatch(List<ReplicateFits> replicates) {

    public Stream<Fit> fits() {
        return replicates.stream()
                .flatMap(replicate -> replicate.fits().stream())
                .flatMap(List::stream);
    }
}
