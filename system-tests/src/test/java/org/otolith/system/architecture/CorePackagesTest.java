package org.otolith.system.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which subjects of core may use which, and how large a package may grow. */
class CorePackagesTest {

    private static final String CORE = "org.otolith.core.";
    private static final int MOST_FILES = 25;

    /** Any subject may use those of these that come before it. */
    private static final List<String> BASICS = List.of("stock", "numeric", "settings", "io", "random", "population");

    /** The other subjects, each with what it may use beyond the basics. It can name only those above it, so no cycle can form. */
    private static final String SUBJECTS = """
            optimise:
            sampling: optimise
            laplace: optimise
            selectivity:
            screen:
            advice:
            estimator: optimise
            estimator.cohort:
            estimator.catchatage: estimator estimator.cohort optimise sampling
            estimator.statespace: estimator laplace optimise
            estimator.vpa: estimator estimator.cohort optimise
            estimator.production: estimator optimise
            simulation: selectivity estimator.statespace
            io.stock: screen estimator estimator.statespace
            estimator.external: estimator io.stock
            diagnostics: estimator
            modelchoice: estimator diagnostics
            registry: estimator estimator.catchatage estimator.statespace estimator.vpa estimator.production estimator.external modelchoice
            mse.procedure: advice estimator diagnostics
            mse.truth: advice estimator estimator.statespace diagnostics modelchoice registry simulation
            mse.loop: advice estimator diagnostics registry mse.procedure mse.truth
            study: estimator diagnostics modelchoice registry simulation selectivity mse.procedure mse.truth mse.loop
            summary: estimator estimator.external diagnostics modelchoice registry study
            assessment: screen io.stock advice estimator estimator.statespace diagnostics modelchoice registry study
            sensitivity: io.stock advice estimator diagnostics assessment
            live: screen io.stock advice estimator diagnostics registry assessment
            crosstest: io.stock estimator estimator.statespace diagnostics modelchoice registry simulation study assessment
            mse.performance: advice estimator study summary mse.procedure mse.truth mse.loop
            mse.design: io.stock advice estimator diagnostics registry study assessment crosstest mse.truth
            """;

    private static final JavaClasses PRODUCT = ArchitectureTest.PRODUCT;

    private static Map<String, List<String>> allowed() {
        Map<String, List<String>> allowed = new LinkedHashMap<>();
        BASICS.forEach(basic -> allowed.put(basic, List.copyOf(allowed.keySet())));
        SUBJECTS.lines().map(line -> List.of(line.split(":? +|:"))).forEach(words -> {
            List<String> used = new ArrayList<>(BASICS);
            used.addAll(words.subList(1, words.size()));
            assertThat(allowed.keySet())
                    .as("What stands above %s", words.get(0))
                    .containsAll(used);
            allowed.put(words.get(0), used);
        });
        return allowed;
    }

    /** The longest declared name that a class's package is, or lies under. */
    private static String subject(JavaClass type, Map<String, List<String>> allowed) {
        return allowed.keySet().stream()
                .filter(name -> (type.getPackageName() + ".").startsWith(CORE + name + "."))
                .max(Comparator.comparingInt(String::length))
                .orElseThrow(() -> new AssertionError(type.getPackageName() + " is no declared subject"));
    }

    @Test
    void eachSubjectUsesOnlyWhatIsDeclared() {
        Map<String, List<String>> allowed = allowed();
        assertThat(PRODUCT.stream()
                        .filter(type -> type.getPackageName().startsWith(CORE))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getPackageName().startsWith(CORE))
                        .filter(use -> {
                            String from = subject(use.getOriginClass(), allowed);
                            String to = subject(use.getTargetClass(), allowed);
                            return !from.equals(to) && !allowed.get(from).contains(to);
                        })
                        .map(use -> use.getOriginClass().getName() + " uses "
                                + use.getTargetClass().getName())
                        .distinct())
                .isEmpty();
    }

    /** They are public only so that the parts, which lie in several packages, can work on the kernel's arrays. */
    @Test
    void theCatchAtAgeModelsPartsStayWithinIt() {
        noClasses()
                .that()
                .resideOutsideOfPackage(CORE + "estimator.catchatage..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(CORE + "estimator.catchatage.*")
                .check(PRODUCT);
    }

    @Test
    void noPackageHasTooManyFiles() throws IOException {
        Map<Path, Long> counts = new LinkedHashMap<>();
        try (Stream<Path> modules = Files.list(Path.of(".."))) {
            for (Path sources : modules.map(module -> module.resolve("src"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> files = Files.walk(sources)) {
                    files.filter(file -> file.toString().endsWith(".java"))
                            .forEach(file -> counts.merge(file.getParent(), 1L, Long::sum));
                }
            }
        }
        assertThat(counts)
                .isNotEmpty()
                .allSatisfy((folder, count) ->
                        assertThat(count).as("The files in %s", folder).isLessThanOrEqualTo(MOST_FILES));
    }
}
