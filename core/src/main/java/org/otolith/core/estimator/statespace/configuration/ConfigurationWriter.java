package org.otolith.core.estimator.statespace.configuration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes a configuration as SAM's model.cfg, which has no place for weights or fixed parameters. */
public final class ConfigurationWriter {

    private final Configuration model;
    /** A matrix has a line for each row. */
    private final Map<String, String> values = new LinkedHashMap<>();

    private ConfigurationWriter(Configuration model) {
        this.model = model;
        Observed caught = model.series.get(0);
        int[] none = {};
        values.put("minAge", Integer.toString(model.ages.first()));
        values.put("maxAge", Integer.toString(model.ages.last()));
        byFleet("maxAgePlusGroup", one -> hasPlusGroup(one) ? 1 : 0);
        matrix("keyLogFsta", one -> row(one, one.isCatch() ? model.fishing.stateOfAge : none, 0));
        values.put("corFlag", Integer.toString(ConfigurationFile.STEPS.indexOf(model.fishing.steps)));
        matrix("keyLogFpar", one -> row(one, keys(one.catchability), 0));
        matrix("keyQpow", one -> row(one, keys(one.powers), 0));
        matrix("keyVarF", one -> row(one, one.isCatch() ? fishingVariances() : none, 0));
        values.put("keyVarLogN", join(keys(model.abundance.sds)));
        matrix("keyVarObs", one -> row(one, keys(one.sds), 0));
        byFleet(
                "obsCorStruct",
                one -> '"' + ConfigurationFile.STRUCTURES.get(ConfigurationFile.ERRORS.indexOf(one.errors)) + '"');
        matrix("keyCorObs", one -> row(one, keys(one.distances), 1));
        values.put(
                "stockRecruitmentModelCode",
                Integer.toString(ConfigurationFile.RECRUITMENTS.indexOf(model.abundance.recruitment)));
        values.put("noScaledYears", Integer.toString(caught.scales.size()));
        values.put(
                "keyScaledYears",
                caught.scales.keySet().stream().map(String::valueOf).collect(Collectors.joining(" ")));
        values.put(
                "keyParScaledYA",
                caught.scales.values().stream().map(row -> join(keys(row))).collect(Collectors.joining("\n")));
        values.put("fbarRange", model.fbarAges.first() + " " + model.fbarAges.last());
        byFleet("keyBiomassTreat", ConfigurationWriter::treatment);
        byFleet("obsLikelihoodFlag", one -> "\"LN\"");
        byFleet("fixVarToWeight", one -> one.weightsAreVariances ? 1 : 0);
        values.put("constRecBreaks", join(model.abundance.breaks));
        matrix("predVarObsLink", one -> row(one, keys(one.links), 0));
    }

    /** Each of SAM's keys and its values, with a semicolon between the rows of a matrix. */
    public static Map<String, String> settings(Configuration model) {
        Map<String, String> values = new ConfigurationWriter(model).values;
        values.replaceAll((key, value) -> value.replace("\n", "; "));
        return values;
    }

    /** The file for the settings that a state-space fit reports. */
    public static String text(Map<String, String> settings) {
        StringBuilder text = new StringBuilder("""
                # The configuration of a state-space fit by Otolith, in the format of SAM.
                # A matrix has a row for the catch and then one for each survey, and a column for each age.
                """);
        settings.forEach((key, value) -> {
            if (ConfigurationFile.READ.contains(key)) {
                text.append("\n$").append(key).append('\n');
                text.append(value.isEmpty() ? "" : " " + value.replace("; ", "\n ") + "\n");
            }
        });
        return text.toString();
    }

    private boolean hasPlusGroup(Observed one) {
        return !one.measure.isTotal()
                && (one.table.ages().last() == model.ages.last() ? model.abundance.plusGroup : one.plusGroup);
    }

    private static int treatment(Observed one) {
        return ConfigurationFile.MEASURES.entrySet().stream()
                .filter(entry -> entry.getValue() == one.measure)
                .mapToInt(Map.Entry::getKey)
                .findAny()
                .orElse(-1);
    }

    private int[] fishingVariances() {
        Fishing fishing = model.fishing;
        int[] ofState = fishing.steps == Fishing.Steps.SEPARABLE ? new int[fishing.states] : keys(fishing.sds);
        return Arrays.stream(fishing.stateOfAge)
                .map(state -> state < 0 ? -1 : ofState[state])
                .toArray();
    }

    private int[] keys(int[] places) {
        return Arrays.stream(places)
                .map(place -> place < 0 ? -1 : model.parameters.get(place).key())
                .toArray();
    }

    /** A series' keys in the columns of their ages. An index without ages has the first. */
    private String row(Observed one, int[] keys, int columnsFewer) {
        int[] row = new int[model.ages.size() - columnsFewer];
        Arrays.fill(row, -1);
        System.arraycopy(
                keys, 0, row, one.measure.isTotal() ? 0 : one.table.ages().first() - model.ages.first(), keys.length);
        return join(row);
    }

    private static String join(int[] numbers) {
        return Arrays.stream(numbers).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }

    private void byFleet(String key, Function<Observed, Object> value) {
        values.put(key, model.series.stream().map(value).map(String::valueOf).collect(Collectors.joining(" ")));
    }

    private void matrix(String key, Function<Observed, String> row) {
        values.put(key, model.series.stream().map(row).collect(Collectors.joining("\n")));
    }
}
