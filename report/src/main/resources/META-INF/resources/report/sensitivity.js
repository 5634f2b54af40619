/* Fills in the report of a sensitivity analysis. */
Reports.define('sensitivity', analysis => {
  'use strict';

  const { byId, make, table, options, number } = Elements;
  const { draw, style, tooltip, valueAxis, guide } = Charts.parts;
  const LEAST_SHOWN = 0.5;
  const MOST_ROWS = 30;

  /** The subjects whose changes move an output, the widest first, each with its [percent, change] pairs. */
  function subjects(column) {
    const found = new Map();
    for (const { subject, change, percents } of analysis.results) {
      if (percents[column] !== null) found.set(subject, [...(found.get(subject) ?? []), [percents[column], change]]);
    }
    const width = bars => Math.max(0, ...bars.map(bar => bar[0])) - Math.min(0, ...bars.map(bar => bar[0]));
    return [...found].map(([subject, bars]) => ({ subject, bars, width: width(bars) })).sort((a, b) => b.width - a.width);
  }

  function showTornado() {
    const column = analysis.outputs.findIndex(([id]) => id === byId('output').value);
    const all = subjects(column);
    const rows = all.filter(row => row.width >= LEAST_SHOWN).slice(0, MOST_ROWS);
    const holder = byId('tornado');
    Charts.clear(holder);
    byId('left-out').textContent = rows.length < all.length
      ? `${all.length - rows.length} more things were changed, each with less effect than ${rows.length ? 'these' : LEAST_SHOWN + '%'}.` : '';
    if (!rows.length) return;
    const axis = `Change in ${analysis.outputs[column][1].replace(/^(\w)(?=[a-z])/, first => first.toLowerCase())} (%)`;
    const reach = Math.max(analysis.threshold, ...rows.flatMap(row => row.bars.map(bar => Math.abs(bar[0]))));
    const narrow = holder.clientWidth < 600;
    const end = Charts.limits([reach * (narrow ? 2 : 1.3)]).max;
    const labelWidth = Math.min(260, holder.clientWidth * 0.36);
    const series = Array.from({ length: Math.max(...rows.map(row => row.bars.length)) }, (_, place) => ({
      type: 'bar', barGap: '10%', barCategoryGap: '20%',
      data: rows.map(({ bars }) => (bars[place] ? {
        value: bars[place][0], change: bars[place][1], itemStyle: { color: style(bars[place][0] < 0 ? 1 : 0).colour },
        label: { show: true, position: bars[place][0] < 0 ? 'left' : 'right', fontSize: 10, color: '#1d2733', formatter: item => item.data.change },
      } : '-')),
    }));
    draw(holder, '', 'Tornado chart: ' + axis, rows.length * (12 * series.length + 8) + 70, {
      grid: { left: labelWidth + 16, right: 20, top: 10, bottom: 50 },
      xAxis: valueAxis(axis, 28, { min: -end, max: end }),
      yAxis: {
        type: 'category', data: rows.map(row => row.subject), inverse: true, axisTick: { show: false },
        axisLabel: { color: '#3a4552', interval: 0, width: labelWidth, overflow: 'break' },
        splitArea: { show: true, interval: 0, areaStyle: { color: ['rgba(0,0,0,0)', 'rgba(120,140,160,.08)'] } },
      },
      tooltip: tooltip('item', item => [`${item.name}: ${item.data.change}`, number(item.value) + '%']),
      series: [...series, guide([{ xAxis: -analysis.threshold }, { xAxis: analysis.threshold }])],
    });
  }

  function showChanges() {
    const rows = analysis.results.filter(result => result.flags.length || !byId('flagged').checked).map(result => [
      result.kind, result.subject, result.change, result.flags.map(flag => (flag === 'failed' ? result.status : flag)).join(', '),
      ...result.percents.map(percent => number(percent))]);
    byId('changes').replaceChildren(rows.length
      ? table(['Kind', 'Subject', 'Change', 'Flags', ...analysis.outputs.map(([, title]) => title)], rows, 4)
      : make('p', 'No change is flagged. Clear the box to see them all.'));
  }

  document.title = `${analysis.name}: sensitivity`;
  byId('title').textContent = analysis.name;
  byId('extent').textContent = `${analysis.label}; ${analysis.extent}.`;
  byId('warnings').append(...analysis.warnings.map(text => make('p', text, 'warning')));
  byId('notes').append(...analysis.notes.map(text => make('li', text)));
  byId('footer').textContent = `Otolith ${analysis.version}. The figures are in sensitivity.csv.`;
  if (!analysis.results.length) {
    ['tornado-section', 'base-section', 'changes-section'].forEach(id => { byId(id).hidden = true; });
    return;
  }
  byId('count').textContent = analysis.count;
  byId('base').append(table(analysis.base.header, analysis.base.rows, 1));
  options(byId('output'), analysis.outputs, analysis.headline);
  byId('output').addEventListener('change', showTornado);
  byId('flagged').addEventListener('change', showChanges);
  showTornado();
  showChanges();
});
