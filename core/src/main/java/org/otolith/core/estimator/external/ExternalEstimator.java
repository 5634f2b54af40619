package org.otolith.core.estimator.external;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.io.stock.StockWriter;
import org.otolith.core.numeric.Interruption;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/** A program of the analyst's own, which a study names as {@code external-NAME} and an operator has registered as NAME. */
public final class ExternalEstimator implements Estimator {

    public static final String PREFIX = "external-";

    /** The figure that marks a fit whose worker knew no command of that name. */
    public static final String NOT_REGISTERED = "not_registered";

    public static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]{0,39}");
    private static final System.Logger LOG = System.getLogger(ExternalEstimator.class.getName());

    /** Whoever plans a study may not know the command. At a second, each replicate is a batch of its own. */
    private static final double MICROSECONDS = 1e6;

    private final String name;

    /** Reads a mapping whose {@code name} starts with the prefix. Whether it is registered is found out at each fit. */
    public ExternalEstimator(Setting setting) {
        setting.entries().forEach((key, value) -> {
            if (!key.equals(EstimatorEntry.NAME.name()) && !key.equals(EstimatorEntry.LABEL.name())) {
                throw value.refuse(
                        "an external estimator takes only 'name' and 'label'. Its command and settings belong in"
                                + " the worker's configuration: see docs/external-estimators.md.");
            }
        });
        name = EstimatorEntry.NAME.in(setting).substring(PREFIX.length());
        if (!NAME.matcher(name).matches()) {
            throw EstimatorEntry.NAME
                    .at(setting)
                    .refuse("after '" + PREFIX + "' comes the name of a registered command: up to 40 small letters,"
                            + " digits and '-', like external-my-model.");
        }
    }

    /** What to do about an estimator, such as {@code external-sam}, that a worker did not know. */
    public static String howToRegister(String estimator) {
        String key = ExternalCommands.key(estimator.substring(PREFIX.length()), "command");
        return "Set " + key + " (or " + ExternalCommands.variable(key)
                + ") where the workers run: see docs/external-estimators.md.";
    }

    /** Whether this process has such a command; refuses a registration with a bad setting. */
    public boolean isRegisteredHere() {
        return ExternalCommands.find(name).isPresent();
    }

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        return Optional.empty();
    }

    @Override
    public Fit fit(StockData data, FitRequest request) {
        try {
            ExternalCommands.Command command = ExternalCommands.find(name).orElse(null);
            if (command == null) {
                return failed(FitStatus.ERROR, "is not registered. " + howToRegister(PREFIX + name))
                        .withFigures(Map.of(NOT_REGISTERED, 1.0));
            }
            try (CommandRun run = new CommandRun(command)) {
                StockWriter.of("stock", data, Map.of()).write(run.folder(), command.format());
                run.execute();
                return EstimatesFile.read(run.folder(), data);
            }
        } catch (CommandFailure e) {
            return failed(e.status(), String.valueOf(e.getMessage()));
        } catch (IOException | InputException e) {
            Interruption.check();
            return failed(FitStatus.ERROR, "failed: " + e.getMessage());
        }
    }

    private Fit failed(FitStatus status, String reason) {
        LOG.log(System.Logger.Level.WARNING, PREFIX + name + " " + reason);
        List<String> warnings = List.of("The command " + reason);
        return Fit.failed(status)
                .with(new FitDetails(
                        Map.of(), Map.of(), List.of(), Map.of(), FitDetails.Aic.NONE, warnings, List.of()));
    }

    @Override
    public double cost(StockData data) {
        return MICROSECONDS;
    }
}
