package org.otolith.events.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.live.DataCell;
import org.otolith.core.live.DataRow;
import org.otolith.core.live.Receipt;
import org.otolith.core.live.StockChoices;
import org.otolith.core.live.StockSnapshot;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.events.StockEntry;
import org.otolith.events.codec.LiveCodecs;
import org.otolith.events.codec.LiveJson;
import org.otolith.events.codec.MessageFormatException;

class StockBookTest {

    private static final Instant AT = Instant.ofEpochMilli(1000);
    private static final DataCell CELL = new DataCell("catch", 2001, DataCell.NO_AGE);
    private static final StockEntry REGISTRATION = new StockEntry.Registration(
            AT,
            false,
            new StockSnapshot(
                    "hake",
                    StockData.withoutAges(new Span(2000, 2001), new double[] {1, 2}, List.of()),
                    "{}",
                    List.of(new FileUse("f", "c", "r")),
                    List.of("n")));

    /** Written from the table in docs/live-stocks.md. */
    private static final String ROWS_FORMAT_2 =
            "4c02 00000000000003e8 02 0000000468616b65 01 00000000 0000000000000007 0000000000000009"
                    + " 00000001 000000056361746368 00000001 00000000 000007d1 ffffffff 4014000000000000 0000000000000000";

    private static final String GRID = " 000007d0 000007d1 00000000 00000000 ";
    private static final String NAN = GRID + "00000001 7ff8000000000000";
    private static final String ONE = GRID + "00000001 3ff0000000000000";
    private static final String ZERO = GRID + "00000001 0000000000000000";
    private static final String REGISTRATION_FORMAT_2 =
            "4c02 00000000000003e8 01 00 0000000468616b65" + GRID + "01" + NAN + ONE + NAN + ZERO + ZERO
                    + " 00 00000001 000000056361746368" + GRID + "00000002 3ff0000000000000 4000000000000000" + ONE
                    + " 7ff8000000000000 7ff8000000000000 00 00000000 00000000 00000000 00"
                    + " 000000027b7d 00000001 0000000166 0000000163 0000000172 00000001 000000016e";

    private static final String ASSESSMENT_FORMAT_1 = """
            {"format":1,"stock":"hake","version":2,"assessedAt":"2026-01-01T00:00:00Z","otolith":"0.1.0","estimator":"scaa",\
            "status":"converged","failed":false,"seconds":0.5,"flags":[{"kind":"rho","message":"m"}],"warnings":["w"],\
            "changes":{"since":1,"rows":1,"shifts":[{"quantity":"catch","basis":"F0.1","yearBefore":2002,"before":2.0,"year":2003,\
            "after":3.0,"percent":50.0}],"surprises":[{"series":"catch","year":2001,"age":2,"before":null,"value":5.0,"expected":4.0,\
            "basis":"fit","surprise":1.5,"slip":null}]},"mohnRho":{"ssb":0.3},"referencePoints":{"F0.1":0.2},\
            "catchOptions":[{"basis":"F0.1","year":2003,"fbar":0.2,"weight":3.0}],"estimates":{"ssb":{"firstYear":2000,"values":[1.0,null]}}}""";

    private final StockBook book = new StockBook();

