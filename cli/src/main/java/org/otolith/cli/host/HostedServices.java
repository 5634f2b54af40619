package org.otolith.cli.host;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;

/** The one Quarkus application that holds the beans of all four services. It can start once in a process. */
public final class HostedServices implements QuarkusApplication {

    // Static, since Quarkus creates the application itself.
    private static final CompletableFuture<Integer> PORT = new CompletableFuture<>();
    private static final CompletableFuture<Integer> STOPPED = new CompletableFuture<>();

    /** Starts the services on a thread of their own, and returns their HTTP port. */
    static int start(Map<String, String> settings) {
        // '$' would start an expression in a Quarkus setting, and is legal in a path.
        settings.forEach((key, value) -> System.setProperty(key, value.replace("$", "\\$")));
        Thread thread =
                new Thread(() -> Quarkus.run(HostedServices.class, HostedServices::stopped), "otolith-services");
        thread.start();
        return PORT.join();
    }

    private static void stopped(int status, @Nullable Throwable cause) {
        PORT.completeExceptionally(cause == null ? new IllegalStateException("The services stopped") : cause);
        STOPPED.complete(status);
    }

    static void stop() {
        Quarkus.asyncExit();
        awaitStop();
    }

    static void awaitStop() {
        STOPPED.join();
    }

    @Override
    public int run(String... args) {
        PORT.complete(ConfigProvider.getConfig().getValue("quarkus.http.port", Integer.class));
        Quarkus.waitForExit();
        return 0;
    }
}
