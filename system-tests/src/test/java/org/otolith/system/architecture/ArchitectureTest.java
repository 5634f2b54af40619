package org.otolith.system.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.otolith");

    @Test
    void neitherTheCommandNorAServiceImportsAService() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy("org.otolith.core..")
                .layer("events")
                .definedBy("org.otolith.events..")
                .layer("access")
                .definedBy("org.otolith.access..")
                .layer("report")
                .definedBy("org.otolith.report..")
                .layer("scenario")
                .definedBy("org.otolith.scenario..")
                .layer("simulator")
                .definedBy("org.otolith.simulator..")
                .layer("estimator")
                .definedBy("org.otolith.estimator..")
                .layer("aggregator")
                .definedBy("org.otolith.aggregator..")
                .layer("cli")
                .definedBy("org.otolith.cli..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("events")
                .mayOnlyAccessLayers("core")
                .whereLayer("access")
                .mayOnlyAccessLayers("core", "events")
                .whereLayer("report")
                .mayOnlyAccessLayers("core")
                .whereLayer("scenario")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("simulator")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("estimator")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("aggregator")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(PRODUCT);
    }

    @Test
    void coreIsPlainJava() {
        noClasses()
                .that()
                .resideInAPackage("org.otolith.core..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "io.smallrye..", "jakarta..", "org.apache.kafka..")
                .check(PRODUCT);
    }

    @Test
    void importsBetweenPackagesRunOneWay() {
        slices().matching("org.otolith.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void estimatorsAndManagementProceduresCannotSeeTheTruth() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.otolith.core.estimator..",
                        "org.otolith.core.modelchoice..",
                        "org.otolith.core.registry..",
                        "org.otolith.core.mse.procedure..",
                        "org.otolith.core.advice..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.otolith.core.simulation..",
                        "org.otolith.core.study..",
                        "org.otolith.core.mse.truth..",
                        "org.otolith.core.mse.loop..")
                .check(PRODUCT);
    }

    /** A server reads studies that others send it. */
    @Test
    void readingOrSimulatingAStudyTouchesNoFileOrAddress() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.otolith.core.settings..",
                        "org.otolith.core.study..",
                        "org.otolith.core.simulation..",
                        "org.otolith.core.mse.procedure..",
                        "org.otolith.core.mse.truth..",
                        "org.otolith.core.mse.loop..",
                        "org.otolith.core.registry..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(nio\\.file\\.|io\\.File|net\\.).*|.*\\.(TextFiles|StockReader)")
                .check(PRODUCT);
    }

    /** These may round differently from one machine to another, and results must not depend on which worker did a fit. */
    @Test
    void coreAvoidsPlatformDependentArithmetic() {
        for (String function : List.of("exp", "log", "log10", "log1p", "expm1")) {
            noClasses()
                    .that()
                    .resideInAPackage("org.otolith.core..")
                    .should()
                    .callMethod(Math.class, function, double.class)
                    .check(PRODUCT);
        }
        noClasses()
                .that()
                .resideInAPackage("org.otolith.core..")
                .should()
                .callMethod(Math.class, "pow", double.class, double.class)
                .check(PRODUCT);
    }
}
