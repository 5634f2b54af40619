package org.otolith.core.assessment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.otolith.core.estimator.statespace.configuration.ConfigurationWriter;
import org.otolith.core.estimator.statespace.configuration.StateSpaceKeys;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.numeric.Progress;
import org.otolith.core.stock.StockData;

/**
 * A stock's assessment by one or more estimators. The first is the one that counts; the others stand beside it.
 *
 * @param data as they were fitted
 * @param settings every setting that is not one estimator's own
 * @param notes sentences on what was assumed in reading and preparing the data
 */
public record Assessment(
        String name,
        StockData data,
        List<FileUse> files,
        List<String> notes,
        Map<String, String> settings,
        List<MethodAssessment> methods) {

    /** Fits each estimator in turn, telling {@code progress} its label. */
    public static Assessment of(StockFiles stock, AssessmentOptions options, Consumer<String> progress) {
        AssessmentPlan plan = new AssessmentPlan(stock, options);
        List<MethodAssessment> methods = new ArrayList<>();
        plan.methods.forEach((label, method) -> {
            progress.accept(label);
            methods.add(Progress.during(label, () -> MethodAssessor.assess(plan, label, method)));
        });
        methods.set(0, SheetMaker.withSheet(plan, methods.get(0)));
        plan.notes.addAll(UnusedSettings.ofAssessment(stock, options, plan, methods));
        List<String> notes = Stream.concat(stock.screened().notes().stream(), plan.notes.stream())
                .toList();
        return new Assessment(stock.name(), plan.data, stock.files(), notes, plan.settings(), List.copyOf(methods));
    }

    public MethodAssessment main() {
        return methods.get(0);
    }

    /** The configuration of the first state-space fit, as the text of SAM's model.cfg. */
    public Optional<String> modelFile() {
        return methods.stream()
                .filter(method -> method.name().equals(StateSpaceKeys.NAME))
                .flatMap(method -> method.details().stream())
                .findFirst()
                .map(details -> ConfigurationWriter.text(details.settings()));
    }

    /** All that the reader must see before any figure: the fits' warnings, then those about the data. */
    public List<String> warnings() {
        return Stream.concat(
                        methods.stream()
                                .flatMap(
                                        method -> method.warnings().stream().map(text -> method.label() + ": " + text)),
                        dataWarnings().stream())
                .toList();
    }

    /** The warnings that concern no one estimator: those of the readers, of the screen and about the settings. */
    public List<String> dataWarnings() {
        return FileUse.warningsAmong(notes);
    }

    public List<String> plainNotes() {
        return notes.stream().filter(note -> !note.startsWith(FileUse.WARNING)).toList();
    }
}
