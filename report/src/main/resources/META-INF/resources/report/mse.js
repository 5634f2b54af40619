/* Fills in the report of a closed loop. */
Reports.define('mse', first => {
  'use strict';

  const { byId, make, options, count, number, readable } = Elements;
  const { draw, style, tooltip, valueAxis, guide } = Charts.parts;
  const MEASURES = [['ssb', 'Spawning biomass'], ['catch', 'Catch'], ['fbar', 'Fbar'], ['recruitment', 'Recruitment']];
  const GREY = '#7b8794';
  const FILLS = { safe: '#7fd4b9', safeInDoubt: '#d5f0e7', unsafe: '#f0b48c', unsafeInDoubt: '#fbe6d8' };
  const short = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 }).format;
  const percent = share => number(100 * share) + '%';
  const named = rule => (rule.knowledge === 'shortcut' && !rule.label.includes('shortcut') ? `${rule.label} (shortcut)` : rule.label);
  let study = first;

  function showTrade(scenario) {
    const period = byId('period').value;
    const holder = byId('trade');
    const point = rule => [100 * rule[period].risk3[0], rule[period].catch[0], named(rule)];
    const cross = (rule, index) => {
      const [x, y] = point(rule);
      const [across, up] = [200 * rule[period].risk3[1], 2 * rule[period].catch[1]];
      return [[[Math.max(0, x - across), y], [Math.min(100, x + across), y]], [[x, Math.max(0, y - up)], [x, y + up]]].map(data =>
        ({ type: 'line', data, silent: true, showSymbol: false, lineStyle: { width: 1, color: style(index).colour } }));
    };
    const cells = scenario.grids.flatMap(grid => grid.cells);
    Charts.clear(holder);
    const figure = draw(holder, '', `Catch against risk in the ${period} term`, 340, {
      grid: { left: 66, right: 24, top: 14, bottom: 46 },
      xAxis: valueAxis('Risk 3 (%)', 28, { min: 0 }),
      yAxis: valueAxis('Catch', 50, { min: 0, axisLabel: { formatter: short } }),
      tooltip: tooltip('item', ({ value }) => [value[2], `Catch: ${readable(value[1])}`, `Risk 3: ${number(value[0])}%`]),
      series: [{ type: 'scatter', data: cells.map(point), color: GREY, symbolSize: 5 },
        ...scenario.rules.flatMap((rule, index) => [...cross(rule, index),
          { type: 'scatter', data: [point(rule)], color: style(index).colour, symbol: style(index).shape, symbolSize: 12, z: 3 }]),
        { type: 'scatter', data: [[200 * study.acceptedRisk, 0]], symbolSize: 0, silent: true }, guide([{ xAxis: 100 * study.acceptedRisk }])],
    });
    figure.append(Charts.legend(make('div', [], 'legend'), scenario.rules.map((rule, index) => ({ name: named(rule), index, markOnly: true }))));
    if (cells.length) figure.append(make('p', 'Grey dots are the cells of a grid.'));
  }

  function showGrid(grid) {
    const levels = [0, 1].map(axis => [...new Set(grid.cells.map(cell => cell.at[axis] ?? ''))].sort((a, b) => a - b));
    const axis = (rank, nameGap) => ({
      type: 'category', data: levels[rank].map(level => level.toLocaleString('en-US', { maximumSignificantDigits: 6 })),
      name: grid.axes[rank] ?? '', nameLocation: 'middle', nameGap, axisTick: { show: false },
    });
    const roomy = byId('grids').clientWidth / levels[0].length > 56;
    const data = grid.cells.map(cell => ({
      value: [levels[0].indexOf(cell.at[0]), levels[1].indexOf(cell.at[1] ?? '')], cell,
    })).sort((a, b) => (a.cell.label === grid.best) - (b.cell.label === grid.best));
    const renderItem = ({ dataIndex }, api) => {
      const { value, cell } = data[dataIndex];
      const [[x, y], [width, height]] = [api.coord(value), api.size([1, 1])];
      const best = cell.label === grid.best;
      return {
        type: 'rect', shape: { x: x - width / 2, y: y - height / 2, width, height },
        style: {
          fill: FILLS[(cell.long.safe ? 'safe' : 'unsafe') + (cell.long.doubtful ? 'InDoubt' : '')], stroke: best ? '#1d2733' : '#fff', lineWidth: best ? 3 : 1,
        },
        textConfig: { position: 'inside' },
        textContent: { style: { text: roomy ? `${short(cell.long.catch[0])}\n${percent(cell.long.risk3[0])}` : '', fill: '#1d2733', lineHeight: 15 } },
      };
    };
    draw(byId('grids'), named({ ...grid.cells[0], label: grid.name }), `Long-term catch and risk over the grid ${grid.name}`, 70 + 44 * levels[1].length, {
      grid: { left: 90, right: 20, top: 10, bottom: 50 },
      xAxis: axis(0, 28),
      yAxis: axis(1, 72),
      tooltip: tooltip('item', ({ dataIndex }) => {
        const { label, long } = data[dataIndex].cell;
        return [label, `Catch: ${readable(long.catch[0])}`, `Risk 3: ${percent(long.risk3[0])}`];
      }),
      series: [{ type: 'custom', renderItem, data: data.map(({ value }) => value) }],
    });
  }

  /** A measure from the past on, as a band with its median, and then the single replicates. */
  function course(scenario, rule, measure, index) {
    const [past, future] = [scenario.past[measure], rule.bands[measure]];
    const joined = key => [...past[key], ...future[key]];
    const { firstYear } = past;
    return [{ name: 'Median', index, firstYear, values: joined('values'), low: joined('low'), high: joined('high'), solid: true },
      ...future.examples.map((values, rank) => ({
        name: `Replicate ${rank + 1}`, index: 6, firstYear: future.firstYear - 1, thin: true, solid: true,
        values: [(past.examples[rank] ?? past.examples[0]).at(-1), ...values],
      }))];
  }

  function showCourses(scenario) {
    const holder = byId('courses');
    Charts.clear(holder);
    scenario.rules.forEach((rule, index) => {
      const panels = make('div', [], 'panels');
      holder.append(make('h3', named(rule)), panels);
      for (const [measure, axis] of MEASURES) {
        const levels = measure === 'ssb' ? [{ name: 'Blim', value: scenario.blim, role: 'limit' }] : [];
        StockCharts.overTime(panels, { caption: axis, axis, levels, height: 220, series: course(scenario, rule, measure, index) });
      }
      panels.style.alignItems = 'start';
    });
    if (!scenario.rules.length) return;
    const panels = make('div', [], 'panels wide');
    holder.append(make('h3', 'Risk'), panels);
    StockCharts.overTime(panels, {
      caption: 'The chance that SSB is below Blim', axis: 'Risk (%)', levels: [{ name: '5%', value: 100 * study.acceptedRisk, role: 'precaution' }],
      series: scenario.rules.map((rule, index) =>
        ({ name: named(rule), key: named(rule), index, firstYear: rule.firstYear, values: rule.riskByYear.map(risk => 100 * risk) })),
    });
  }

  const chosen = () => study.scenarios[Number(byId('scenario').value)];

  function show() {
    const scenario = chosen();
    const facts = [['Replicates', count(study.replicates)], ['Years', count(study.years)], ['Scenarios', count(study.scenarios.length)], ['Seed', String(study.seed)]];
    byId('facts').replaceChildren(...facts.map(([name, value]) => make('div', [make('dt', name), make('dd', value)])));
    Object.assign(byId('partial'), {
      hidden: study.fits === study.totalFits, textContent: `Partial results, from ${count(study.fits)} of ${count(study.totalFits)} yearly decisions.`,
    });
    byId('warnings').replaceChildren(...scenario.warnings.map(text => make('p', text, 'warning')));
    byId('verdicts').replaceChildren(...scenario.verdicts.map(text => make('li', text)));
    byId('table').replaceChildren(...(scenario.rules.length ? [Downloads.table(scenario.table)] : []));
    byId('trade-section').hidden = !scenario.rules.length && !scenario.grids.length;
    byId('grid-section').hidden = !scenario.grids.length;
    byId('course-section').hidden = !scenario.rules.length;
    showTrade(scenario);
    Charts.clear(byId('grids'));
    scenario.grids.forEach(showGrid);
    showCourses(scenario);
  }

  document.title = `${study.title}: closed loop`;
  byId('title').textContent = study.title;
  byId('notes').textContent = study.notes;
  byId('footer').textContent = `Otolith ${study.version}, run ${study.run}. The figures are in performance.csv and trajectories.csv.`;
  options(byId('scenario'), study.scenarios.map(({ name }, position) => [String(position), name]), '0');
  byId('controls').hidden = study.scenarios.length === 1;
  options(byId('period'), ['short', 'medium', 'long'].map(period => [period, `${period} term`]), 'long');
  byId('scenario').addEventListener('change', show);
  byId('period').addEventListener('change', () => showTrade(chosen()));
  show();
  return {
    update(newer) {
      study = newer;
      show();
    },
  };
});
