package org.otolith.estimator;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.interceptor.Interceptor;
import org.eclipse.microprofile.config.Config;
import org.otolith.core.estimator.external.ExternalCommands;

/** Lets external estimators be registered anywhere in the service's configuration, as {@code otolith.external.NAME.*}. */
@ApplicationScoped
class ExternalRegistrations {

    /** Comes before the channels are connected, so that no fit finds the registrations missing. */
    void register(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) StartupEvent event, Config config) {
        ExternalCommands.configureFrom(key -> config.getOptionalValue(key, String.class));
    }
}
