package org.otolith.core.estimator.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.ConfigurationFile;
import org.otolith.core.estimator.statespace.configuration.ConfigurationWriter;
import org.otolith.core.estimator.statespace.configuration.StateSpaceKeys;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** What is made of untidy and of bad configurations. In the files here a bar stands for the end of a line. */
class ConfigurationTest {

    private static final StockData DATA = SmallStock.withFirstAge(1);

    private static ConfigurationFile file(String text) {
        return new ConfigurationFile("model.cfg", text.replace("|", "\r\n"), DATA);
    }

    private static Map<String, String> used(ConfigurationFile file) {
        return ConfigurationWriter.settings(new Configuration(file.settings(), file.data()));
    }

    private static StateSpace estimator(String settings) {
        return new StateSpace(Fixtures.yaml("{" + settings + "}"));
    }

    @Test
    void anAbsentKeyTakesItsDefault() {
        assertThat(used(file("# nothing|$keyXtraSd||$keyMatureMean|NA NA")))
                .containsEntry("maxAgePlusGroup", "1 0 0")
                .containsEntry("keyLogFsta", "0 1 2 3 3; -1 -1 -1 -1 -1; -1 -1 -1 -1 -1")
                .containsEntry("corFlag", "2")
                .containsEntry("keyLogFpar", "-1 -1 -1 -1 -1; 0 1 2 2 -1; 3 -1 -1 -1 -1")
                .containsEntry("keyVarLogN", "0 1 1 1 1")
                .containsEntry("keyVarObs", "0 0 0 0 0; 1 1 1 1 -1; 2 -1 -1 -1 -1")
                .containsEntry("keyBiomassTreat", "-1 -1 0");
    }

