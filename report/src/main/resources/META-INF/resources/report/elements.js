/* Builds page elements. Text is only ever set as text, so nothing a user wrote can become markup. */
const Elements = (() => {
  'use strict';

  const byId = id => document.getElementById(id);

  function make(tag, content = [], className = '') {
    const element = document.createElement(tag);
    if (className) element.className = className;
    element.append(...[].concat(content));
    return element;
  }

  function svg(tag, attributes) {
    const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    return element;
  }

  /** A table whose first `textColumns` columns hold text, and the rest figures. A row of one cell spans it. */
  function table(header, rows, textColumns) {
    const line = (cells, tag) =>
      make('tr', cells.map((cell, column) => Object.assign(
        make(tag, cell instanceof Node ? cell : String(cell), column < textColumns ? '' : 'figure'), { colSpan: cells.length === 1 ? header.length : 1 })));
    return make('table', [make('thead', line(header, 'th')), make('tbody', rows.map(row => line(row, 'td')))]);
  }

  /** Fills a select with [value, text] pairs. */
  function options(select, pairs, chosen) {
    select.replaceChildren(...pairs.map(([value, text]) => new Option(text, value, false, value === chosen)));
  }

  function number(value, places = 1) {
    if (value === null || value === undefined) return '–';
    const text = Math.abs(value) >= 1e5 ? value.toExponential(1) : value.toFixed(places);
    return Number(text) === 0 ? text.replace('-', '') : text.replace(/^-/, '−');
  }

  const count = value => value.toLocaleString('en-US');
  const precise = value => ((value ?? null) === null ? '–' : value.toLocaleString('en-US', { maximumSignificantDigits: 4 }));
  const whole = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 }).format;

  /** Three digits for a small number, and a whole number with its thousands marked for a large one. */
  function readable(value) {
    if (value === null) return '–';
    return value === 0 || Math.abs(value) >= 99.95 ? whole(value) : value.toPrecision(3);
  }

  return { byId, make, svg, table, options, number, count, precise, readable };
})();
