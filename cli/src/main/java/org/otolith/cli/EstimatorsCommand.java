package org.otolith.cli;

import org.otolith.cli.command.Subcommand;
import org.otolith.core.estimator.external.ExternalEstimator;
import org.otolith.core.io.TextTable;
import org.otolith.core.registry.Estimators;
import picocli.CommandLine.Command;

/** {@code otolith estimators}. */
@Command(name = "estimators", description = "List the estimators that a study can name.")
final class EstimatorsCommand extends Subcommand {

    @Override
    public Integer call() {
        TextTable table = new TextTable(2);
        Estimators.all().forEach(entry -> table.add(entry.name(), entry.description()));
        table.add(
                ExternalEstimator.PREFIX + "NAME",
                "A program of your own, registered as in docs/external-estimators.md");
        out().println(table + "\nTheir settings are in docs/estimators.md.");
        return DONE;
    }
}
