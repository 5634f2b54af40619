package org.otolith.aggregator.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.core.summary.StudySummary;

/** Writes {@code report.html} from its template, in which {@code {{name}}} stands for a resource or for the data. */
public final class ReportPage {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{([\\w./-]+)}}");

    private ReportPage() {}

    public static void write(String runId, StudySummary summary, Writer out) throws IOException {
        String template = resource("report/report.html");
        Matcher placeholder = PLACEHOLDER.matcher(template);
        int written = 0;
        while (placeholder.find()) {
            out.write(template, written, placeholder.start() - written);
            if (placeholder.group(1).equals("data")) {
                ReportData.write(runId, summary, out);
            } else {
                out.write(resource(placeholder.group(1)));
            }
            written = placeholder.end();
        }
        out.write(template, written, template.length() - written);
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream("/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
