/* Fills the report of a simulation study. */
Reports.define('study', first => {
  'use strict';

  const { byId, make, table, options, number, count } = Elements;
  const SCENARIOS_IN_PAGE = 24;
  const largest = (items, size) => items.reduce((best, item) => (size(item) > size(best) ? item : best));
  const levels = (scenario, factor) => study.scenarios[scenario].levels[factor];
  const levelsIn = (experiment, factor) => new Set(experiment.scenarios.map(scenario => levels(scenario, factor)).filter(Boolean));
  const chosenExperiment = () => study.experiments[byId('experiment').value];
  const factorSelects = () => [...byId('factors').querySelectorAll('select')];
  const narrow = matchMedia('(max-width: 40rem)');
  let study;
  let results;

  function take(data) {
    study = data;
    results = new Map(study.results.map(result => [`${result.scenario}/${result.estimator}`, result]));
    showHeader();
  }

  /** The experiment's scenarios at the chosen levels. A factor that has no effect in a scenario does not rule it out. */
  const matching = (selects = factorSelects()) => chosenExperiment().scenarios.filter(scenario =>
    selects.every(({ value, dataset }) => !value || [value, ''].includes(levels(scenario, dataset.factor))));

  /** What the controls have chosen, and the results that it selects. */
  function view() {
    const experiment = chosenExperiment();
    const quantity = study.quantities[byId('quantity').value];
    const start = Number(byId('page').value);
    const factors = study.factors.map((_, factor) => factor);
    const levelsOf = factor => levelsIn(experiment, factor);
    const varying = factors.filter(factor => levelsOf(factor).size > 1);
    const result = (scenario, estimator) => results.get(`${scenario}/${estimator.name}`);
    const estimators = experiment.estimators.map(name => ({ name, index: study.estimators.indexOf(name) }));
    return {
      experiment, quantity, varying, levels, result,
      scenarios: matching().slice(start, start + SCENARIOS_IN_PAGE),
      estimators,
      estimating: estimators.filter(estimator => experiment.scenarios.some(scenario => result(scenario, estimator).quantities[quantity.id])),
      held: factors.filter(factor => levelsOf(factor).size === 1).map(factor => `${study.factors[factor]} ${[...levelsOf(factor)][0]}`),
      label: (scenario, separator = ', ') => varying.filter(factor => levels(scenario, factor))
        .map(factor => `${study.factors[factor]}\u00a0${levels(scenario, factor)}`).join(separator) || 'The one scenario',
      errors: (scenario, estimator) => result(scenario, estimator).quantities[quantity.id],
    };
  }

  /** For each estimator that has results in the scenario, whatever `build` returns. */
  const eachFitted = (shown, scenario, build) => shown.estimators
    .filter(estimator => shown.errors(scenario, estimator))
    .map(estimator => build(estimator, shown.errors(scenario, estimator)));

  function problemCount(result, status, fromPeel = 0, toPeel = Infinity) {
    return result.problemsByPeel.slice(fromPeel, toPeel).reduce((sum, counts) => sum + (counts[status.id] ?? 0), 0);
  }

  function showHeader() {
    const total = statuses => study.results.reduce(
      (sum, result) => sum + statuses.reduce((part, status) => part + problemCount(result, status), 0), 0);
    document.title = `${study.title} – Otolith`;
    byId('title').textContent = study.title;
    byId('notes').textContent = study.notes;
    const facts = [['Scenarios', study.scenarios.length], ['Replicates', study.replicates], ['Peels', study.peels],
      ['Fits', study.fits], ['Failed', total(study.statuses.filter(status => status.failed))],
      ['Doubtful', total(study.statuses.filter(status => !status.failed))]];
    if (study.redraws) facts.push(['Stocks drawn again', study.redraws]);
    byId('facts').replaceChildren(...facts.map(([name, value]) => make('div', [make('dt', name), make('dd', count(value))])));
    byId('partial').hidden = study.fits === study.totalFits;
    byId('partial').textContent =
      `This run is not finished: the report holds ${count(study.fits)} of its ${count(study.totalFits)} fits. Run the study again to finish it.`;
    byId('notices').replaceChildren(...study.notices.map(text => make('p', text, 'warning grave')));
    byId('footer').textContent =
      `Run ${study.run}, seed ${study.seed}. Made by Otolith ${study.version}, with Apache ECharts (Apache License 2.0).`;
  }

  function showPicks(shown) {
    const picks = study.picks.find(({ quantity }) => quantity === shown.quantity.id);
    byId('picks-section').hidden = !picks;
    if (!picks) return;
    byId('picks-legend').textContent = picks.legend;
    byId('picks').replaceChildren(table(picks.table.header, picks.table.rows, picks.table.text_columns));
  }

  const wholeExperiment = () => (factorSelects().some(select => select.value) ? 'This table covers every level of the factors.' : '');

  /** A ranking takes the place of the standings, which leave failed fits out and so could contradict it. */
  function showRanking(shown) {
    const ranking = study.rankings.find(({ quantity }) => quantity === shown.quantity.id);
    byId('ranking-section').hidden = !ranking;
    byId('standings-section').hidden = Boolean(ranking);
    if (!ranking) return;
    byId('verdict').replaceChildren(...ranking.sentences.map(text => make('li', text)));
    byId('ranking').replaceChildren(
      table(ranking.header.map(name => name[0].toUpperCase() + name.slice(1)), ranking.rows, ranking.textColumns));
    byId('ranking-legend').textContent = `${ranking.legend} Below, MRE is the median error and MARE the median absolute error. ${wholeExperiment()}`;
  }

  function showStandings(shown) {
    byId('held').textContent = (shown.held.length ? `Held fixed here: ${shown.held.join(', ')}. ` : '') + wholeExperiment();
    byId('standings').replaceChildren(table(
      ['Estimator', 'MARE, median scenario', 'MARE, worst scenario', 'MRE, worst scenario', 'Lowest MARE in', 'Failed'],
      shown.experiment.standings[shown.quantity.id].map(row => [row.estimator, number(row.typicalMare), number(row.worstMare),
        number(row.worstMre), `${row.best} of ${shown.experiment.scenarios.length}`, count(row.failed)]),
      1));
  }

  function showBoxes(shown) {
    Charts.clear(byId('boxes'));
    Charts.boxes(byId('boxes'), {
      // In a narrow window there is room for the levels, and not for the factors' names.
      rows: shown.scenarios.map(scenario => (narrow.matches
        ? shown.varying.map(factor => shown.levels(scenario, factor)).filter(Boolean).join('\n') : shown.label(scenario, '\n'))),
      series: shown.estimating.map(estimator => ({
        ...estimator, boxes: shown.scenarios.map(scenario => shown.errors(scenario, estimator)?.box ?? Array(5).fill(null)),
      })),
      axis: `Error in ${shown.quantity.title.toLowerCase()} (%)`,
    });
  }

  /** Draws panels of lines on one scale. */
  function showPanels(container, axis, panels) {
    Charts.clear(container);
    const drawn = panels.filter(panel => panel.series.length);
    const scale = Charts.limits(drawn.flatMap(panel => panel.series.flatMap(series => series.values)));
    drawn.forEach(panel => Charts.lines(container, { ...panel, axis, scale }));
    if (!drawn.length) container.append(make('p', 'There are no estimates of this quantity here.'));
  }

  function showByYear(shown) {
    const [axis, byYear] = {
      mre: ['MRE (%)', errors => errors.mreByPeel[0]],
      mare: ['MARE (%)', errors => errors.mareByYear],
      mean: ['Mean error (%)', errors => errors.meanByYear],
      pee: ['PEE (%)', errors => errors.peeByYear],
      correlation: ['Correlation (%)', errors => errors.correlationByYear],
    }[byId('statistic').value];
    showPanels(byId('by-year'), axis, shown.scenarios.map(scenario => ({
      caption: shown.label(scenario),
      series: eachFitted(shown, scenario, (estimator, errors) =>
        ({ ...estimator, firstYear: errors.firstYear, values: byYear(errors) })),
    })));
  }

  function showFirstAgainstLast(shown) {
    Charts.clear(byId('first-last'));
    for (const [name, caption, byYear] of [['MRE', 'Bias', errors => errors.mreByPeel[0]], ['MARE', 'Typical error', errors => errors.mareByYear]]) {
      Charts.scatter(byId('first-last'), {
        caption, xAxis: `${name} in the final year (%)`, yAxis: `${name} in the first year (%)`,
        series: shown.estimators.map(estimator => ({
          ...estimator,
          points: shown.scenarios.filter(scenario => shown.errors(scenario, estimator)).map(scenario => {
            const values = byYear(shown.errors(scenario, estimator));
            return [values.at(-1), values[0], shown.label(scenario)];
          }),
        })),
      });
    }
  }

  function showRetrospective(shown) {
    showPanels(byId('retrospective'), 'MRE (%)', eachFitted(shown, Number(byId('scenario').value), (estimator, errors) => ({
      caption: `${estimator.name}: median rho ${number(errors.rho, 3)}`,
      series: errors.mreByPeel.map((values, peel) => ({
        index: estimator.index, name: peel ? `peel ${peel}` : 'all data', firstYear: errors.firstYear, values,
        solid: true, thin: peel > 0, endDot: true,
      })),
    })));
  }

  function showFigures(shown) {
    const withError = (value, error) => (error === null ? number(value) : `${number(value)} ± ${number(error)}`);
    const rows = shown.scenarios.flatMap(scenario => eachFitted(shown, scenario, (estimator, errors) => [
      ...shown.varying.map(factor => shown.levels(scenario, factor)), estimator.name,
      withError(errors.mre, errors.mreSe), withError(errors.mare, errors.mareSe), number(errors.mean), number(errors.rmse),
      number(errors.within20), number(errors.trendError, 2), number(errors.rho, 3),
      ...(study.limits ? [withError(errors.coverage, errors.coverageSe)] : []),
      count(shown.result(scenario, estimator).replicates), count(shown.result(scenario, estimator).failed)]));
    byId('figures').replaceChildren(table(
      [...shown.varying.map(factor => study.factors[factor]), 'Estimator', 'MRE', 'MARE', 'Mean', 'RMSE', 'Within 20%',
        'Trend error', "Mohn's rho", ...(study.limits ? ['Coverage of 95% limits'] : []), 'Replicates', 'Failed'],
      rows, shown.varying.length + 1));
  }

  function showProblems(shown) {
    const found = shown.scenarios.flatMap(scenario => shown.estimators.flatMap(estimator => study.statuses
      .map(status => ({ scenario, estimator, status, result: shown.result(scenario, estimator) }))
      .filter(({ result, status }) => problemCount(result, status))));
    if (!found.length) {
      byId('problems').replaceChildren(make('p', 'None in the scenarios shown.'));
      return;
    }
    const rows = found.map(({ scenario, estimator, status, result }) => [shown.label(scenario), estimator.name, status.id,
      count(problemCount(result, status, 0, 1)), count(problemCount(result, status, 1))]);
    const meanings = [...new Set(found.map(({ status }) => status))].map(status => make('p', [make('b', status.id + '. '),
      status.meaning, status.failed
        ? ' Such a fit has failed, and is left out of the errors.'
        : ' Such a fit stays in the errors. A few wild ones move the medians little, but swamp the mean and RMSE.']));
    byId('problems').replaceChildren(...meanings,
      make('div', table(['Scenario', 'Estimator', 'Reason', 'All data', 'Peels'], rows, 3), 'scroll'));
  }

  function showAll() {
    const shown = view();
    document.querySelectorAll('.legend').forEach(legend => Charts.legend(legend, shown.estimating));
    [showRanking, showStandings, showPicks, showBoxes, showByYear, showFirstAgainstLast, showFigures, showProblems].forEach(show => show(shown));
    if (study.peels > 0) showRetrospective(shown);
  }

  /** Starts the retrospective plots at the scenario with the strongest pattern. */
  function choosePage() {
    const shown = view();
    const strongest = largest(shown.scenarios, scenario => Math.max(0, ...eachFitted(shown, scenario, (_, errors) => Math.abs(errors.rho))));
    options(byId('scenario'), shown.scenarios.map(scenario => [scenario, shown.label(scenario)]), strongest);
    showAll();
  }

  /** A level is offered only if some scenario has it with the other choices, so that there is always something to show. */
  function chooseLevels() {
    for (const select of factorSelects()) {
      const possible = matching(factorSelects().filter(other => other !== select)).map(scenario => levels(scenario, select.dataset.factor));
      [...select.options].slice(1).forEach(option => { option.disabled = !option.selected && !possible.includes(option.value); });
    }
    const total = matching().length;
    const starts = Array.from({ length: Math.ceil(total / SCENARIOS_IN_PAGE) }, (_, page) => page * SCENARIOS_IN_PAGE);
    options(byId('page'), starts.map(start => [start, `${start + 1} to ${Math.min(total, start + SCENARIOS_IN_PAGE)} of ${total}`]), 0);
    byId('page').parentElement.hidden = starts.length === 1;
    choosePage();
  }

  function chooseExperiment() {
    byId('factors').replaceChildren(...study.factors.flatMap((name, factor) => {
      const offered = [...levelsIn(chosenExperiment(), factor)];
      const select = make('select');
      select.dataset.factor = factor;
      options(select, [['', 'all'], ...offered.map(level => [level, level])], '');
      return offered.length > 1 ? make('label', [name + ' ', select]) : [];
    }));
    chooseLevels();
  }

  /** Shows the same run with more fits, and keeps the reader's choices. */
  function update(data) {
    take(data);
    showAll();
  }

  take(first);
  const main = largest(study.experiments, experiment => experiment.scenarios.length * experiment.estimators.length);
  options(byId('experiment'), study.experiments.map((experiment, index) => [index, experiment.name]), study.experiments.indexOf(main));
  options(byId('quantity'), study.quantities.map((quantity, index) => [index, quantity.title]),
    study.quantities.findIndex(quantity => quantity.id === study.headline));
  byId('experiment').parentElement.hidden = study.experiments.length === 1;
  byId('retrospective-section').hidden = study.peels === 0;
  byId('experiment').addEventListener('change', chooseExperiment);
  narrow.addEventListener('change', () => showBoxes(view()));
  byId('factors').addEventListener('change', chooseLevels);
  byId('page').addEventListener('change', choosePage);
  byId('quantity').addEventListener('change', showAll);
  byId('statistic').addEventListener('change', () => showByYear(view()));
  byId('scenario').addEventListener('change', () => showRetrospective(view()));
  chooseExperiment();
  return { view, update };
});
