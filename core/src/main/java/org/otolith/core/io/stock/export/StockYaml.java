package org.otolith.core.io.stock.export;

import org.otolith.core.io.stock.assembly.FleetEffort;
import org.otolith.core.io.stock.assembly.SurveyAssembly;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/** Writes the {@code stock.yaml} of an exported stock, which states all that the data files cannot. */
public final class StockYaml {

    private final StringBuilder text = new StringBuilder();
    private int fleetsWithEffort;

    public StockYaml(String name, StockData data) {
        line("name: " + Names.yamlScalar(name));
        line("years: " + span(data.years()));
        if (data.hasAges()) {
            line("ages: " + span(data.ages()));
            line("plus_group: " + data.plusGroup());
            Span fbar = data.reporting().fbarAges();
            if (fbar != null) {
                line("fbar: " + span(fbar));
            }
            if (!data.reporting().exploitationAges().equals(data.ages())) {
                line("exploitation_ages: " + span(data.reporting().exploitationAges()));
            }
        }
    }

    /** The value that points at a file, or at one series in it. */
    static String place(String file, String series) {
        return series.isEmpty() ? file : "{file: " + file + ", series: " + Names.yamlScalar(series) + "}";
    }

    public void line(String line) {
        text.append(line).append('\n');
    }

    /** One fleet's entry; {@code weight} is empty for a stock without ages. */
    void fleet(String name, Fleet fleet, String kill, String weight) {
        line("  " + Names.yamlScalar(name) + ":");
        line("    catch: " + kill);
        if (!weight.isEmpty()) {
            line("    weight: " + weight);
        }
        if (fleet.effort() != null) {
            line("    effort: " + place(FleetEffort.FILE, FleetEffort.label(++fleetsWithEffort, name)));
            if (!Double.isNaN(fleet.precision().effortSd())) {
                line("    effort_sd: " + NumberStyle.exact(fleet.precision().effortSd()));
            }
        }
        precision(fleet.precision());
    }

    /** Continues a fleet's entry with the places of its landed fraction, and of the weights of its landings and discards. */
    void landings(String share, String weight, String discardWeight) {
        line("    landed_fraction: " + share);
        line("    landings_weight: " + weight);
        line("    discards_weight: " + discardWeight);
    }

    void survey(String name, Survey survey, String file, String series, boolean hasAges) {
        line("  " + Names.yamlScalar(name) + ":");
        line("    file: " + file);
        line("    series: " + Names.yamlScalar(series));
        line("    measure: " + SurveyAssembly.keyOf(survey.measure()));
        line("    timing: " + NumberStyle.exact(survey.timing()));
        line("    years: " + span(survey.index().years()));
        if (hasAges) {
            line("    ages: " + span(survey.ages()));
        }
        line("    plus_group: " + survey.plusGroup());
        precision(survey.precision());
    }

    private void precision(Precision precision) {
        if (!Double.isNaN(precision.logSd())) {
            line("    log_sd: " + NumberStyle.exact(precision.logSd()));
        }
        if (precision.agesWereSampled()) {
            line("    sample_size: " + NumberStyle.exact(precision.sampleSize()));
        }
    }

    private static String span(Span span) {
        return "[" + span.first() + ", " + span.last() + "]";
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
