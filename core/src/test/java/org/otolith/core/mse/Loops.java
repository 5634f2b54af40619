package org.otolith.core.mse;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.Fixtures;
import org.otolith.core.crosstest.ModelWriter;
import org.otolith.core.crosstest.StudyText;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.mse.loop.ClosedLoop;
import org.otolith.core.mse.loop.Course;
import org.otolith.core.mse.performance.Performance;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.StockData;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;

/** Closed loops on the example stock, run without the services. */
public final class Loops {

    /** The example stock's data, as the lines of an operating model. */
    private static final String DATA =
            data(StockReader.read(Fixtures.STUDIES.resolve("example-stock")).data());

    /** Makes every replicate the estimate, with one year's biology and selectivity, and recruitment on its curve. */
    static final String NO_CHANCE = """
            uncertainty: false
            departure: {recruitment_variation: 0}
            future: {biology_years: {first: 2024}, selectivity_years: {first: 2024}, recruitment_models: MODEL}
            """;

    private Loops() {}

    static String data(StockData data) {
        StudyText text = new StudyText().under("operating_model").under("data");
        ModelWriter.writeData(data, text);
        return text.toString().substring("operating_model:\n".length());
    }

    /** A study with these further lines at its top and in its operating model, which the catch-at-age model builds. */
    public static String text(String top, String model) {
        return "name: loop\n" + (top.contains("estimators:") ? "" : "estimators: [scaa]\n") + top
                + "\noperating_model:\n  type: fitted\n  blim: 60000\n  first_catch: 30000\n"
                + (model.contains("estimator:") ? "" : "  estimator: scaa\n") + model.indent(2) + DATA;
    }

    static Study study(String top, String model) {
        return StudyReader.read("loop.yaml", text(top, model), Overrides.NONE);
    }

    static List<ClosedLoop.Entrant> entrants(Scenario scenario) {
        return scenario.methods().stream()
                .map(method -> ClosedLoop.Entrant.of(method.settings()))
                .toList();
    }

    /** Every replicate of a scenario. */
    public static List<ReplicateFits> run(Study study, int position) {
        Scenario scenario = study.scenarios().get(position);
        ClosedLoop loop = new ClosedLoop(scenario.operatingModel());
        List<ClosedLoop.Entrant> entrants = entrants(scenario);
        return IntStream.rangeClosed(1, study.size().replicates())
                .mapToObj(number -> ReplicateFits.of(
                        number, loop.run(new RandomStreams(study.size().seed(), number), study.years(), entrants)))
                .toList();
    }

    public static Performance performance(Study study) {
        return Performance.of(study, (scenario, action) -> run(study, scenario).forEach(action));
    }

    /** The course of the first replicate under each rule. */
    static List<Course> courses(String top, String model) {
        return run(study("replicates: 1\n" + top, model), 0).get(0).courses();
    }
}
