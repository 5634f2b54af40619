package org.otolith.core.assessment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.otolith.core.advice.sheet.AdviceSheet;
import org.otolith.core.advice.sheet.CatchScenarios;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.io.TextTable;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** What the terminal shows of an assessment: anything that is wrong first, then the figures, then how the files were read. */
public final class AssessmentText {

    private AssessmentText() {}

    public static String of(Assessment assessment) {
        StringBuilder text = new StringBuilder();
        assessment
                .warnings()
                .forEach(warning -> text.append("WARNING ").append(warning).append('\n'));
        MethodAssessment main = assessment.main();
        text.append(text.isEmpty() ? "" : "\n")
                .append(assessment.name())
                .append(": ")
                .append(extent(assessment.data()))
                .append(". ");
        text.append(main.label()).append(": ").append(main.fit().status().id()).append(".\n");
        if (!main.failed()) {
            append(text, Listings.status(main));
            text.append('\n');
            Listings.diagnostics(main).forEach(line -> text.append(line).append('\n'));
        }
        assessment
                .methods()
                .forEach(method ->
                        method.details().ifPresent(details -> details.tables().forEach(table -> append(text, table))));
        AdviceSheet sheet = main.sheet();
        if (sheet != null) {
            append(text, sheet);
        }
        if (main.advice() != null) {
            if (sheet == null || sheet.scenarios() == null) {
                append(text, Listings.catchOptions(main.advice()));
            }
            main.advice().referencePoints().stream()
                    .filter(point -> point.perRecruit() == null)
                    .forEach(point -> text.append(point.name())
                            .append(": ")
                            .append(point.absence())
                            .append('\n'));
            main.advice().notes().forEach(note -> text.append(note).append('\n'));
        }
        if (assessment.methods().size() > 1) {
            append(text, Listings.comparison(assessment));
            append(text, Listings.ranking(assessment));
        }
        text.append('\n').append(files(assessment.files())).append('\n');
        assessment
                .plainNotes()
                .forEach(note -> text.append("Note: ").append(note).append('\n'));
        return text.toString().replaceAll("[\\p{Cc}&&[^\n]]", " ").replace("\n\n\n", "\n\n");
    }

    /** What the terminal shows of a stock's reference points. */
    public static String of(StockPoints stock) {
        StringBuilder text = new StringBuilder();
        stock.warnings()
                .forEach(warning -> text.append("WARNING ").append(warning).append('\n'));
        text.append(text.isEmpty() ? "" : "\n")
                .append(stock.name() + ": " + extent(stock.data()) + ". Fitted by " + stock.estimator() + ".\n");
        if (!stock.analysis().fits().isEmpty()) {
            append(text, AdviceListings.recruitment(stock.analysis()));
        }
        append(text, AdviceListings.points(stock.analysis().points()));
        return text.toString().replaceAll("[\\p{Cc}&&[^\n]]", " ");
    }

    private static void append(StringBuilder text, AdviceSheet sheet) {
        if (!sheet.points().values().isEmpty()) {
            append(text, AdviceListings.points(sheet.points()));
        }
        if (!sheet.status().isEmpty()) {
            text.append('\n').append(sheet.summary()).append('\n');
        }
        CatchScenarios scenarios = sheet.scenarios();
        if (scenarios != null) {
            text.append(AdviceListings.headline(sheet)).append('\n');
            append(text, AdviceListings.assumptions(scenarios));
            append(text, AdviceListings.options(scenarios));
            text.append(scenarios.uncertainty()).append('\n');
        }
    }

    /** The years and ages, in words. */
    public static String extent(StockData data) {
        Span fbar = data.reporting().fbarAges();
        return "years " + data.years()
                + (data.hasAges() ? ", ages " + data.ages() + (data.plusGroup() ? "+" : "") : "")
                + (fbar == null ? "" : ", Fbar " + fbar);
    }

    private static String files(List<FileUse> files) {
        Map<String, String> byUse = files.stream()
                .collect(Collectors.groupingBy(
                        FileUse::takenFor,
                        LinkedHashMap::new,
                        Collectors.mapping(FileUse::file, Collectors.joining(", "))));
        TextTable table = new TextTable(2).add("Files");
        byUse.forEach((use, names) -> table.add("  " + use, names));
        return table.toString().stripTrailing();
    }

    private static void append(StringBuilder text, FitDetails.Listing listing) {
        text.append('\n').append(listing.text());
    }
}
