package org.otolith.report;

import static org.otolith.core.assessment.ReportSettings.STANDARD_GRAPHS;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.XmlEscapeHelper;
import org.otolith.core.Version;
import org.otolith.core.advice.points.Point;
import org.otolith.core.advice.points.ReferencePoints;
import org.otolith.core.advice.sheet.AdviceSheet;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.assessment.ReportSettings;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.io.Decimals;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.settings.Key;
import org.otolith.core.stock.Span;

/** The file that is uploaded to ICES's Standard Graphs. What is not known is left out, and so is all of a fit that failed. */
public final class StandardGraphs {

    /** Any other unit is written as it was given, so that it can be one of ICES's codes. */
    private static final Map<String, String> UNIT_CODES = Map.of("tonnes", "t", "thousands", "NE3", "millions", "NE6");

    private final Assessment assessment;
    private final MethodAssessment method;
    private final Map<Quantity, Series> estimates;
    private final Quantity fishing;
    private final Quantity size;
    private final StringBuilder xml = new StringBuilder("""
            <?xml version="1.0" encoding="utf-8" standalone="no"?>
            <Assessment xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" \
            xsi:noNamespaceSchemaLocation="ICES_Standard_Graphs.xsd">
            """);

    private StandardGraphs(Assessment assessment) {
        this.assessment = assessment;
        method = assessment.main();
        estimates = method.failed() ? Map.of() : method.estimates();
        boolean relative = estimates.containsKey(Quantity.B_OVER_BMSY);
        fishing = relative ? Quantity.F_OVER_FMSY : Quantity.FBAR;
        size = relative ? Quantity.B_OVER_BMSY : method.stockSize();
    }

    public static byte[] xml(Assessment assessment) {
        StandardGraphs file = new StandardGraphs(assessment);
        file.writeStock();
        Map<String, Series> catches = YearlyTables.catches(assessment.data());
        YearlyTables.years(assessment.data(), assessment.main()).forEach(year -> file.writeYear(year, catches));
        return file.xml.append("</Assessment>\n").toString().getBytes(StandardCharsets.UTF_8);
    }

    /** The settings that ICES asks for, and that the stock does not give. */
    static List<String> lacking(Assessment assessment) {
        return Stream.concat(
                        Stream.of(
                                        ReportSettings.STOCK_CODE,
                                        ReportSettings.STOCK_CATEGORY,
                                        ReportSettings.CONTACT_PERSON,
                                        ReportSettings.MODEL_TYPE,
                                        ReportSettings.MODEL_NAME)
                                .map(STANDARD_GRAPHS::path),
                        Stream.of(ReportSettings.WEIGHT, ReportSettings.NUMBERS)
                                .limit(assessment.data().hasAges() ? 2 : 1)
                                .map(ReportSettings.UNITS::path))
                .filter(path -> !assessment.settings().containsKey(path))
                .toList();
    }

    private void writeStock() {
        Units units = Units.of(assessment.settings());
        Span fbar = assessment.data().reporting().fbarAges();
        boolean relative = size == Quantity.B_OVER_BMSY;
        text("StockCode", given(ReportSettings.STOCK_CODE, ""));
        int nextYear = assessment.data().years().last() + 1;
        text("AssessmentYear", given(ReportSettings.ASSESSMENT_YEAR, Integer.toString(nextYear)));
        text("StockCategory", given(ReportSettings.STOCK_CATEGORY, ""));
        writePoints();
        text("Fage", fbar == null || relative ? "" : fbar.first() + "-" + fbar.last());
        boolean recruits = estimates.containsKey(Quantity.RECRUITMENT);
        text(
                "RecruitmentAge",
                recruits ? Integer.toString(assessment.data().ages().first()) : "");
        text("CatchesLandingsUnits", code(units.weight()));
        text("RecruitmentDescription", recruits ? "Recruitment" : "");
        text("RecruitmentUnits", recruits ? code(units.numbers()) : "");
        text("FishingPressureDescription", relative ? "F/Fmsy" : "F");
        text("StockSizeDescription", relative ? "B/Bmsy" : "SSB");
        text("StockSizeUnits", code(units.of(size)));
        text("NameSystemProducedFile", "Otolith " + Version.current());
        text("ContactPerson", given(ReportSettings.CONTACT_PERSON, ""));
        text("ConfidenceIntervalDefinition", method.limits().isEmpty() ? "" : "95%");
        text("Purpose", given(ReportSettings.PURPOSE, "Advice"));
        text("ModelType", given(ReportSettings.MODEL_TYPE, ""));
        text("ModelName", given(ReportSettings.MODEL_NAME, ""));
    }

    private void writePoints() {
        AdviceSheet sheet = method.sheet();
        if (size == Quantity.B_OVER_BMSY) {
            number("FMSY", 1);
        } else if (sheet != null) {
            ReferencePoints points = sheet.points();
            number("MSYBtrigger", points.value(Point.MSY_BTRIGGER));
            number("FMSY", points.value(Point.FMSY));
            number("Blim", points.value(Point.BLIM));
            number("Bpa", points.value(Point.BPA));
            number("Flim", points.value(Point.FLIM));
            number("Fpa", points.value(Point.FPA));
        }
    }

    private void writeYear(int year, Map<String, Series> catches) {
        xml.append("<Fish_Data>\n");
        text("Year", Integer.toString(year));
        estimate("Recruitment", Quantity.RECRUITMENT, year);
        estimate("TBiomass", Quantity.BIOMASS, year);
        estimate("StockSize", size, year);
        catches.forEach((name, series) -> number(name.equals("Catch") ? "Catches" : name, series.at(year)));
        estimate("FishingPressure", fishing, year);
        xml.append("</Fish_Data>\n");
    }

    private void estimate(String name, Quantity quantity, int year) {
        Series estimate = estimates.get(quantity);
        if (estimate != null && estimate.years().contains(year)) {
            ConfidenceLimits limits = method.limits().get(quantity);
            number("Low_" + name, limits == null ? Double.NaN : limits.low().at(year));
            number(name, estimate.at(year));
            number("High_" + name, limits == null ? Double.NaN : limits.high().at(year));
        }
    }

    private String given(Key<?> key, String otherwise) {
        return assessment.settings().getOrDefault(STANDARD_GRAPHS.path(key), otherwise);
    }

    private static String code(String unit) {
        return UNIT_CODES.getOrDefault(unit.toLowerCase(Locale.ROOT), unit);
    }

    /** The upload takes no exponents. */
    private void number(String name, double value) {
        if (Double.isFinite(value)) {
            text(
                    name,
                    new BigDecimal(Decimals.significant(value))
                            .stripTrailingZeros()
                            .toPlainString());
        }
    }

    private void text(String name, String value) {
        if (!value.isEmpty()) {
            xml.append('<').append(name).append('>');
            XmlEscapeHelper.appendEscaped(xml, value);
            xml.append("</").append(name).append(">\n");
        }
    }
}
