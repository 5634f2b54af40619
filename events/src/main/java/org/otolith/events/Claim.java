package org.otolith.events;

/**
 * A worker's word that it is fitting a batch, or has stopped. The batch is the message's key.
 *
 * @param holder a random number that tells this claim from any other
 * @param turn counts the claims on the batch; of two for the same turn, the first on the topic stands
 * @param deaths how many earlier holders fell silent without letting go
 */
public record Claim(long holder, int turn, int deaths, State state) {

    /** Whether the holder is at work, has sent the fits, or has let the batch go without them. */
    public enum State {
        HELD,
        DONE,
        DROPPED
    }

    public Claim with(State next) {
        return new Claim(holder, turn, deaths, next);
    }
}
