package org.otolith.system.deployment;

import io.smallrye.config.ConfigMapping;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.otolith.access.AccessSettings;
import org.otolith.events.kafka.KafkaSettings;
import org.otolith.scenario.ScenarioSettings;

/** What a service's own files say of its port, routes, consumer groups and settings. */
record ServiceCode(String name) {

    static final List<ServiceCode> ALL = Stream.of("scenario", "simulator", "estimator", "aggregator")
            .map(ServiceCode::new)
            .toList();

    private static final Pattern RESOURCE = Pattern.compile("(?m)^@Path\\(\"(.*)\"\\)");

    int port() {
        return Integer.parseInt(properties().getProperty("quarkus.http.port"));
    }

    /** The paths of its REST resources. */
    List<String> routes() {
        return files(".java")
                .flatMap(source -> RESOURCE.matcher(source).results())
                .map(path -> path.group(1))
                .toList();
    }

    /** The consumer group of each topic that it reads in one. */
    Map<String, String> groups() {
        Properties properties = properties();
        return properties.stringPropertyNames().stream()
                .filter(key -> key.endsWith(".group.id"))
                .collect(Collectors.toMap(
                        key -> properties.getProperty(key.replace(".group.id", ".topic")), properties::getProperty));
    }

    /** The environment variables that it would heed. */
    Set<String> variables() {
        Stream<Class<?>> mappings = name.equals("scenario")
                ? Stream.of(AccessSettings.class, KafkaSettings.class, ScenarioSettings.class)
                : Stream.of(AccessSettings.class, KafkaSettings.class);
        return Stream.of(
                        properties().stringPropertyNames().stream(),
                        mappings.flatMap(mapping ->
                                keys(mapping.getAnnotation(ConfigMapping.class).prefix(), mapping)),
                        AdminClientConfig.configNames().stream().map(key -> "kafka." + key))
                .flatMap(keys -> keys)
                .map(key -> key.replaceAll("\\W", "_").toUpperCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    private static Stream<String> keys(String prefix, Class<?> mapping) {
        return Stream.of(mapping.getMethods()).flatMap(method -> {
            String key = prefix + "." + method.getName().replaceAll("[A-Z]", "-$0");
            boolean group = mapping.equals(method.getReturnType().getEnclosingClass());
            return group ? keys(key, method.getReturnType()) : Stream.of(key);
        });
    }

    private Properties properties() {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(files(".properties").collect(Collectors.joining("\n"))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return properties;
    }

    private Stream<String> files(String ending) {
        List<String> texts = new ArrayList<>();
        try (Stream<Path> paths = Files.walk(Path.of("..", name + "-service", "src", "main"))) {
            for (Path file :
                    paths.filter(path -> path.toString().endsWith(ending)).toList()) {
                texts.add(Files.readString(file));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return texts.stream();
    }
}
