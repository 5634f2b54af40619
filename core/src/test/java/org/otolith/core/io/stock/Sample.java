package org.otolith.core.io.stock;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Two fleets and a survey over eight years and five ages, and the means to write them in any layout. */
final class Sample {

    static final Span YEARS = new Span(2001, 2008);
    static final Span AGES = new Span(1, 5);
    static final RawTable.Cell TRAWL = (year, age) -> (400 + 37 * (year * age % 11)) / (1 << (age - 1)) + 20;
    static final RawTable.Cell NETS = (year, age) -> 30 + 9 * ((year + 3 * age) % 7);
    static final RawTable.Cell CATCH = (year, age) -> TRAWL.at(year, age) + NETS.at(year, age);
    static final RawTable.Cell SURVEY = (year, age) -> 90 - 15 * age + 5 * ((year + age * age) % 5);
    /** A fish weighs as many kilograms as it is old. */
    static final String BIOLOGY = "age,weight,maturity,M\n1,1,0,0.2\n2,2,0.5,0.2\n3,3,1,0.2\n4,4,1,0.2\n5,5,1,0.2\n";

    private Sample() {}

    /** A folder that reads without a warning. */
    static Scratch stock() {
        return new Scratch()
                .with("biology.csv", BIOLOGY)
                .with("catch.csv", wide(CATCH))
                .with("survey.csv", "year,timing,1,2,3,4,5\n" + byYear(year -> year + ",0.5," + row(SURVEY, year)));
    }

    static Table table(RawTable.Cell values) {
        return RawTable.tabulate(YEARS, AGES, values);
    }

    static String wide(RawTable.Cell values) {
        return "year,1,2,3,4,5\n" + rows("", values);
    }

    static String rows(String prefix, RawTable.Cell values) {
        return byYear(year -> prefix + year + "," + row(values, year));
    }

    static String row(RawTable.Cell values, int year) {
        return joined(RawTable.each(AGES), age -> NumberStyle.exact(values.at(year, age)), ",");
    }

    static String byYear(IntFunction<String> line) {
        return joined(RawTable.each(YEARS), line, "\n") + "\n";
    }

    static String byAge(IntFunction<String> line) {
        return joined(RawTable.each(AGES), line, "\n") + "\n";
    }

    static String acrossYears(IntFunction<Object> cell) {
        return joined(RawTable.each(YEARS), year -> String.valueOf(cell.apply(year)), ",");
    }

    static String lowestoft(String title, String ages, int format, IntFunction<String> line) {
        return title + "\n1 2\n2001 2008\n" + ages + "\n" + format + "\n"
                + byYear(line).replace(',', ' ');
    }

    static int sum(RawTable.Cell values, int year) {
        return (int)
                RawTable.each(AGES).mapToDouble(age -> values.at(year, age)).sum();
    }

    static int tonnes(RawTable.Cell values, int year) {
        return sum((same, age) -> age * values.at(year, age), year);
    }

    static String warnings(Scratch scratch) {
        return scratch.read().notes().stream()
                .filter(note -> note.startsWith(FileUse.WARNING))
                .collect(Collectors.joining("\n"));
    }

    /** Does as the warnings say: writes the first line of settings that they quote. */
    static Scratch followAdvice(Scratch scratch) {
        return scratch.with("stock.yaml", warnings(scratch).replaceFirst("(?s).*?put '([^']*)'.*", "$1"));
    }

    private static String joined(IntStream values, IntFunction<String> text, String separator) {
        return values.mapToObj(text).collect(Collectors.joining(separator));
    }
}
