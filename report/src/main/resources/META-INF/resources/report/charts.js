/* The charts, drawn with Apache ECharts. They know nothing of the page that holds them. */
const Charts = (() => {
  'use strict';

  // Okabe and Ito's colours, which colour-blind readers can tell apart; dashes and shapes repeat the distinction.
  const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
  const DASHES = ['solid', [7, 3], [2, 2], [9, 3, 2, 3]];
  const SHAPES = ['circle', 'triangle', 'rect', 'diamond'];
  const MARKS = ['M5 0a5 5 0 1 0 .01 0', 'M5 0l5 10H0', 'M1 1h8v8H1', 'M5 0l5 5-5 5-5-5'];
  const INK = '#3a4552';
  const SAVED_WIDTH = 720;
  const GUIDE = { color: '#7b8794', type: 'dashed', width: 1 };

  const style = index => ({
    colour: COLOURS[index % COLOURS.length], dash: DASHES[index % DASHES.length], shape: SHAPES[index % SHAPES.length],
  });

  const resizer = new ResizeObserver(entries => entries.forEach(entry => echarts.getInstanceByDom(entry.target)?.resize()));

  /** Removes a container's charts, and whatever else it holds. */
  function clear(container) {
    for (const holder of container.querySelectorAll('[role=img]')) {
      resizer.unobserve(holder);
      echarts.dispose(holder);
    }
    container.replaceChildren();
  }

  function render(holder, option, size) {
    const chart = echarts.init(holder, null, { renderer: 'svg', ...size });
    chart.setOption({ animation: false, textStyle: { fontFamily: 'system-ui, sans-serif', color: INK }, ...option });
    return chart;
  }

  /** Adds a figure with its SVG button, and returns it. The download has the same size whatever the window's. */
  function draw(container, caption, description, height, option) {
    const { make } = Elements;
    const holder = make('div');
    holder.style.height = height + 'px';
    const figure = make('figure', caption ? [make('figcaption', caption), holder] : holder);
    figure.append(Downloads.svgButton(figure, caption || description, () => {
      const chart = render(make('div'), option, { width: SAVED_WIDTH, height: container.matches('.panels') ? Math.max(height, 360) : height });
      const picture = chart.getDom().querySelector('svg').cloneNode(true);
      chart.dispose();
      return picture;
    }));
    container.append(figure);
    render(holder, option);
    holder.setAttribute('role', 'img');
    holder.setAttribute('aria-label', description);
    resizer.observe(holder);
    return figure;
  }

  /** No script runs while a browser lays out its pages, so the report takes their width, and redraws, just before. */
  function layOut(forPaper) {
    document.documentElement.classList.toggle('paper', forPaper);
    document.querySelectorAll('.printed details').forEach(part => { part.open = forPaper; });
    document.querySelectorAll('figure > [role=img]').forEach(holder => {
      const chart = echarts.getInstanceByDom(holder);
      chart.resize();
      chart.getZr().flush();
    });
  }
  addEventListener('beforeprint', () => layOut(true));
  addEventListener('afterprint', () => layOut(false));

  /** A tooltip whose lines are shown as text. */
  const tooltip = (trigger, linesOf) => ({
    trigger, confine: true, transitionDuration: 0, textStyle: { fontSize: 12 },
    formatter: item => linesOf(item).map(line => echarts.format.encodeHTML(line)).join('<br>'),
  });

  const valueAxis = (name, gap, more = {}) => ({
    type: 'value', name, nameLocation: 'middle', nameGap: gap, axisLine: { onZero: false },
    axisLabel: { color: INK, hideOverlap: true }, splitLine: { lineStyle: { color: '#e9edf1' } }, ...more,
  });

  const guide = data => ({
    type: 'line', data: [], markLine: { silent: true, symbol: 'none', label: { show: false }, lineStyle: GUIDE, data },
  });

  /** Round limits that hold zero and the values. A stock that ran away must not flatten the rest, so they stop at 500%. */
  function limits(values) {
    let low = 0;
    let high = 0;
    for (const value of values) {
      low = Math.min(low, value ?? 0);
      high = Math.max(high, Math.min(value ?? 0, 500));
    }
    const rough = Math.max(high - low, 0.01) / 6;
    const power = 10 ** Math.floor(Math.log10(rough));
    const interval = power * [1, 2, 5, 10].find(multiple => multiple * power >= rough);
    const round = value => Number((value * interval).toPrecision(6));
    return { min: round(Math.floor(low / interval)), max: round(Math.ceil(high / interval) || 1), interval };
  }

  /** A key to {name, index} entries. One may be `markOnly`, a `block` of colour, or a `line` of {colour, dash} of its own. */
  function legend(container, entries) {
    const { svg } = Elements;
    container.replaceChildren(...entries.map(({ name, index, markOnly, block, line }) => {
      const { colour, dash } = line ?? style(index);
      const key = svg('svg', { width: markOnly || block ? 12 : (line && 26) || 40, height: 10, 'aria-hidden': true });
      if (!line) key.append(svg('path', { d: block ? 'M0 0h12v10H0' : MARKS[index % MARKS.length], fill: colour }));
      key.append(svg('path', {
        d: line ? 'M0 5H26' : 'M14 5H40', stroke: colour, 'stroke-width': 2, 'stroke-dasharray': dash === 'solid' ? 'none' : dash.join(' '),
      }));
      return Elements.make('span', [key, name]);
    }));
    return container;
  }

  /** Rows of boxes. Each series is {name, index, boxes}, with five numbers, or nulls, for each row. */
  function boxes(container, { rows, series, axis }) {
    const scale = limits(series.flatMap(one => one.boxes.flat()));
    const labelWidth = Math.min(220, container.clientWidth * 0.36);
    const linesOfText = Math.max(...rows.map(row => row.split('\n').length));
    const rowHeight = Math.max(14 * series.length + 14, 14 * linesOfText + 12);
    const atTop = { position: 'top', name: rows.length > 6 ? axis : '', splitLine: { show: false } };
    draw(container, '', 'Box plots: ' + axis, rows.length * rowHeight + 100, {
      grid: { left: labelWidth + 16, right: 20, top: 50, bottom: 50 },
      xAxis: [valueAxis(axis, 28, scale), valueAxis(axis, 28, { ...scale, ...atTop })],
      yAxis: {
        type: 'category', data: rows, inverse: true, axisTick: { show: false }, axisLine: { show: false },
        axisLabel: { color: INK, interval: 0, width: labelWidth, overflow: 'truncate', lineHeight: 14 },
        splitArea: { show: true, interval: 0, areaStyle: { color: ['rgba(0,0,0,0)', 'rgba(120,140,160,.08)'] } },
      },
      tooltip: tooltip('item', item => {
        const [low, lower, median, upper, high] = series[item.seriesIndex].boxes[item.dataIndex].map(value => Elements.number(value));
        return [item.seriesName, ...item.name.split('\n'), `median ${median}%`, `box ${lower}% to ${upper}%`, `whiskers ${low}% to ${high}%`];
      }),
      series: [...series.map(one => ({
        type: 'boxplot', name: one.name, boxWidth: [5, 11],
        data: one.boxes.map(box => box.map(value => (value === null ? '-' : Math.min(value, scale.max)))),
        // Once the colours have run out, boxes are hollow and dashed.
        itemStyle: {
          borderColor: style(one.index).colour, borderWidth: 1.3,
          ...(one.index < COLOURS.length ? { color: style(one.index).colour + '40' } : { color: '#fff', borderType: [3, 2] }),
        },
      })), guide([{ xAxis: 0 }])],
    });
  }

  /** Lines by year. Each series is {name, index, firstYear, values}, and may be `solid`, `thin` or have an `endDot`. */
  function lines(container, { caption, series, axis, scale }) {
    const first = Math.min(...series.map(one => one.firstYear));
    const last = Math.max(...series.map(one => one.firstYear + one.values.length - 1));
    const years = Array.from({ length: last - first + 1 }, (_, offset) => String(first + offset));
    const every = [1, 2, 5, 10, 20, 50, 100].find(step => years.length / step <= 5);
    const labelled = (_, year) => Number(year) % every === 0;
    draw(container, caption, `${axis} by year: ${caption}`, 200, {
      grid: { left: 54, right: 16, top: 12, bottom: 40 },
      xAxis: {
        type: 'category', data: years, boundaryGap: false, name: 'Year', nameLocation: 'middle', nameGap: 24,
        axisLine: { onZero: false }, axisLabel: { color: INK, interval: labelled }, axisTick: { interval: labelled },
      },
      yAxis: valueAxis(axis, 36, scale),
      tooltip: tooltip('axis', items =>
        ['Year ' + items[0].name, ...items.map(item => `${item.seriesName}: ${Elements.number(item.value)}%`)]),
      series: [...series.map(one => ({
        type: 'line', name: one.name, color: style(one.index).colour, showAllSymbol: true, showSymbol: Boolean(one.endDot),
        symbol: 'circle', symbolSize: (_, item) => (!one.endDot || item.dataIndex === one.values.length - 1 ? 6 : 0),
        data: one.values, emphasis: { disabled: true },
        lineStyle: { width: one.thin ? 1 : 2.2, type: one.solid ? 'solid' : style(one.index).dash },
      })), guide([{ yAxis: 0 }])],
    });
  }

  /** Points beside a one-to-one line. Each series is {name, index, points}, with points of [x, y, label]. */
  function scatter(container, { caption, series, xAxis, yAxis }) {
    const scale = limits(series.flatMap(one => one.points.flatMap(point => point.slice(0, 2))));
    draw(container, caption, `${yAxis} against ${xAxis}`, 330, {
      grid: { left: 60, right: 20, top: 12, bottom: 48 },
      xAxis: valueAxis(xAxis, 28, scale),
      yAxis: valueAxis(yAxis, 40, scale),
      tooltip: tooltip('item', item => [item.seriesName, item.value[2],
        `${xAxis}: ${Elements.number(item.value[0])}`, `${yAxis}: ${Elements.number(item.value[1])}`]),
      series: [...series.map(one => ({
        type: 'scatter', name: one.name, data: one.points, color: style(one.index).colour,
        symbol: style(one.index).shape, symbolSize: 8,
      })), guide([[{ coord: [scale.min, scale.min] }, { coord: [scale.max, scale.max] }]])],
    });
  }

  return { clear, limits, legend, boxes, lines, scatter, parts: { draw, style, tooltip, valueAxis, guide } };
})();
