/* Fills the report of a stock assessment. A live stock's data are stored for good, so a field that is added may be absent. */
Reports.define('assessment', stock => {
  'use strict';

  const { byId, make, table, options, number } = Elements;
  const RETROSPECTIVE_YEARS = 25;
  const MOST_AGE_LINES = 14;
  const chosen = () => stock.methods[byId('method').value];
  const listing = ({ title, header, rows, text_columns: textColumns }) =>
    [make('h3', title), make('div', table(header, rows, textColumns), 'scroll')];

  /** The quantities worth a plot: the usual three of an age-structured method, or those of a production model. */
  const plotted = method => (method.estimates.ssb ? ['ssb', 'fbar', 'recruitment'] : ['biomass', 'f_fmsy', 'b_bmsy'])
    .filter(id => method.estimates[id]);

  /** Clears a container of charts, and shows its section only if there is something to put in it. */
  function prepare(id, section, wanted) {
    Charts.clear(byId(id));
    byId(section).hidden = !wanted;
    return wanted;
  }

  function showHeader() {
    document.title = `${stock.name} – Otolith`;
    byId('title').textContent = stock.name;
    byId('warnings').append(...stock.warnings.map((text, rank) =>
      make('p', text, rank === 0 && stock.methods[0].status !== 'converged' ? 'warning grave' : 'warning')));
    byId('notes').append(...stock.notes.map(note => make('p', note)));
    byId('files').append(table(['File', 'Taken for', 'Why'], stock.files, 3));
    byId('footer').textContent = `Made by Otolith ${stock.version}, with Apache ECharts (Apache License 2.0).`;
  }

  function showEstimates(method) {
    byId('extent').textContent = `Data: ${stock.extent}. Estimator: ${method.label}, ${method.status}.`;
    byId('latest').replaceChildren(...(method.failed
      ? [make('p', 'This fit failed. The plots show where its search ended, and are no assessment.', 'warning grave')]
      : listing(method.latest)));
    const panels = byId('estimates');
    Charts.clear(panels);
    for (const id of plotted(method)) {
      StockCharts.overTime(panels, {
        caption: stock.titles[id], axis: stock.titles[id], series: [{ ...method.estimates[id], name: method.label, index: 0 }],
      });
    }
    StockCharts.overTime(panels, {
      caption: stock.yield.values.includes(null) ? 'Catch, in the years with no value missing' : 'Catch', axis: 'Catch in weight',
      series: [{ ...stock.yield, name: 'catch', index: 0, bars: true }],
    });
    if (method.fishing) showFishingAtAge(panels, method.fishing);
  }

  function showFishingAtAge(panels, { firstYear, firstAge, byAge }) {
    const step = Math.ceil(byAge.length / MOST_AGE_LINES);
    const series = byAge.map((values, age) => ({ name: `age ${firstAge + age}`, firstYear, values, thin: byAge.length > 7 }))
      .filter((_, age) => age % step === 0).map((one, index) => ({ ...one, index }));
    StockCharts.overTime(panels, { caption: 'Fishing mortality at age', axis: 'F', series });
    const legend = make('div', [], 'legend');
    Charts.legend(legend, series);
    panels.lastChild.append(legend);
  }

  function showKobe({ estimates: { b_bmsy: biomass, f_fmsy: fishing } }) {
    if (!prepare('kobe', 'kobe-section', biomass && fishing)) return;
    StockCharts.kobe(byId('kobe'), fishing.values.map((value, offset) => [biomass.values[offset], value, fishing.firstYear + offset]));
  }

  function showAdvice({ advice }) {
    if (!prepare('per-recruit', 'advice-section', advice)) return;
    byId('advice').replaceChildren(...advice.notes.map(note => make('p', note)), ...listing(advice.options), ...listing(advice.points));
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
    byId('comparison').append(...listing(stock.comparison), ...(stock.ranking ? listing(stock.ranking) : []));
    Charts.legend(byId('comparison-legend'), standing);
    for (const id of new Set(standing.flatMap(one => plotted(one.method)))) {
      StockCharts.overTime(byId('compared'), {
        caption: stock.titles[id], axis: stock.titles[id],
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
        caption: `${stock.titles[id]}: rho ${number(rho, 3)}`, axis: stock.titles[id],
        fromYear: firstYear + Math.max(0, values.length - RETROSPECTIVE_YEARS),
        series: [values, ...peels].map((line, peel) => ({
          name: peel ? `peel ${peel}` : 'all data', index: peel ? 1 : 0, firstYear, values: line, solid: true, thin: peel > 0, endDot: true,
        })),
      });
    }
  }

  function showDiagnostics(method) {
    byId('diagnostics').replaceChildren(...method.diagnostics.map(line => make('p', line)), ...method.tables.flatMap(listing));
    byId('diagnostics-section').hidden = !byId('diagnostics').childElementCount;
    byId('settings').replaceChildren(table(['Setting', 'Value'], method.settings, 2));
    byId('parameters').replaceChildren(table(['Parameter', 'Estimate'], method.parameters, 1));
  }

  function showResiduals({ fitted }) {
    if (!prepare('residuals', 'fitted-section', fitted.length)) return;
    const years = [Math.min(...fitted.map(one => one.residuals.firstYear)),
      Math.max(...fitted.map(one => one.residuals.firstYear + one.residuals.byAge[0].length - 1))];
    fitted.forEach(one => StockCharts.bubbles(byId('residuals'), { caption: one.name, years, ...one.residuals }));
    options(byId('series'), fitted.map((one, index) => [index, one.name]), Math.max(0, fitted.findIndex(one => !one.isCatch)));
    showFits();
  }

  function showFits() {
    const { name, isCatch, observed, predicted } = chosen().fitted[byId('series').value];
    Charts.clear(byId('fits'));
    observed.byAge.forEach((values, age) => StockCharts.overTime(byId('fits'), {
      caption: observed.byAge.length === 1 ? name : `Age ${observed.firstAge + age}`, axis: isCatch ? 'Catch' : 'Index', log: true, height: 200,
      series: [{ name: 'observed', index: 1, firstYear: observed.firstYear, values, dots: true },
        { name: 'fitted', index: 0, firstYear: observed.firstYear, values: predicted.byAge[age] }],
    }));
  }

  const showMethod = () => [showEstimates, showKobe, showAdvice, showRetrospective, showDiagnostics, showResiduals]
    .forEach(show => show(chosen()));

  showHeader();
  options(byId('method'), stock.methods.map((method, index) => [index, method.label]), 0);
  byId('controls').hidden = stock.methods.length === 1;
  byId('method').addEventListener('change', showMethod);
  byId('series').addEventListener('change', showFits);
  showComparison();
  showMethod();
});
