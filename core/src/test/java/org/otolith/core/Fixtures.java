package org.otolith.core;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.io.TextFiles;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.YamlReader;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyLimits;
import org.otolith.core.study.StudyReader;
import org.otolith.core.summary.PublishedFigures;
import org.otolith.core.summary.ResultTables;
import org.otolith.core.summary.StudySummary;

/** Studies and data that several tests share. */
public final class Fixtures {

    /** The folder of bundled studies; tests run in the module's folder, and benchmarks in the project's. */
    public static final Path STUDIES = Path.of(Files.isDirectory(Path.of("studies")) ? "studies" : "../studies");

    private Fixtures() {}

    public static String text(String study) {
        return TextFiles.read(STUDIES.resolve(study), StudyLimits.FILE_BYTES);
    }

    public static Study walleye() {
        return StudyReader.read("walleye.yaml", text("walleye.yaml"), Overrides.NONE);
    }

    /** A walleye scenario, by its levels joined with commas. */
    public static Scenario walleyeScenario(String levels) {
        return walleye().scenarios().stream()
                .filter(scenario -> String.join(",", scenario.levels()).equals(levels))
                .findFirst()
                .orElseThrow();
    }

    public static Replicate simulate(Scenario scenario, int replicate) {
        return OperatingModels.read(scenario.operatingModel()).simulate(new RandomStreams(1, replicate));
    }

    public static Setting yaml(String text) {
        return YamlReader.read("test.yaml", text);
    }

    public static Estimator estimator(String yaml) {
        return Estimators.read(yaml(yaml));
    }

    /** A stock of any shape with irregular biology, recruitment and fishing, and constant selectivity. */
    public static Replicate randomStock(long seed, int years, int ages, boolean plusGroup, double cv) {
        SplittableRandom random = new SplittableRandom(seed);
        String model = String.format(
                Locale.ROOT,
                """
                years: {first: 1990, last: %d}
                ages: {first: 2, last: %d, plus_group: %b}
                natural_mortality: %s
                weight: %s
                maturity: %s
                initial_numbers: %s
                recruitment: %s
                fishing: %s
                selectivity: {type: constant, at_age: %s}
                kill: {cv: %s}
                survey: {catchability: 0.001, cv: %s}
                """,
                1989 + years,
                1 + ages,
                plusGroup,
                uniform(random, ages, 0.1, 0.4),
                uniform(random, ages, 0.5, 3),
                uniform(random, ages, 0.1, 1),
                uniform(random, ages - 1, 1e4, 1e5),
                uniform(random, years + 1, 5e4, 5e5),
                uniform(random, years, 0.1, 0.9),
                uniform(random, ages, 0.3, 1),
                cv,
                cv);
        return OperatingModels.read(yaml(model)).simulate(new RandomStreams(seed, 1));
    }

    /** A walleye scenario's stock, observed without error. */
    public static Replicate noiseFree(String levels) {
        String exact = walleyeScenario(levels).operatingModel().toJson().replaceAll("\"cv\": \"[\\d.]+\"", "\"cv\": 0");
        return OperatingModels.read(yaml(exact)).simulate(new RandomStreams(1, 1));
    }

    /** Blanks some cells of the survey, and of the kill if asked, and adds a shorter survey of the two youngest ages. */
    public static StockData withGapsAndSecondSurvey(StockData data, boolean gapsInKill) {
        Fleet fleet = data.fleets().get(0);
        Survey survey = data.surveys().get(0);
        Span young = new Span(data.ages().first(), data.ages().first() + 1);
        Table second = Table.of(data.years(), young, survey.index().valuesOn(data.years(), young));
        return data.withSeries(
                List.of(gapsInKill ? fleet.withKill(withGaps(fleet.kill(), 13)) : fleet),
                List.of(
                        survey.withIndex(withGaps(survey.index(), 11)),
                        Survey.atAge("second", 0, second, survey.precision())));
    }

    private static Table withGaps(Table table, int every) {
        double[] values = table.values();
        for (int cell = 4; cell < values.length; cell += every) {
            values[cell] = Double.NaN;
        }
        return Table.of(table.years(), table.ages(), values);
    }

    /** Runs a study in this process, on every core. */
    public static StudySummary run(Study study) {
        return StudySummary.of(study, (position, action) -> {
            Scenario scenario = study.scenarios().get(position);
            OperatingModel model = OperatingModels.read(scenario.operatingModel());
            List<Estimator> estimators = scenario.methods().stream()
                    .map(method -> Estimators.read(method.settings()))
                    .toList();
            IntStream.rangeClosed(1, study.size().replicates())
                    .parallel()
                    .mapToObj(number ->
                            model.simulate(new RandomStreams(study.size().seed(), number)))
                    .map(replicate ->
                            ReplicateFits.of(replicate, estimators, study.size().peels()))
                    .forEachOrdered(action);
        });
    }

    /** A bundled study's results beside its published figures. */
    public static List<PublishedFigures.Figure> besidePublished(StudySummary summary) throws IOException {
        StringWriter csv = new StringWriter();
        ResultTables.writeSummary(summary, csv);
        return PublishedFigures.compare(
                csv.toString().lines().toList(),
                Files.readAllLines(
                        STUDIES.resolve("published/" + summary.study().name() + ".csv")));
    }

    private static String uniform(SplittableRandom random, int count, double least, double most) {
        return Arrays.toString(random.doubles(count, least, most).toArray());
    }
}
