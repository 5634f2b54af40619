package org.otolith.system.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * A native image has only the reflection and resources that were registered, and Quarkus runs static initialisers while
 * it builds. Its extensions prepare the libraries that they bring; this checks Otolith and the others, from the bytecode.
 */
class NativeWorkerTest {

    private static final Pattern NEEDS_REGISTERING = Pattern.compile(String.join(
            "|",
            "java.lang.Class.(forName|newInstance|getResource|getRecordComponents|get(Declared)?(Method|Field|Constructor))",
            "java.lang.ClassLoader.",
            "java.lang.reflect.(Proxy|Method|Field|Constructor)",
            "java.lang.invoke.MethodHandles",
            "java.lang.System.load",
            "java.util.(ServiceLoader|ResourceBundle.getBundle)",
            "java.io.Object(In|Out)putStream.<init>",
            "java.nio.charset.Charset.forName",
            "javax.xml.",
            "com.fasterxml.jackson.databind.Object(Mapper|Reader|Writer)",
            "io.vertx.core.json.JsonObject.map(To|From)",
            "org.(jose4j|dhatim)."));
    private static final Pattern DIFFERS_BY_PROCESS = Pattern.compile(String.join(
            "|",
            "java.util.(Random|SplittableRandom|UUID.random|concurrent.ThreadLocalRandom)",
            "java.security.SecureRandom",
            "java.lang.(Strict)?Math.random",
            "org.apache.commons.math3.random.",
            "java.lang.System.(nanoTime|currentTimeMillis|getenv|getProperty|identityHashCode)",
            "java.time.\\w+.now",
            "java.lang.(Runtime|ProcessHandle|Thread.start)",
            "java.util.concurrent.Executors"));

    private static CallGraph worker;

    /** Has both faults, at some remove, to show that they would be found. */
    static final class Faulty {

        private static final long SEED = seed();

        private Faulty() {}

        private static long seed() {
            return new Random().nextLong();
        }

        static Object start() {
            Supplier<Object> hidden = new Supplier<>() {
                @Override
                public Object get() {
                    return Faulty.class.getResource("table" + SEED);
                }
            };
            return hidden.get();
        }
    }

    @BeforeAll
    static void followTheWorkersCalls() {
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages(
                        "org.otolith.core",
                        "org.otolith.events",
                        "org.otolith.access",
                        "org.otolith.estimator",
                        "org.apache.commons.math3",
                        "org.apache.commons.rng",
                        "org.apache.commons.csv",
                        "org.snakeyaml.engine");
        Stream<JavaClass> beans =
                classes.stream().filter(NativeWorkerTest::isEntered).flatMap(NativeWorkerTest::withInjected);
        worker = CallGraph.from(beans.flatMap(bean -> bean.getCodeUnits().stream()), classes);
    }

    /** The estimator's own beans, and the shared ones that Quarkus calls. It drops any other that nothing injects. */
    private static boolean isEntered(JavaClass type) {
        return isBean(type)
                && (type.getPackageName().startsWith("org.otolith.estimator")
                        || type.getDirectDependenciesFromSelf().stream()
                                .anyMatch(used -> Set.of("Observes", "Incoming", "Startup")
                                        .contains(used.getTargetClass().getSimpleName())));
    }

    private static Stream<JavaClass> withInjected(JavaClass bean) {
        Stream<JavaClass> injected = bean.getConstructors().stream()
                .flatMap(constructor -> constructor.getRawParameterTypes().stream())
                .filter(NativeWorkerTest::isBean);
        return Stream.concat(Stream.of(bean), injected.flatMap(NativeWorkerTest::withInjected));
    }

    private static boolean isBean(JavaClass type) {
        return type.getPackageName().startsWith("org.otolith")
                && type.getAnnotations().stream()
                        .anyMatch(annotation ->
                                annotation.getRawType().getName().matches("jakarta\\.(enterprise|inject)\\..*"));
    }

    @Test
    void theSearchReachesTheEstimatorsAndTheirLibraries() {
        assertThat(worker.callersOf(Pattern.compile("org.otolith.core.numeric.Elementary.log")))
                .hasSizeGreaterThan(10);
        assertThat(worker.callersOf(Pattern.compile("org.snakeyaml.engine.v2.scanner.StreamReader")))
                .isNotEmpty();
    }

    @Test
    void theWorkerNeedsNothingThatIsNotRegistered() {
        assertThat(worker.callersOf(NEEDS_REGISTERING))
                .containsOnlyKeys(
                        // Looks for a French translation of an error message, and keeps the English if there is none.
                        "LocalizedFormats.getLocalizedString",
                        // Its resource is in reachability-metadata.json.
                        "Version.read",
                        // Windows-1252. The native profile adds all charsets, and deploy/native/sources checks that it
                        // does.
                        "TextFiles.decode");
    }

    @Test
    void noStaticFieldKeepsTheBuildMachinesRandomnessOrState() {
        assertThat(worker.initialisation().callersOf(DIFFERS_BY_PROCESS)).isEmpty();
    }

    /** The compiler passes over a name that it cannot find, which a newer library may have changed. */
    @Test
    void whatIsRegisteredForCompressionExists() throws Exception {
        Path file = Path.of(
                "../estimator-service/src/main/resources/META-INF/native-image/org.otolith/estimator/reachability-metadata.json");
        JsonNode types = new ObjectMapper().readTree(file.toFile()).path("reflection");
        assertThat(types).isNotEmpty();
        for (JsonNode type : types) {
            assertThat(Class.forName(
                                    type.path("type").asText(),
                                    false,
                                    getClass().getClassLoader())
                            .getDeclaredFields())
                    .extracting(field -> field.getName())
                    .containsAll(type.path("fields").findValuesAsText("name"));
        }
    }

    @Test
    void bothFaultsWouldBeFound() throws ClassNotFoundException {
        JavaClasses classes =
                new ClassFileImporter().importClasses(Faulty.class, Class.forName(Faulty.class.getName() + "$1"));
        CallGraph faulty = CallGraph.from(Stream.of(classes.get(Faulty.class).getMethod("start")), classes);
        assertThat(faulty.callersOf(NEEDS_REGISTERING)).containsOnlyKeys(".get");
        assertThat(faulty.initialisation().callersOf(DIFFERS_BY_PROCESS)).containsOnlyKeys("Faulty.seed");
    }
}
