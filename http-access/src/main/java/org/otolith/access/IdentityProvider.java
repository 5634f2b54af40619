package org.otolith.access;

import java.util.Optional;

/** Vouches for callers. It is an interface so that the estimator can be built without the code behind it. */
interface IdentityProvider {

    /** Empty for a token that is not valid. May wait for the provider's keys. */
    Optional<Permission> permissionOf(String accessToken);

    /** Where to send a browser to log in, and come back to {@code callback} with a code. */
    String loginPage(String callback, String state, String verifier);

    /** Trades that code for an access token. */
    String redeem(String code, String callback, String verifier);
}
