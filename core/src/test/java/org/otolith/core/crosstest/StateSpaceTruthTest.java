package org.otolith.core.crosstest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Fixtures;
import org.otolith.core.SharedFiles;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.statespace.StateSpace;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Settings;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;

/** A state-space fit that is written as an operating model and read again. */
class StateSpaceTruthTest {

    @TempDir
    Path folder;

    /** The written model observes what the fit did, with the errors that the fit found. */
    private static void assertRepeats(StockFiles stock) {
        Setting quick = Fixtures.yaml("{other_structures: false, leave_out: false, mortality_profile: []}");
        Setting settings = Settings.over(quick, Objects.requireNonNullElse(stock.assessment(), Setting.EMPTY));
        Assessment fitted = Assessment.of(
                new StockFiles("", stock.data(), List.of(), List.of(), settings),
                new AssessmentOptions(List.of("state-space"), 0, null, 0, 0, List.of()),
                label -> {});
        Setting own = settings.find("estimators")
                .map(list -> Estimators.byLabel(list).get("state-space"))
                .orElse(Setting.EMPTY);
        String text = ModelWriter.writeStateSpace(fitted.data(), fitted.main(), own, new ArrayList<>());
        Replicate replicate = OperatingModels.read(Fixtures.yaml(text)
                        .get("operating_model")
                        .without("departure")
                        .with("redraw", "survival"))
                .simulate(new RandomStreams(1, 1));

        for (int i = 0; i < stock.data().surveys().size(); i++) {
            assertThat(replicate.data().surveys().get(i).index().map(Math::signum))
                    .isEqualTo(stock.data().surveys().get(i).index().map(Math::signum));
        }
        int first = stock.data().years().first();
        Series truth = replicate.truth().get(Quantity.SSB);
        assertThat(truth.at(first))
                .isCloseTo(fitted.main().estimates().get(Quantity.SSB).at(first), withinPercentage(0.01));
        Estimator estimator = new StateSpace(own);
        Fit refit = estimator.fit(replicate.data(), FitRequest.PLAIN.with(FitRequest.Detail.STANDARD_ERRORS));
        assertThat(refit.status()).isEqualTo(FitStatus.CONVERGED);
        assertThat(Math.log(refit.estimates().get(Quantity.SSB).last() / truth.last()))
                .isCloseTo(
                        0,
                        within(3.5
                                * refit.details()
                                        .logStandardErrors()
                                        .get(Quantity.SSB)
                                        .last()));
        assertThat(estimator.variations(fitted.data()))
                .isNotEmpty()
                .allSatisfy(variation -> assertThat(variation.estimator().unmetRequirement(fitted.data()))
                        .isEmpty());
    }

    @Test
    void withDefaultSettings() {
        assertRepeats(StockReader.read(Fixtures.STUDIES.resolve("example-stock")));
    }

    @ParameterizedTest
    @CsvSource({
        "us-plaice, us-plaice",
        "nsher, nsher-beverton-holt",
        "nea-mackerel, nea-mackerel",
        "nscod, nscod-separable"
    })
    @Tag("slow")
    void withAnAnalystsConfiguration(String stock, String configuration) throws IOException {
        Files.write(
                folder.resolve("model.cfg"),
                Files.readAllBytes(SharedFiles.get("reference/state-space/" + configuration + "/model.cfg")));
        Files.writeString(folder.resolve("stock.yaml"), "data: " + SharedFiles.get("stocks/" + stock));
        assertRepeats(StockReader.read(folder));
    }
}
