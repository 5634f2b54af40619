package org.otolith.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.otolith.events.Claim;

class ClaimsTest {

    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private final Claims claims = new Claims();

    private boolean hear(Claim claim, int second) {
        return claims.hear("a/1", new Claims.Standing(claim, at(second), at(second)));
    }

    private static Instant at(int second) {
        return START.plusSeconds(second);
    }

    private Claims.Standing standing() {
        return claims.on("a/1");
    }

    @Test
    void ofTwoClaimsForOneTurnTheFirstStands() {
        Claim first = standing().next(11);
        Claim second = standing().next(22);
        assertThat(hear(first, 0)).isTrue();
        assertThat(hear(second, 0)).isFalse();
        assertThat(hear(second.with(Claim.State.DROPPED), 1)).isFalse();
        assertThat(standing().claim()).isEqualTo(first);
    }

    @Test
    void aClaimHoldsOnlyWhileItIsRenewed() {
        Claim claim = standing().next(11);
        hear(claim, 0);
        assertThat(standing().isHeld(at(11))).isFalse();
        hear(claim, 8);
        assertThat(standing().isHeld(at(17))).isTrue();
    }

    @Test
    void fitsAnswerEarlierRequestsOnlyAndALateRenewalChangesNothing() {
        Claim claim = standing().next(11);
        hear(claim, 0);
        hear(claim.with(Claim.State.DONE), 5);
        assertThat(hear(claim, 6)).isFalse();
        assertThat(standing().isHeld(at(6))).isFalse();
        assertThat(standing().answers(at(4))).isTrue();
        assertThat(standing().answers(at(6))).isFalse();
    }

    @Test
    void countsHoldersThatFellSilentAndNotThoseThatLetGo() {
        hear(standing().next(11), 0);
        Claim second = standing().next(22);
        hear(second, 20);
        hear(second.with(Claim.State.DROPPED), 21);
        assertThat(standing().deaths()).isEqualTo(1);
        Claim third = standing().next(33);
        hear(third, 22);
        assertThat(standing().deaths()).isEqualTo(2);
        hear(third.with(Claim.State.DONE), 23);
        assertThat(standing().deaths()).isZero();
    }

    @Test
    void forgetsABatchAfterADay() {
        hear(standing().next(11), 0);
        claims.hear("b/1", new Claims.Standing(claims.on("b/1").next(22), at(86_401), at(86_401)));
        assertThat(standing()).isEqualTo(Claims.Standing.UNCLAIMED);
    }
}