    @Test
    void surplusKeysAreNotReadAndSkippedOnesAreNoted() {
        ConfigurationFile file = file(
                "$maxAgePlusGroup|0|$fbarRange|2|3|$fixVarToWeight|1|$keyVarObs|0 0 0 0 0 7|3 3 0 0 9|1 8 8 NA NA");
        assertThat(used(file))
                .containsEntry("keyVarObs", "0 0 0 0 0; 2 2 0 0 -1; 1 -1 -1 -1 -1")
                .containsEntry("fixVarToWeight", "1 1 1");
        assertThat(file.notes()).singleElement().asString().contains("keyVarObs skips the number 2");
        assertThat(file.data().plusGroup()).isFalse();
        assertThat(file.data().reporting().fbarAges()).isEqualTo(new Span(2, 3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            $minAge|1|$corflag|2                        > model.cfg:3: unknown key 'corflag'. Did you mean 'corFlag'?
            minAge = 1                                  > model.cfg:1: this is no configuration of SAM
            $corFlag|1|$corFlag|2                       > model.cfg:3: corFlag is given twice
            $minAge|0                                   > minAge is 0, but the stock's ages are 1 to 5
            $maxAge|6                                   > maxAge is 6, but
            $corFlag|5                                  > corFlag is '5', which is not supported
            $corFlag|two                                > corFlag holds 'two', which is no number
            $stockRecruitmentModelCode|61               > stockRecruitmentModelCode is '61', which is not supported
            $obsLikelihoodFlag|"LN" "ALN" "LN"          > obsLikelihoodFlag is 'ALN'
            $fracMixObs|0 0.1 0                         > fracMixObs is '0.1'
            $mortalityModel|1                           > mortalityModel is '1'
            $logNMeanAssumption|0 1                     > logNMeanAssumption is '1'
            $keyXtraSd|1 2003 2 0                       > keyXtraSd is '1 2003 2 0'
            $keyBiomassTreat|-1 -1 3                    > keyBiomassTreat is '3'
            $obsCorStruct|"ID" "AR"                     > needs 3: one for each of the catch, trawl, eggs
            $obsCorStruct|"ID" "AR" "ID"                > is AR for trawl, which needs keyCorObs
            $obsCorStruct|ID AR ID|$keyCorObs|NA|0 NA 0|NA > keyCorObs has no key for trawl at age 2
            $keyVarObs|0 0 0 0 0|1 1 1 1 -1             > keyVarObs has 2 rows, but needs 3
            $keyVarObs|0 0 0 0 0|1 1 -1 1 -1|2          > keyVarObs has no key for trawl at age 3
            $keyVarLogN|0 1 1                           > keyVarLogN has no key for the stock at age 4
            $keyLogFsta|0 1 3 3 3|-1|-1                 > skip none
            $keyLogFsta|0 1 2 2 2|3 4 4 4 4|-1          > Several catch fleets are not supported
            $noScaledYears|2|$keyScaledYears|2003       > keyScaledYears has 1 values, but needs the 2 of noScaledYears
            $fbarRange|3 9                              > fbarRange is 3 to 9, but
            """)
    void aFileIsRefusedByItsKey(String text, String message) {
        assertThatThrownBy(() -> file(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Property(tries = 300, seed = "1")
    void aDamagedFileIsReadOrRefused(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> options = OptionsTest.options();
        Configuration model = SmallStock.model(options.get(random.nextInt(options.size())), 1);
        String[] words =
                ConfigurationWriter.text(ConfigurationWriter.settings(model)).split("(?<=\\s)", -1);
        List<String> damage =
                List.of("", "\n", "NA ", "-1 ", "0 ", "2 ", "7\n", "1.5 ", "1e9 ", "\"\" ", "$ ", "\"AR\" ");
        for (int i = 0; i < 2; i++) {
            words[random.nextInt(words.length)] = damage.get(random.nextInt(damage.size()));
        }
        try {
            ConfigurationFile file = file(String.join("", words));
            assertThat(new Configuration(StateSpaceKeys.check(file.settings()), file.data()).parameters)
                    .isNotEmpty();
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith("model.cfg");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            fishing: {corelation: ar1}                              > Did you mean 'correlation'?
            surveys: {trawl: {correlation: ar2}}                    > Did you mean 'ar1'?
            catch: {weights: {first: 2}}                            > 'first' is no year
            catch: {weights: {2001: 0}}                             > above 0
            fixed: [{parameter: fishing_correlation, value: 1}]     > fishing_correlation cannot be 1
            """)
    void badSettingsAreRefusedAsTheyAreRead(String settings, String message) {
        assertThatThrownBy(() -> estimator(settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            numbers_variances: [1, 2]                   > has 2 labels, but needs 5
            catch: {variances: [1, 1, none, 1, 1]}      > has none at age 3
            fishing: {states: none}                     > leaves no age with any fishing
            fishing: {states: [1, none, none, none, 2]} > fishing at some of the ages 2 to 4
            surveys: {trawl: {measure: biomass}}        > is for an index without ages
            surveys: {trawl: {weights: {2004: [1, 2]}}} > 2004 has 2 weights
            recruitment_breaks: [2005]                  > goes only with 'recruitment: constant'
            """)
    void settingsThatDoNotSuitTheDataAreAnUnmetRequirement(String settings, String message) {
        assertThat(estimator(settings).unmetRequirement(DATA)).get().asString().contains(message);
    }

    @Test
    void aNumberIsSharedWithinItsListAndAWordEverywhere() {
        assertThat(ConfigurationWriter.settings(SmallStock.model(
                        "catch: {variances: [1, 1, both, both, 2]}, surveys: {trawl: {variances: [1, 1, 1, both]}}",
                        1)))
                .containsEntry("keyVarObs", "0 0 1 1 2; 3 3 3 1 -1; 4 -1 -1 -1 -1");
    }

    @Test
    void settingsThatPointAtNothingAreWarnedOf() {
        Configuration model = SmallStock.model(
                "surveys: {trawls: {power: shared}}, fixed: [{parameter: catchability, of: trawl, age: 9, value: 1}]",
                1);
        assertThat(model.warnings).hasSize(2);
        assertThat(model.warnings.get(0)).contains("no survey 'trawls'", "Did you mean 'trawl'?");
        assertThat(model.warnings.get(1)).contains("no such parameter");
    }
}
