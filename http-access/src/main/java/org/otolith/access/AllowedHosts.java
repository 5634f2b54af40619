package org.otolith.access;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.otolith.core.settings.Suggestions;
import org.otolith.events.api.ProblemException;

/**
 * The names under which a service answers. Checking Host stops a page whose own name has been pointed at this machine;
 * checking Origin stops a page that calls it from elsewhere.
 */
final class AllowedHosts {

    private static final Pattern LOOPBACK =
            Pattern.compile("localhost|127(\\.\\d{1,3}){3}|::1|\\[::1]", Pattern.CASE_INSENSITIVE);
    private static final Pattern PORT = Pattern.compile(":\\d*$");

    private final List<URI> publicOrigins;

    AllowedHosts(List<String> publicUrls) {
        publicOrigins = publicUrls.stream().map(AllowedHosts::origin).toList();
    }

    /** Goes by the name alone: what DNS says of any other name can change. */
    static boolean isLoopback(String name) {
        return LOOPBACK.matcher(name).matches();
    }

    /** The address as a browser writes an origin. */
    private static URI origin(String url) {
        String bare = url.strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("/$", "")
                .replaceFirst("^(http://.*):80$", "$1")
                .replaceFirst("^(https://.*):443$", "$1");
        if (!bare.matches("https?://([a-z0-9]([a-z0-9.-]*[a-z0-9])?|\\[[0-9a-f:]+])(:\\d{1,5})?")) {
            throw new ConfigurationException("otolith.access.public-url is '" + url
                    + "'. Write it like https://otolith.example.org, with no path.");
        }
        return URI.create(bare);
    }

    /** The origin of the pages that a browser gets under this Host header; empty for a name that is not ours. */
    Optional<String> originOf(String host) {
        String name = PORT.matcher(host).replaceFirst("");
        if (isLoopback(name)) {
            return Optional.of("http://" + host.toLowerCase(Locale.ROOT));
        }
        return publicOrigins.stream()
                .filter(origin -> name.equalsIgnoreCase(origin.getHost()))
                .map(URI::toString)
                .findFirst();
    }

    void check(Call call) {
        String own = originOf(call.host())
                .orElseThrow(() -> new ProblemException(
                        403,
                        "Unknown host name",
                        "This service does not answer to the name " + Suggestions.quote(call.host())
                                + ". If it should, add the address to otolith.access.public-url."));
        boolean foreign = call.header("Origin")
                .map(origin -> !origin.equals(own) && !isPublic(origin))
                .orElseGet(() -> isEmbeddedElsewhere(call));
        if (foreign) {
            throw new ProblemException(403, "Foreign origin", "A page from another origin may not call this service.");
        }
    }

    private boolean isPublic(String origin) {
        return publicOrigins.stream().anyMatch(known -> known.toString().equals(origin));
    }

    /** A browser sends no Origin for another site's image or script, but says where it is from. A link may be followed. */
    private static boolean isEmbeddedElsewhere(Call call) {
        boolean elsewhere = call.header("Sec-Fetch-Site")
                .filter(site -> site.endsWith("-site"))
                .isPresent();
        boolean link = call.onlyReads() && call.header("Sec-Fetch-Dest").equals(Optional.of("document"));
        return elsewhere && !link;
    }
}
