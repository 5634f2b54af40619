package org.otolith.access;

import java.util.Optional;

/** Vouches for callers. It is an interface so that the estimator can be built without the code behind it. */
interface IdentityProvider {

    /** Empty for a token that is not valid. May wait for the provider's keys. */
    Optional<Permission> permissionOf(String accessToken);

    /** Where to send a browser to log in, and come back to {@code callback} with a code. */
    String loginPage(String callback, String state, String verifier);

    /** Trades that code for tokens. */
    Grant redeem(String code, String callback, String verifier);

    /** Empty once the provider has ended the login. */
    Optional<Grant> renew(String refreshToken);

    void revoke(String refreshToken);

    /** Where to send a browser to log out at the provider, and come back to {@code home}. Empty if it has no such page. */
    Optional<String> logoutPage(String home);

    /** The tokens of a login. The refresh token is empty if the provider gives none. */
    record Grant(String accessToken, String refreshToken) {

        @Override
        public String toString() {
            return "a grant";
        }
    }
}
