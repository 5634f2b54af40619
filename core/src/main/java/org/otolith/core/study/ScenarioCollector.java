package org.otolith.core.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** Gathers the scenarios of all experiments, so that one which several share is run once, and checks each. */
final class ScenarioCollector {

    private final Setting root;
    private final Factors factors;
    private final Map<String, Setting> estimators;
    private final Map<List<String>, Draft> drafts = new LinkedHashMap<>();
    private long combinations;

    /** A scenario to which later experiments may still add estimators. */
    private record Draft(int position, Setting operatingModel, List<Scenario.Method> methods, Set<String> wanted) {}

    ScenarioCollector(Setting root, Factors factors, Map<String, Setting> estimators) {
        this.root = root;
        this.factors = factors;
        this.estimators = estimators;
    }

    Study.Experiment add(String name, List<List<Integer>> levels, List<String> labels, Setting place) {
        combinations += levels.size();
        Combinations.requireFew(place, combinations);
        Set<Integer> positions = new LinkedHashSet<>();
        for (List<Integer> combination : levels) {
            Factors.Filling filling = factors.new Filling(combination);
            Setting model = filling.fill(StudyKeys.MODEL.at(root));
            List<Scenario.Method> methods = new ArrayList<>();
            estimators.forEach((label, settings) -> methods.add(new Scenario.Method(label, filling.fill(settings))));
            int position = drafts.size();
            Draft draft = drafts.computeIfAbsent(
                    filling.levelNames(), key -> new Draft(position, model, methods, new HashSet<>()));
            StudyLimits.require(place, drafts.size(), StudyLimits.SCENARIOS, "scenarios or more", "factors or levels");
            draft.wanted().addAll(labels);
            positions.add(draft.position());
        }
        return new Study.Experiment(name, List.copyOf(positions), labels);
    }

    List<Scenario> check(Study.Size size, boolean limits) {
        List<Scenario> scenarios = new ArrayList<>();
        drafts.forEach((levels, draft) -> scenarios.add(check(levels, draft, size, limits)));
        return List.copyOf(scenarios);
    }

    /** The scenarios of a closed loop of so many years, whose methods are rules. */
    List<Scenario> checkLoops(int years) {
        return drafts.entrySet().stream()
                .map(draft -> LoopScenarios.check(
                        draft.getKey(),
                        draft.getValue().operatingModel(),
                        draft.getValue().methods(),
                        years))
                .toList();
    }

    /** Simulates one replicate, to learn whether each estimator can be fitted to such data and what that takes. */
    private Scenario check(List<String> levels, Draft draft, Study.Size size, boolean limits) {
        Replicate sample = OperatingModels.read(draft.operatingModel()).simulate(new RandomStreams(size.seed(), 1));
        StockData data = sample.data();
        if (size.peels() >= data.years().size()) {
            throw StudyKeys.PEELS
                    .at(root)
                    .refuse(size.peels() + " peels leave nothing of "
                            + data.years().size() + " years. Use fewer.");
        }
        List<Scenario.Method> methods = new ArrayList<>();
        double microseconds = 0;
        for (Scenario.Method method : draft.methods()) {
            Estimator estimator = Estimators.read(method.settings());
            if (draft.wanted().contains(method.label())) {
                requireCandidates(method, methods);
                requireFit(method, estimator.unmetRequirement(data), "this operating model", levels);
                requireFit(
                        method,
                        estimator.unmetRequirement(data.peel(size.peels())),
                        "what " + size.peels() + " peels leave",
                        levels);
                microseconds += estimator.cost(data) * (size.peels() + 1);
                methods.add(
                        limits
                                ? new Scenario.Method(method.label(), Estimators.withLimits(method.settings()))
                                : method);
            }
        }
        int truthValues = sample.truth().values().stream()
                .mapToInt(series -> series.years().size())
                .sum();
        int dataValues = (data.fleets().size() + data.surveys().size() + changingTables(data))
                * data.abundanceYears().size()
                * data.ages().size();
        Scenario.Workload workload = new Scenario.Workload(
                microseconds, dataValues + truthValues, truthValues * methods.size() * (size.peels() + 1));
        return new Scenario(
                levels,
                draft.operatingModel(),
                List.copyOf(methods),
                Set.copyOf(sample.truth().keySet()),
                workload);
    }

    /** Weights and biology that change from year to year, as a real stock's do, take as much room as a series. */
    private static int changingTables(StockData data) {
        Biology biology = data.biology();
        List<Table> tables = new ArrayList<>(List.of(
                biology.naturalMortality(),
                biology.weight(),
                biology.maturity(),
                biology.fishingBeforeSpawning(),
                biology.naturalBeforeSpawning()));
        Optional.ofNullable(biology.extraMortality()).ifPresent(tables::add);
        data.fleets().forEach(fleet -> tables.add(fleet.weight()));
        return (int) tables.stream()
                .filter(table -> !table.equals(Table.repeating(table.years(), table.ages(), table.values())))
                .count();
    }

    private static void requireCandidates(Scenario.Method method, List<Scenario.Method> earlier) {

        if (method.isRule() && earlier.stream().filter(each -> !each.isRule()).count() < 2) {
            throw method.settings()
                    .refuse(
                            method.label()
                                    + " picks among the estimators listed before it, and needs at least two there, in every experiment that it is in.");
        }
    }

    private void requireFit(Scenario.Method method, Optional<String> lacking, String data, List<String> levels) {
        if (lacking.isPresent()) {
            String scenario = IntStream.range(0, levels.size())
                    .filter(factor -> !levels.get(factor).isEmpty())
                    .mapToObj(factor -> factors.names().get(factor) + " " + levels.get(factor))
                    .collect(Collectors.joining(", "));
            throw method.settings()
                    .refuse(method.label() + " cannot be fitted to " + data
                            + (scenario.isEmpty() ? "" : " (" + scenario + ")") + ": it needs " + lacking.get() + ".");
        }
    }
}
