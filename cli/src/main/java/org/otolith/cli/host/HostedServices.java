package org.otolith.cli.host;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;

/** The one Quarkus application that holds the beans of all four services. It can start once in a process. */
public final class HostedServices implements QuarkusApplication {

    // Static, since Quarkus creates the application itself.
    private static final CompletableFuture<Void> BROKER_UP = new CompletableFuture<>();
    private static final CompletableFuture<Integer> PORT = new CompletableFuture<>();
    private static final CompletableFuture<Integer> STOPPED = new CompletableFuture<>();

    /** Starts the services on a thread of their own. They load meanwhile, and use Kafka only after {@link #proceed}. */
    static void load(Map<String, String> settings) {
        // '$' would start an expression in a Quarkus setting, and is legal in a path.
        settings.forEach((key, value) -> System.setProperty(key, value.replace("$", "\\$")));
        Thread thread =
                new Thread(() -> Quarkus.run(HostedServices.class, HostedServices::stopped), "otolith-services");
        thread.start();
    }

    /** Tells the services that the broker is up, and returns their HTTP port once they are. */
    static int proceed() {
        BROKER_UP.complete(null);
        return PORT.join();
    }

    /** Ends the services' wait for a broker that could not start, which would keep the process from ending. */
    static void abandon(Exception cause) {
        BROKER_UP.completeExceptionally(cause);
    }

    static void awaitBroker(@Observes @Priority(0) StartupEvent event) {
        BROKER_UP.join();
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