    private static StockEntry rows(double value, StockEntry.@Nullable Relayed relayed) {
        return new StockEntry.Observations(AT, "hake", relayed, List.of(new DataRow(CELL, value, 0)));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    @Test
    void storedEntriesStayReadable() {
        assertThat(LiveCodecs.ENTRY.decode(HexFormat.of().parseHex(REGISTRATION_FORMAT_2.replace(" ", ""))))
                .isEqualTo(REGISTRATION);
        StockEntry rows = rows(5, new StockEntry.Relayed(0, 7, 9));
        assertThat(LiveCodecs.ENTRY.decode(HexFormat.of().parseHex(ROWS_FORMAT_2.replace(" ", ""))))
                .isEqualTo(rows);
        assertThat(List.of(REGISTRATION, rows))
                .allMatch(entry ->
                        LiveCodecs.ENTRY.decode(LiveCodecs.ENTRY.encode(entry)).equals(entry));
    }

    @Test
    void aChangeOfSettingsIsAVersionThatKeepsEveryRow() {
        StockEntry settings = new StockEntry.Settings(AT, "hake", new StockChoices(null, "{\"peels\": \"2\"}"));
        StockEntry withAges = new StockEntry.Settings(AT, "hake", new StockChoices(new Span(2, 4), ""));
        assertThat(List.of(settings, withAges))
                .allMatch(entry ->
                        LiveCodecs.ENTRY.decode(LiveCodecs.ENTRY.encode(entry)).equals(entry));
        book.apply(REGISTRATION);
        book.apply(rows(5, null));

        assertThat(book.apply(settings)).contains(new Receipt("hake", 3, true, 0, 0));
        assertThat(book.apply(settings)).contains(new Receipt("hake", 3, false, 0, 0));
        assertThat(book.apply(withAges))
                .as("Fbar ages for a stock without ages")
                .isEmpty();
        book.apply(rows(6, null));

        assertThat(List.of(2, 3, 4))
                .map(version -> book.get("hake").at(version).snapshot())
                .map(stock -> stock.settings() + " " + stock.data().totalYield()[1])
                .containsExactly("{} 5.0", "{\"peels\": \"2\"} 5.0", "{\"peels\": \"2\"} 6.0");
    }

    @Test
    void publicMessagesKeepTheirKeys() {
        assertThat(LiveJson.encode(LiveJson.assessment(bytes(ASSESSMENT_FORMAT_1))))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(ASSESSMENT_FORMAT_1);
        String reject = """
                {"format":1,"rejectedAt":"t","partition":0,"offset":7,"row":1,"stock":"s","reason":"bad-age","detail":"d","text":"x"}""";
        assertThat(LiveJson.encode(LiveJson.reject(bytes(reject))))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(reject);
        assertThatThrownBy(() -> LiveJson.assessment(bytes("{\"format\":1}")))
                .isInstanceOf(MessageFormatException.class);
    }

    @Test
    void aMessageDeliveredAgainDoesNotUndoALaterCorrection() {
        book.apply(REGISTRATION);
        StockEntry fromKafka = rows(5, new StockEntry.Relayed(0, 7, 9));
        book.apply(fromKafka);
        book.apply(rows(6, null));
        assertThat(book.apply(fromKafka)).isEmpty();
        assertThat(book.get("hake").newest().values()).isEqualTo(Map.of(CELL, 6.0));
        assertThat(book.apply(rows(8, new StockEntry.Relayed(0, 0, 10))))
                .as("from a topic made anew")
                .contains(new Receipt("hake", 4, true, 1, 0));
    }

    @Test
    void entriesOfFormat3AreAsDocumented() {
        String start = "4c03 00000000000003e8 %s 0000000468616b65 ";
        Map.of(
                        start.formatted("03") + "000000056361746368 000007d1 ffffffff",
                        new StockEntry.Confirmation(AT, "hake", CELL),
                        start.formatted("04") + "00000003636f64",
                        new StockEntry.Renaming(AT, "hake", "cod"),
                        start.formatted("05"),
                        new StockEntry.Deletion(AT, "hake"))
                .forEach((hex, entry) -> {
                    byte[] stored = HexFormat.of().parseHex(hex.replace(" ", ""));
                    assertThat(LiveCodecs.ENTRY.decode(stored)).isEqualTo(entry);
                    assertThat(LiveCodecs.ENTRY.decode(LiveCodecs.ENTRY.encode(entry)))
                            .isEqualTo(entry);
                });
    }

    @Test
    void aRenamedStockKeepsItsIdAndANamesakeGetsAnother() {
        book.apply(REGISTRATION);
        StockEntry fromKafka = rows(5, new StockEntry.Relayed(0, 7, 9));
        book.apply(fromKafka);
        assertThat(book.apply(new StockEntry.Renaming(AT, "hake", "cod"))).contains(new Receipt("cod", 2, false, 0, 0));
        assertThat(book.find("hake")).isEmpty();
        assertThat(book.get("cod").at(1).snapshot().name()).isEqualTo("cod");
        book.apply(REGISTRATION);
        assertThat(book.apply(fromKafka))
                .as("a message that the first stock took")
                .isEmpty();
        assertThat(book.apply(new StockEntry.Renaming(AT, "hake", "cod")))
                .as("a name in use")
                .isEmpty();
        assertThat(book.all().stream().map(stock -> stock.name() + " is " + stock.id()))
                .containsExactly("cod is hake", "hake is hake#2");
        book.apply(new StockEntry.Deletion(AT, "hake"));
        assertThat(book.withId("hake#2")).isEmpty();
        assertThat(book.apply(rows(6, null))).isEmpty();
        assertThat(book.apply(REGISTRATION)).contains(new Receipt("hake", 1, true, 0, 0));
        assertThat(book.get("hake").id()).isEqualTo("hake#3");
    }

    @Test
    void anOlderFitNeverReplacesANewerOneAndAFailureLeavesTheLastGood() {
        AssessmentBook assessments = new AssessmentBook();
        assessments.accept(0, bytes(ASSESSMENT_FORMAT_1));
        assessments.accept(1, bytes(ASSESSMENT_FORMAT_1.replace("\"version\":2", "\"version\":1")));
        assessments.accept(
                2,
                bytes(ASSESSMENT_FORMAT_1
                        .replace("\"version\":2", "\"version\":3")
                        .replace("false", "true")));
        assertThat(assessments.after(-1).map(AssessmentBook.Published::version)).containsExactly(2, 3);
        assertThat(assessments.lastGood("hake", 3).orElseThrow().version()).isEqualTo(2);
    }
}
