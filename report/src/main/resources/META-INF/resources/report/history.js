/* The historical retrospective of a live stock: every version's assessment on the same axes. */
Reports.define('history', data => {
  'use strict';

  const { byId, make, table, options, number, precise } = Elements;
  const { stock, version, titles, assessments } = data;
  const newest = assessments.at(-1);
  const size = one => one.estimates.ssb ?? one.estimates.biomass;
  const lastYear = series => series.firstYear + series.values.length - 1;
  // There are seven colours. With more versions than that, all the oldest share the last.
  const NAMED = 7;

  function shown() {
    if (byId('versions').value === 'all') return assessments;
    return assessments.filter((one, rank) => one === newest || lastYear(size(assessments[rank + 1])) !== lastYear(size(one)));
  }

  function drawPanels(chosen) {
    const lines = chosen.map((one, rank) => {
      const age = chosen.length - 1 - rank;
      return { one, name: `Version ${one.version}`, index: Math.min(age, NAMED - 1), thin: age >= NAMED - 1 && chosen.length > NAMED };
    });
    const earlier = lines.filter(line => line.thin);
    Charts.legend(byId('legend'), [...lines.filter(line => !line.thin).reverse(),
      ...(earlier.length ? [{ name: `${earlier.length} earlier versions`, index: NAMED - 1 }] : [])]);
    Charts.clear(byId('panels'));
    for (const [id, title] of Object.entries(titles)) {
      const series = lines.filter(line => line.one.estimates[id])
        .map(({ one, ...line }) => ({ ...line, ...one.estimates[id], endDot: true }));
      if (!series.length) continue;
      const fromYear = Math.max(Math.min(...series.map(one => one.firstYear)), Math.max(...series.map(lastYear)) - Number(byId('years').value) + 1);
      StockCharts.overTime(byId('panels'), { caption: title, axis: title, series, fromYear });
    }
  }

  function drawTable(chosen) {
    const bases = [...new Set(chosen.flatMap(one => one.catchOptions.map(option => option.basis)))];
    const rows = chosen.map(one => {
      const year = lastYear(size(one));
      const hindsight = size(newest).values[year - size(newest).firstYear];
      return [one.version, one.assessedAt.slice(0, 16).replace('T', ' '), year, precise(size(one).values.at(-1)),
        one === newest || !hindsight ? '–' : number(100 * (size(one).values.at(-1) / hindsight - 1)) + '%',
        ...(bases.length ? [one.catchOptions[0]?.year ?? '–'] : []),
        ...bases.map(basis => precise(one.catchOptions.find(option => option.basis === basis)?.weight))];
    });
    byId('table').replaceChildren(table(
      ['Version', 'Assessed (UTC)', 'Year', titles.ssb ?? titles.biomass, 'Hindsight',
        ...(bases.length ? ['Advice for'] : []), ...bases.map(basis => 'Catch at ' + basis)],
      rows.reverse(), 2));
  }

  function draw() {
    drawPanels(shown());
    drawTable(shown());
  }

  document.title = `${stock}: historical retrospective`;
  byId('title').textContent = stock;
  byId('footer').textContent = 'Made by Otolith, with Apache ECharts (Apache License 2.0).';
  if (!newest || newest.version < version) {
    byId('warnings').append(make('p', `The newest data, version ${version}, have no good assessment.`, 'warning'));
  }
  byId('controls').hidden = document.querySelector('main').hidden = !newest;
  if (newest) {
    options(byId('versions'), [['all', 'All'], ['yearly', 'The last for each year']], 'all');
    options(byId('years'), [['20', 'The last 20'], ['10000', 'All']], '20');
    byId('versions').onchange = byId('years').onchange = draw;
    draw();
  }
});
