package org.otolith.events;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Which of a run's batches are stored, and how many fits they hold. Immutable. */
public final class Progress {

    public static final Progress NONE = new Progress(new BitSet(), 0, 0);

    private final BitSet stored;
    private final long fits;
    private final long failedFits;

    public Progress(BitSet stored, long fits, long failedFits) {
        this.stored = (BitSet) stored.clone();
        this.fits = fits;
        this.failedFits = failedFits;
    }

    public BitSet stored() {
        return (BitSet) stored.clone();
    }

    public boolean has(int batch) {
        return stored.get(batch);
    }

    public long fits() {
        return fits;
    }

    public long failedFits() {
        return failedFits;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Progress that
                && stored.equals(that.stored)
                && fits == that.fits
                && failedFits == that.failedFits;
    }

    @Override
    public int hashCode() {
        return stored.hashCode();
    }
}
