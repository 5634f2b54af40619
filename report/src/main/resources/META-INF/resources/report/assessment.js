/* Fills the report of a stock assessment. A live stock's data are stored for good, so a field that is added may be absent. */
Reports.define('assessment', stock => {
  'use strict';

  const { byId, make, options, number } = Elements;
  const RETROSPECTIVE_YEARS = 25;
  const MOST_AGE_LINES = 14;
  const chosen = () => stock.methods[byId('method').value];
  const { table, foldedTable } = Downloads;
  const paragraphs = texts => texts.map(text => make('p', text));
  const axisOf = id => StockReport.withUnit(stock.titles[id], { ssb: stock.units?.weight, biomass: stock.units?.weight, recruitment: stock.units?.numbers }[id]);

  /** The quantities worth a plot: the usual three of an age-structured method, or those of a production model. */
  const plotted = method => (method.estimates.ssb ? ['ssb', 'fbar', 'recruitment'] : ['biomass', 'f_fmsy', 'b_bmsy'])
    .filter(id => method.estimates[id]);

  /** Clears a container of charts, and shows its section only if there is something to put in it. */
  function prepare(id, section, wanted) {
    Charts.clear(byId(id));
    byId(section).hidden = !wanted;
    return wanted;
  }

  function showStock() {
    StockReport.showHeader(stock, stock.methods[0].status !== 'converged');
    StockReport.showRecord(stock);
    byId('notes').append(...paragraphs(stock.notes));
    byId('files').append(table(stock.files));
    if (stock.lacking?.length) {
      byId('repeat').after(make('p', `Before you upload standard-graphs.xml to ICES, give these settings: ${stock.lacking.join(', ')}.`, 'screen-only'));
    }
  }

  function showFront(method) {
    byId('extent').textContent = `Data: ${stock.extent}. Estimator: ${method.label}, ${method.status}. ${StockReport.unitsSentence(stock.units)}`;
    Front.show(stock, method);
  }

  function showSheet(method) {
    const { forecast, notes = [], standing = [] } = method.sheet ?? {};
    byId('options-section').hidden = !forecast;
    byId('options').replaceChildren(...(forecast ?? []).map(table), ...paragraphs([StockReport.unitsSentence(stock.units), ...notes]));
    byId('points').replaceChildren(...standing.map(table));
    // A chart takes its size from its container, which must be in view.
    byId('points-section').hidden = false;
    byId('points-section').hidden = method.failed || !(Front.showKobe(method) || standing.length);
  }

  function showEstimates({ failed, latest, yearly = [], fishing }) {
    byId('yearly').replaceChildren(...yearly.map(foldedTable));
    if (!prepare('at-age', 'latest-section', !failed)) return;
    byId('latest').replaceChildren(table(latest));
    if (!fishing) return;
    const { firstYear, firstAge, byAge } = fishing;
    const step = Math.ceil(byAge.length / MOST_AGE_LINES);
    const series = byAge.map((values, age) => ({ name: `age ${firstAge + age}`, firstYear, values, thin: byAge.length > 7 }))
      .filter((_, age) => age % step === 0).map((one, index) => ({ ...one, index, key: one.name }));
    StockCharts.overTime(byId('at-age'), { caption: 'Fishing mortality at age', axis: 'F (per year)', series });
  }

  function showAdvice({ advice }) {
    if (!prepare('per-recruit', 'advice-section', advice)) return;
    byId('advice').replaceChildren(...paragraphs(advice.notes), table(advice.points), table(advice.options));
    Charts.legend(byId('points-legend'), advice.marks.map((mark, rank) => ({ name: mark[3], index: rank + 1, markOnly: true })));
    if (!advice.curve.length) return;
    ['Yield per recruit', 'Spawning biomass per recruit'].forEach((caption, column) => StockCharts.curve(byId('per-recruit'), {
      caption, xAxis: 'Fbar', yAxis: caption, points: advice.curve.map(point => [point[0], point[column + 1]]),
      marks: advice.marks.map(mark => [mark[0], mark[column + 1], mark[3]]),
    }));
  }

  function showComparison() {
    if (!prepare('compared', 'comparison-section', stock.methods.length > 1)) return;
    const standing = stock.methods.map((method, index) => ({ name: method.label, index, method })).filter(one => !one.method.failed);
    byId('comparison').append(...[stock.comparison, stock.ranking].filter(Boolean).map(table));
    Charts.legend(byId('comparison-legend'), standing);
    for (const id of new Set(standing.flatMap(one => plotted(one.method)))) {
      StockCharts.overTime(byId('compared'), {
        caption: stock.titles[id], axis: axisOf(id),
        series: standing.filter(one => one.method.estimates[id]).map(({ name, index, method }) =>
          ({ name, index, firstYear: method.estimates[id].firstYear, values: method.estimates[id].values })),
      });
    }
  }

  function showRetrospective(method) {
    const peeled = plotted(method).filter(id => method.estimates[id].peels.length);
    if (!prepare('retrospective', 'retrospective-section', peeled.length)) return;
    for (const id of peeled) {
      const { firstYear, values, peels, rho } = method.estimates[id];
      StockCharts.overTime(byId('retrospective'), {
        caption: `${stock.titles[id]}: rho ${number(rho, 3)}`, axis: axisOf(id),
        fromYear: firstYear + Math.max(0, values.length - RETROSPECTIVE_YEARS),
        series: [values, ...peels].map((line, peel) => ({
          name: peel ? `peel ${peel}` : 'all data', index: peel ? 1 : 0, firstYear, values: line, solid: true, thin: peel > 0, endDot: true,
        })),
      });
    }
  }

  function showLeftOut(method) {
    if (!prepare('left-out', 'left-out-section', method.leftOut?.length)) return;
    for (const id of plotted(method)) {
      const { firstYear, values } = method.estimates[id];
      StockCharts.overTime(byId('left-out'), {
        caption: stock.titles[id], axis: axisOf(id), fromYear: firstYear + Math.max(0, values.length - RETROSPECTIVE_YEARS),
        series: [{ ...method.estimates[id], name: 'all data' }, ...method.leftOut.map(one => ({ ...one.estimates[id], name: `without ${one.name}` }))]
          .map((one, index) => ({ ...one, index, key: one.name })),
      });
    }
  }

  function showProfile({ profile, label }) {
    if (!prepare('profile', 'profile-section', profile?.points.length)) return;
    [['Profile over M', 'Objective above its lowest'], [`Spawning biomass in ${profile.year}`, axisOf('ssb')]].forEach(([caption, yAxis], column) => {
      const points = profile.points.map(point => [point[0], point[column + 1]]);
      StockCharts.against(byId('profile'), {
        caption, xAxis: 'Multiple of M', yAxis, height: 250, series: [{ name: label, index: 0, points }, { name: 'fits', index: 0, points, dots: true }],
        levels: [{ name: 'M as assessed', value: 1, role: 'target', upright: true }],
      });
    });
  }

  /** The years that some tables by year and age cover. */
  const yearsOf = tables => [Math.min(...tables.map(one => one.firstYear)), Math.max(...tables.map(one => one.firstYear + one.byAge[0].length - 1))];

  function showStateResiduals({ oneStep = [], process = [] }) {
    Charts.clear(byId('process'));
    if (!prepare('one-step', 'one-step-section', oneStep.length)) return;
    const years = yearsOf([...oneStep, ...process]);
    oneStep.forEach(one => StockCharts.bubbles(byId('one-step'), { caption: `${one.name}, one step ahead`, years, ...one }));
    process.forEach(one => StockCharts.bubbles(byId('process'), { caption: `Process of ${one.name}`, years, ...one }));
  }

  function showDiagnostics(method) {
    byId('diagnostics').replaceChildren(...paragraphs(method.diagnostics), ...method.tables.map(table));
    byId('diagnostics-section').hidden = !byId('diagnostics').childElementCount;
    byId('settings').replaceChildren(foldedTable(method.settings));
    byId('parameters').replaceChildren(...(method.parameters.rows.length ? [foldedTable(method.parameters)] : []));
  }

  function showResiduals({ fitted }) {
    if (!prepare('residuals', 'fitted-section', fitted.length)) return;
    const years = yearsOf(fitted.map(one => one.residuals));
    fitted.forEach(one => StockCharts.bubbles(byId('residuals'), { caption: one.name, years, ...one.residuals }));
    options(byId('series'), fitted.map((one, index) => [index, one.name]), Math.max(0, fitted.findIndex(one => !one.isCatch)));
    showFits();
  }

  function showFits() {
    const { name, isCatch, observed, predicted } = chosen().fitted[byId('series').value];
    Charts.clear(byId('fits'));
    observed.byAge.forEach((values, age) => StockCharts.overTime(byId('fits'), {
      caption: observed.byAge.length === 1 ? name : `${name}, age ${observed.firstAge + age}`, axis: isCatch ? 'Catch' : 'Index', log: true, height: 200,
      series: [{ name: 'observed', index: 1, firstYear: observed.firstYear, values, dots: true },
        { name: 'fitted', index: 0, firstYear: observed.firstYear, values: predicted.byAge[age] }],
    }));
  }

  const showMethod = () => [showFront, showSheet, showEstimates, showAdvice, showRetrospective, showLeftOut, showProfile,
    showDiagnostics, showStateResiduals, showResiduals].forEach(show => show(chosen()));

  showStock();
  options(byId('method'), stock.methods.map((method, index) => [index, method.label]), 0);
  byId('controls').hidden = stock.methods.length === 1;
  byId('method').addEventListener('change', showMethod);
  byId('series').addEventListener('change', showFits);
  showComparison();
  showMethod();
});
