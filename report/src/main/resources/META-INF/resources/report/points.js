/* Fills the report on a stock's reference points. */
Reports.define('points', stock => {
  'use strict';

  const { byId } = Elements;
  const { withUnit, lines } = StockReport;
  const { units, points } = stock;
  const upright = wanted => lines(wanted, points).map(line => ({ ...line, upright: true }));

  /** A column of some rows against their first; and the same with the next two columns as its limits. */
  const column = (rows, index) => rows.map(row => [row[0], row[index]]);
  const spread = (rows, index) => ({ points: column(rows, index), low: column(rows, index + 1), high: column(rows, index + 2) });

  function showRecruitment() {
    const dots = { name: 'Year classes', index: 6, dots: true, points: stock.pairs.rows.map(([year, ssb, recruits]) => [ssb, recruits, `Spawned in ${year}`]) };
    const draw = (caption, series) => StockCharts.against(byId('recruitment'), {
      caption, xAxis: withUnit('SSB', units.weight), yAxis: withUnit('Recruits', units.numbers), series: [dots, ...series],
      levels: upright({ blim: 'limit', bpa: 'precaution' }),
    });
    draw('Each model, with its weight', stock.curves.map((curve, rank) =>
      ({ name: `${curve.model} ${Math.round(100 * curve.weight)}%`, index: [0, 3, 4][rank], points: curve.points })));
    if (!stock.band.length) return;
    draw('The models together', [{ name: 'Median curve', index: 0, ...spread(stock.band, 1) }]);
    byId('fits').append(Downloads.table(stock.fits));
  }

  function showCurves({ rows }) {
    const draw = (caption, yAxis, series, levels, top) => StockCharts.against(byId('curves'), { caption, xAxis: 'Fbar', yAxis, series, levels, top });
    const hasDiscards = rows.some(row => row[4] > 1.001 * row[1]);
    draw('Yield', withUnit('Yield', units.weight),
      [{ name: hasDiscards ? 'Landings' : 'Catch', index: 0, ...spread(rows, 1) }, ...(hasDiscards ? [{ name: 'Catch', index: 4, points: column(rows, 4) }] : [])],
      upright({ fmsy: 'target', fmsy_lower: 'precaution', fmsy_upper: 'precaution' }));
    draw('Spawning biomass', withUnit('SSB', units.weight), [{ name: 'SSB', index: 0, ...spread(rows, 7) }],
      [...upright({ fmsy: 'target' }), ...lines({ bpa: 'precaution', blim: 'limit' }, points)]);
    draw('Risk of falling below Blim', 'P(SSB < Blim)',
      [{ name: 'Constant F', index: 0, points: column(rows, 10) }, { name: 'With the advice rule', index: 3, points: column(rows, 11) }],
      [...upright({ fmsy: 'target', fp05: 'precaution', flim: 'limit' }), { name: '5%', value: 0.05, role: 'guide' }], 1);
  }

  StockReport.showHeader(stock, false);
  byId('extent').textContent = `Data: ${stock.extent}. Estimator: ${stock.estimator}. ${StockReport.unitsSentence(units)}`;
  byId('points').append(Downloads.table(stock.table));
  byId('recruitment-section').hidden = !stock.pairs.rows.length;
  byId('curves-section').hidden = !stock.equilibrium.rows.length;
  if (stock.pairs.rows.length) showRecruitment();
  if (stock.equilibrium.rows.length) showCurves(stock.equilibrium);
  byId('tables').append(...[stock.pairs, stock.equilibrium, stock.settings].filter(one => one.rows.length).map(Downloads.foldedTable));
  StockReport.showRecord(stock);
});
