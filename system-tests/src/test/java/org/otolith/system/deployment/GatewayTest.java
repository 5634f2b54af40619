package org.otolith.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.gatewayapi.v1.HTTPRoute;
import java.net.URI;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The overlay that has a Gateway API route in place of the ingress. */
class GatewayTest {

    @Test
    void everyRouteGoesToItsServiceAndPort() throws Exception {
        Manifests manifests = Manifests.render("gateway");
        HTTPRoute route = (HTTPRoute) Manifests.parse(manifests.the("HTTPRoute"));
        assertThat(manifests.all("Ingress")).isEmpty();
        assertThat(route.getSpec().getHostnames())
                .containsExactly(URI.create(manifests.settings().get("OTOLITH_ACCESS_PUBLIC_URL"))
                        .getHost());

        // Of the prefixes that match a path, the longest sorts last.
        NavigableMap<String, String> backends = new TreeMap<>();
        route.getSpec()
                .getRules()
                .forEach(rule -> rule.getMatches()
                        .forEach(match -> backends.put(
                                match.getPath().getValue(),
                                rule.getBackendRefs().get(0).getName() + ":"
                                        + rule.getBackendRefs().get(0).getPort())));
        for (ServiceCode service : ServiceCode.ALL) {
            for (String path : service.routes()) {
                assertThat(backends.descendingKeySet().stream()
                                .filter(path::startsWith)
                                .findFirst()
                                .map(backends::get))
                        .as(path)
                        .contains(service.name() + ":" + service.port());
            }
        }
    }
}
