package org.otolith.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otolith.core.sensitivity.Sensitivity;
import org.otolith.core.summary.StudySummary;

/** Writes {@code report.html} from its template, in which {@code {{name}}} stands for a resource, the body or the data. */
public final class ReportPage {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{([\\w./-]+)}}");

    private interface Data {
        void write(JsonGenerator json) throws IOException;
    }

    private ReportPage() {}

    public static void write(String runId, StudySummary summary, Writer out) throws IOException {
        write("study", json -> StudyData.write(runId, summary, json), out);
    }

    public static void write(Sensitivity analysis, Writer out) throws IOException {
        write("sensitivity", SensitivityData.of(analysis), out);
    }

    /** The report whose body and script have this name, from data that are already made. */
    public static void write(String kind, JsonNode data, Writer out) throws IOException {
        write(kind, json -> json.writeTree(data), out);
    }

    /** What the script of a study's report shows. */
    public static void writeData(String runId, StudySummary summary, Writer out) throws IOException {
        writeData(json -> StudyData.write(runId, summary, json), out);
    }

    private static void write(String kind, Data data, Writer out) throws IOException {
        String template = resource("report/report.html");
        Matcher placeholder = PLACEHOLDER.matcher(template);
        int written = 0;
        while (placeholder.find()) {
            out.write(template, written, placeholder.start() - written);
            switch (placeholder.group(1)) {
                case "data" -> writeData(data, out);
                case "body" -> out.write(resource("report/" + kind + ".html"));
                case "script" -> out.write(resource("report/" + kind + ".js"));
                default -> out.write(resource(placeholder.group(1)));
            }
            written = placeholder.end();
        }
        out.write(template, written, template.length() - written);
    }

    private static void writeData(Data data, Writer out) throws IOException {
        try (JsonGenerator json = new ObjectMapper().createGenerator(out)) {
            data.write(json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).setCharacterEscapes(new NoMarkup()));
        }
    }

    /** One of the files that the web pages load. */
    private static String resource(String name) throws IOException {
        try (InputStream in =
                Objects.requireNonNull(ReportPage.class.getResourceAsStream("/META-INF/resources/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Escapes '&lt;', so that no text of the user's can close the script element or open a comment in it. */
    private static final class NoMarkup extends CharacterEscapes {
        private static final long serialVersionUID = 1;

        private final int[] escapes = standardAsciiEscapesForJSON();

        NoMarkup() {
            escapes['<'] = ESCAPE_STANDARD;
        }

        @Override
        public int[] getEscapeCodesForAscii() {
            return escapes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return null;
        }
    }
}
