package org.otolith.events;

/**
 * An aggregator's word on one message of the fits topic. The batch and its partition are the receipt's key.
 *
 * @param readable false for junk under a batch's key, which holds no fits
 */
public record FitReceipt(long offset, boolean readable, int fits, int failedFits) {

    public static FitReceipt of(long offset, FitBatch batch) {
        return new FitReceipt(offset, true, (int) batch.fits().count(), (int)
                batch.fits().filter(fit -> fit.status().failed()).count());
    }

    public static FitReceipt ofJunk(long offset) {
        return new FitReceipt(offset, false, 0, 0);
    }
}
