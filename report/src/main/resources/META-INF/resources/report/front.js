/* The opening of an assessment's report: the status, the advice, the doubts and the standard figures; and the Kobe plot. */
const Front = (() => {
  'use strict';

  const { byId, make } = Elements;
  const { withUnit, lines } = StockReport;
  const F_LINES = { fmsy: 'target', fpa: 'precaution', flim: 'limit' };
  const BIOMASS_LINES = { msy_btrigger: 'target', bpa: 'precaution', blim: 'limit' };

  function showCatch(stock, height) {
    const { yield: total, landings, units } = stock;
    StockCharts.overTime(byId('estimates'), {
      caption: total.values.includes(null) ? 'Catch (complete years)' : 'Catch', axis: withUnit('Catch', units?.weight), height,
      series: [{ ...total, name: 'Catch', index: landings ? 4 : 0, bars: true, key: landings && 'Discards' },
        ...(landings ? [{ ...landings, name: 'Landings', index: 0, bars: true, key: 'Landings' }] : [])],
    });
  }

  function showFigures(stock, method) {
    const { units = {}, recruitAge, fbarAges } = stock;
    const points = method.sheet?.points;
    const panels = method.estimates.ssb ? [
      ['recruitment', recruitAge === undefined ? 'Recruitment' : `Recruitment at age ${recruitAge}`, withUnit('Recruits', units.numbers), []],
      ['fbar', fbarAges ? `Fishing mortality, ${String(fbarAges).includes(' ') ? 'ages' : 'age'} ${fbarAges}` : 'Fishing mortality', 'F (per year)', lines(F_LINES, points)],
      ['ssb', 'Spawning biomass', withUnit('SSB', units.weight), lines(BIOMASS_LINES, points)],
    ] : [
      ['biomass', 'Biomass', withUnit('Biomass', units.weight), lines(BIOMASS_LINES, points)],
      ['f_fmsy', 'Relative fishing mortality', 'F / Fmsy', [{ name: "The model's Fmsy", value: 1, role: 'target' }]],
      ['b_bmsy', 'Relative biomass', 'B / Bmsy', [{ name: "The model's Bmsy", value: 1, role: 'target' }]],
    ];
    const height = 225;
    Charts.clear(byId('estimates'));
    showCatch(stock, height);
    for (const [id, caption, axis, levels] of panels.filter(([one]) => method.estimates[one])) {
      StockCharts.overTime(byId('estimates'), {
        caption, axis, levels, height, series: [{ ...method.estimates[id], name: stock.titles[id], index: 0, bars: id === 'recruitment' }],
      });
    }
  }

  function showAlert({ version, warnings, methods, units }, method) {
    const say = (text, className) => byId('alert').append(make('p', text, className));
    byId('alert').replaceChildren();
    if (method.failed) say('This fit failed. The plots show where its search ended, and are no assessment.', 'warning grave');
    else if (method !== methods[0]) say(`This estimator is shown for comparison. The assessment is that of ${methods[0].label}.`, 'warning');
    else if (!units) say(`This was assessed by an earlier release (${version}), which gave no status or advice. The next version will have them.`);
    else if (warnings.length && method.sheet) {
      const link = Object.assign(make('a', warnings.length > 1 ? `the ${warnings.length} warnings` : 'the warning'), { href: '#doubts-heading' });
      say(['Read ', link, ' before you use these figures.'], 'warning');
    }
  }

  function showWords(stock, { sheet, doubts = [] }) {
    byId('status-part').hidden = !sheet?.summary;
    byId('advised-part').hidden = !sheet?.headline;
    byId('doubts').replaceChildren(...doubts.map(text => make('li', text)));
    byId('doubts-heading').hidden = !doubts.length && !stock.warnings.length;
    if (!sheet) return;
    byId('status').replaceChildren(make('p', sheet.summary));
    byId('advised').replaceChildren(...(sheet.advised ? [make('p', [`Catch in ${sheet.advised.year}: `,
      make('b', [sheet.advised.catch, stock.units.weight].join(' ').trim())], 'headline')] : []), make('p', sheet.headline));
  }

  /** Draws the Kobe plot if the method has the points for one, and says whether it does. */
  function showKobe({ estimates, sheet }) {
    const { fmsy, msy_btrigger: trigger } = sheet?.points ?? {};
    const [size, sizeName, sizePoint, fishing, fishingPoint] = estimates.b_bmsy
      ? [estimates.b_bmsy, 'Bmsy', 1, estimates.f_fmsy, 1] : [estimates.ssb, 'MSY Btrigger', trigger?.value, estimates.fbar, fmsy?.value];
    const path = !(size && fishing && sizePoint && fishingPoint) ? [] : fishing.values
      .map((value, offset) => [size.values[offset + fishing.firstYear - size.firstYear], value, fishing.firstYear + offset])
      .filter(point => point.every(Number.isFinite)).map(([biomass, f, year]) => [biomass / sizePoint, f / fishingPoint, year]);
    Charts.clear(byId('kobe'));
    byId('kobe-key').textContent = path.length ? `The stock's path ends at the large dot. Above the horizontal line, fishing exceeds Fmsy. Left of
      the vertical line, the stock is below ${sizeName}.` : '';
    if (path.length) StockCharts.kobe(byId('kobe'), path, `${estimates.b_bmsy ? 'B' : 'SSB'} / ${sizeName}`);
    return path.length > 0;
  }

  return { show: (stock, method) => [showAlert, showWords, showFigures].forEach(part => part(stock, method)), showKobe };
})();
