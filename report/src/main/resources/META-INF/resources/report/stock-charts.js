/* The charts of an assessment, built from the parts of Charts. */
const StockCharts = (() => {
  'use strict';

  const { draw, style, tooltip, valueAxis, guide } = Charts.parts;
  const GRID = { left: 66, right: 20, top: 14, bottom: 42 };
  const ROLES = {
    target: { colour: '#009e73', dash: 'solid' }, precaution: { colour: '#3a4552', dash: [2, 3] }, limit: { colour: '#d55e00', dash: [7, 3] },
    guide: { colour: '#9aa5b1', dash: 'solid' },
  };
  const short = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 }).format;
  const { precise } = Elements;
  const byYear = (firstYear, values) => values.map((value, offset) => [firstYear + offset, value]);

  const amountAxis = (name, more) => valueAxis(name, 50, { axisLabel: { formatter: short, hideOverlap: true }, ...more });

  /** An axis that reaches `top`. Many thousands of fish are shown as millions or billions, since '3M' of thousands is easily misread. */
  function heightAxis(name, top, more) {
    if (!name.endsWith('(thousands)') || top < 5000) return amountAxis(name, more);
    const [unit, size] = top < 5e6 ? ['(millions)', 1e3] : ['(billions)', 1e6];
    return amountAxis(name.replace(/\(thousands\)$/, unit), { ...more, axisLabel: { formatter: value => precise(value / size), hideOverlap: true } });
  }

  /** Whole numbers, such as years, from `min` to `max`; the ends are not round, so they carry no label. */
  const wholeAxis = (name, min, max, gap = 26) => valueAxis(name, gap, {
    min, max, minInterval: 1, splitNumber: 4, splitLine: { show: false },
    axisLabel: { formatter: String, hideOverlap: true, showMinLabel: Number.isInteger(min) && min % 10 === 0, showMaxLabel: false },
  });

  /** The area between two limits, given as [x, y] points. It is cut off at the top of the axis. */
  const band = (low, high, index) => ({
    type: 'custom', silent: true, clip: true, tooltip: { show: false }, data: [[low[0][0], 0]],
    renderItem: (_, api) => {
      const side = points => points.filter(([, value]) => value !== null).map(point => api.coord(point)).map(([x, y]) => [x, Math.max(y, -1000)]);
      return { type: 'polygon', shape: { points: [...side(low), ...side(high).reverse()] }, style: { fill: style(index).colour + '30' } };
    },
  });

  /** The limits of bars, as a stroke through each. */
  const whiskers = (low, high) => ({
    type: 'custom', silent: true, clip: true, z: 3, tooltip: { show: false }, data: [[low[0][0], 0]],
    renderItem: (_, api) => ({
      type: 'group',
      children: low.map((point, rank) => [point, high[rank]]).filter(ends => ends.every(([, value]) => value !== null))
        .map(ends => ends.map(end => api.coord(end)))
        .map(([[x, y1], [, y2]]) => ({ type: 'line', shape: { x1: x, x2: x, y1, y2: Math.max(y2, -1000) }, style: { stroke: '#1d2733', lineWidth: 0.8 } })),
    }),
  });

  /** A reference line through two points. */
  const level = (role, data) => ({
    type: 'line', data, silent: true, showSymbol: false, z: 1, tooltip: { show: false },
    lineStyle: { color: ROLES[role].colour, type: ROLES[role].dash, width: 1.5 },
  });

  /** Puts a legend under a figure, if it has entries or reference lines. */
  function addKey(figure, entries, levels) {
    const all = [...entries, ...levels.map(({ name, role }) => ({ name, line: ROLES[role] }))];
    if (all.length) figure.append(Charts.legend(Elements.make('div', [], 'legend'), all));
  }

  /** An unseen point, which makes an axis reach it. */
  const reaching = point => ({ type: 'scatter', data: [point], symbolSize: 0, silent: true, tooltip: { show: false } });

  /**
   * Values by year. Each series is {name, index, firstYear, values}, and may have `low` and `high` limits, be `thin`,
   * `solid`, `dots` or `bars`, have an `endDot`, or have a `key` in the legend. `levels` are lines of {name, value, role}.
   */
  function overTime(container, { caption, axis, series, fromYear, log, levels = [], height = 250 }) {
    const first = fromYear ?? Math.min(...series.map(one => one.firstYear));
    const last = Math.max(...series.map(one => one.firstYear + one.values.length - 1));
    const shown = one => byYear(one.firstYear, one.values).filter(([year]) => year >= first)
      .map(([year, value]) => [year, log && !(value > 0) ? null : value]);
    const top = Math.max(...series.flatMap(shown).map(([, value]) => value ?? 0));
    // Limits far above the estimates would flatten them.
    const reach = Math.min(2 * top, Math.max(top, ...series.flatMap(one => one.high ?? [])));
    const limits = one => (one.bars ? whiskers : band)(byYear(one.firstYear, one.low), byYear(one.firstYear, one.high), one.index);
    const figure = draw(container, caption, `${axis} by year`, height, {
      grid: GRID,
      xAxis: wholeAxis('Year', first - 0.5, last + 0.5),
      yAxis: heightAxis(axis, top, log ? { type: 'log' } : { min: 0 }),
      tooltip: tooltip('axis', items => ['Year ' + items[0].value[0], ...items.map(item => `${item.seriesName}: ${precise(item.value[1])}`)]),
      series: [...series.filter(one => one.low).map(limits), ...series.map(one => {
        const data = shown(one);
        return {
          type: (one.bars && 'bar') || (one.dots && 'scatter') || 'line', name: one.name, data,
          color: style(one.index).colour + (one.bars && one.low ? '90' : ''), barGap: '-100%',
          symbol: 'circle', showSymbol: Boolean(one.endDot), emphasis: { disabled: true },
          symbolSize: (_, item) => (!one.endDot || item.dataIndex === data.length - 1 ? 6 : 0),
          lineStyle: { width: one.thin ? 1 : 2.2, type: one.solid ? 'solid' : style(one.index).dash },
        };
      }), ...levels.map(({ role, value }) => level(role, [[first - 0.5, value], [last + 0.5, value]])), ...(log ? [] : [reaching([first, reach])])],
    });
    addKey(figure, series.filter(one => one.key).map(({ key, index, bars }) => ({ name: key, index, block: bars })), levels);
  }

  /**
   * One amount against another. Each series is {name, index, points} of [x, y, label], and may be `dots`, or have `low` and `high`
   * points. `levels` are horizontal lines of {name, value, role}, or `upright` ones.
   */
  function against(container, { caption, xAxis, yAxis, series, levels = [], top, height = 300 }) {
    const right = Math.max(...series.flatMap(one => one.points.map(([x]) => x)));
    const highest = Math.max(...series.flatMap(one => one.points.map(([, y]) => y ?? 0)));
    const reach = Math.min(2 * highest, Math.max(highest, ...series.flatMap(one => one.high ?? []).map(([, y]) => y ?? 0)));
    const figure = draw(container, caption, `${yAxis} against ${xAxis}`, height, {
      grid: GRID,
      xAxis: { ...amountAxis(xAxis, { min: 0 }), nameGap: 26 },
      yAxis: heightAxis(yAxis, highest, { min: 0, max: top }),
      tooltip: tooltip('item', ({ seriesName, value }) => [value[2] ?? seriesName, `${xAxis}: ${precise(value[0])}`, `${yAxis}: ${precise(value[1])}`]),
      series: [...series.filter(one => one.low).map(one => band(one.low, one.high, one.index)), ...series.map(one => ({
        type: one.dots ? 'scatter' : 'line', name: one.name, data: one.points, color: style(one.index).colour, showSymbol: false,
        symbol: style(one.index).shape, symbolSize: 7, lineStyle: { width: 2.2, type: style(one.index).dash },
      })), ...levels.map(({ role, value, upright }) => ({
        ...reaching(upright ? [value, 0] : [right, value]),
        markLine: { ...guide([upright ? { xAxis: value } : { yAxis: value }]).markLine, precision: 8, lineStyle: level(role).lineStyle },
      })), reaching([0, reach])],
    });
    addKey(figure, series.map(({ name, index, dots }) => ({ name, index, markOnly: dots, line: dots ? undefined : style(index) })), levels);
  }

  /** Residuals by year and age, all panels on the same run of years so that they line up. */
  function bubbles(container, { caption, firstYear, firstAge, byAge, years }) {
    const points = byAge.flatMap((values, age) => byYear(firstYear, values)
      .filter(([, value]) => value !== null).map(([year, value]) => [year, String(firstAge + age), value]));
    const unit = () => Math.min(11, 1.1 * (container.clientWidth - 90) / (years[1] - years[0] + 1));
    const series = (kept, itemStyle) => ({
      type: 'scatter', data: points.filter(point => kept(point[2])), itemStyle, symbolSize: point => unit() * Math.sqrt(Math.min(9, Math.abs(point[2]))),
    });
    const single = byAge.length === 1;
    draw(container, caption, `Residuals of ${caption}`, 70 + Math.min(600, 22 * byAge.length), {
      grid: GRID,
      xAxis: wholeAxis('Year', years[0] - 1, years[1] + 1),
      yAxis: {
        type: 'category', data: byAge.map((_, age) => String(firstAge + age)), name: single ? '' : 'Age', nameLocation: 'middle', nameGap: 32,
        axisLabel: { show: !single }, axisTick: { show: false }, axisLine: { show: false },
      },
      tooltip: tooltip('item', ({ value }) => [single ? `${value[0]}` : `${value[0]}, age ${value[1]}`, `${Elements.number(value[2], 2)} standard deviations`]),
      series: [series(value => value >= 0, { color: style(0).colour, opacity: 0.65 }),
        series(value => value < 0, { color: 'rgba(0,0,0,0)', borderColor: style(1).colour, borderWidth: 1.3, opacity: 1 })],
    });
  }

  /** A curve of [x, y] points, with [x, y, name] marks on it, which take the styles from 1 on. */
  function curve(container, { caption, xAxis, yAxis, points, marks }) {
    draw(container, caption, `${yAxis} against ${xAxis}`, 250, {
      grid: GRID,
      xAxis: valueAxis(xAxis, 26),
      yAxis: amountAxis(yAxis, { min: 0 }),
      tooltip: tooltip('item', ({ value }) => [value[2] ?? '', `${xAxis} ${precise(value[0])}`, `${yAxis} ${precise(value[1])}`]),
      series: [{ type: 'line', data: points, showSymbol: false, color: style(0).colour }, ...marks.map((mark, rank) => ({
        type: 'scatter', data: [mark], symbolSize: 11, color: style(rank + 1).colour, symbol: style(rank + 1).shape,
      }))],
    });
  }

  /** The path of [relative stock size, F over Fmsy, year] through the four quadrants. */
  function kobe(container, path, xAxis) {
    const reach = axis => Math.ceil(2 * Math.max(2, ...path.map(point => 1.05 * point[axis]))) / 2;
    const area = (from, to, color) => [{ coord: from, itemStyle: { color } }, { coord: to }];
    const ends = [path[0], path.at(-1)].map((value, end) => ({ value, symbolSize: end ? 14 : 8 }));
    draw(container, 'Kobe plot', `Kobe plot of F / Fmsy against ${xAxis}`, 380, {
      grid: GRID,
      xAxis: valueAxis(xAxis, 26, { min: 0, max: reach(0) }),
      yAxis: valueAxis('F / Fmsy', 40, { min: 0, max: reach(1) }),
      tooltip: tooltip('item', ({ value }) => [`Year ${value[2]}`, `${xAxis}: ${precise(value[0])}`, `F / Fmsy: ${precise(value[1])}`]),
      series: [{
        type: 'line', data: path, color: '#3a4552', symbol: 'circle', symbolSize: 5, lineStyle: { width: 1 },
        markArea: { silent: true, data: [area([0, 1], [1, reach(1)], '#d55e0030'), area([1, 0], [reach(0), 1], '#009e7330'),
          area([0, 0], [1, 1], '#f0e44230'), area([1, 1], [reach(0), reach(1)], '#f0e44230')] },
      }, {
        type: 'scatter', data: ends, color: style(0).colour, label: { show: true, position: 'top', formatter: item => item.value[2] },
      }, guide([{ xAxis: 1 }, { yAxis: 1 }])],
    });
  }

  return { overTime, against, bubbles, curve, kobe };
})();
