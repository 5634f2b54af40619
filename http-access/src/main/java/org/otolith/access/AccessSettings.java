package org.otolith.access;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.List;
import java.util.Optional;

/** Who may call a service. Every service of a deployment takes the same values. */
@ConfigMapping(prefix = "otolith.access")
public interface AccessSettings {

    /** The addresses, beside loopback, at which users reach the deployment. */
    Optional<List<String>> publicUrl();

    Optional<String> readToken();

    Optional<String> writeToken();

    /** Whether to listen beyond loopback with no token and no identity provider. */
    @WithDefault("false")
    boolean allowUnauthenticatedNetworkAccess();

    Oidc oidc();

    /** An OpenID Connect provider, which is used if its issuer is set. */
    interface Oidc {

        Optional<String> issuer();

        /** A public client, with which the pages and the command log in. */
        @WithDefault("otolith")
        String clientId();

        @WithDefault("openid")
        String scope();

        /** What an access token's {@code aud} must hold. */
        @WithDefault("otolith")
        String audience();

        /** The claim that lists the caller's roles; dots lead into nested objects. */
        @WithDefault("roles")
        String rolesClaim();
    }
}
