/* Saves parts of a report as files: a table as CSV, a figure as SVG, and the files that the page holds. */
const Downloads = (() => {
  'use strict';

  const { make, svg } = Elements;
  // TableWorkbook.java has the same rule for figures, and CsvWriter.java for formulas.
  const FIGURE = /^[-+]?\d[\d,]*(\.\d+)?(e[-+]?\d{1,3})?%?$/;
  const FORMULA = /^(?!-?\d*\.?\d+([eE][-+]?\d+)?$)\s*[-=+@]/;
  const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
  const MANY_COLUMNS = 11;
  const LINE = 20;
  const LETTER = 7;

  const fileName = title => title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 60).replace(/^-|-$/g, '') || 'otolith';

  /** `content` is called for the file's text or bytes when the button is pressed. */
  function button(label, name, type, content) {
    const control = Object.assign(make('button', label, 'download'), { type: 'button', title: `Download ${name}` });
    control.setAttribute('aria-label', `${label}: download ${name}`);
    control.addEventListener('click', () => {
      const href = URL.createObjectURL(new Blob([content()], { type }));
      Object.assign(make('a'), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    });
    return control;
  }

  function csvCell(cell, isFigure) {
    if (typeof cell !== 'string') return cell ?? '';
    if (isFigure && FIGURE.test(cell)) return cell.replace(/^\+|,/g, '');
    if (isFigure && cell === '-') return '';
    const text = FORMULA.test(cell) ? `'${cell}` : cell;
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  function csvButton({ title, header, rows, text_columns: textColumns }) {
    const line = (cells, firstFigure) => header.map((_, column) => csvCell(cells[column], column >= firstFigure)).join(',') + '\n';
    return button('CSV', fileName(title) + '.csv', 'text/csv', () => line(header, Infinity) + rows.map(row => line(row, textColumns)).join(''));
  }

  function scrolling({ header, rows, text_columns: textColumns }) {
    const shown = (cell, column) => (typeof cell === 'string' || column < textColumns ? cell : Elements.readable(cell));
    const element = Elements.table(header, rows.map(row => row.map(shown)), textColumns);
    element.classList.toggle('dense', header.length > MANY_COLUMNS);
    element.querySelectorAll('td').forEach(cell => cell.classList.toggle('prose', cell.textContent.length > 40 && cell.textContent.includes(' ')));
    return Object.assign(make('div', element, 'scroll'), { tabIndex: 0 });
  }

  /** A table of {title, header, rows, text_columns} under its title, with its button. */
  const table = listing => make('div', [make('div', [make('h3', listing.title), csvButton(listing)], 'heading'), scrolling(listing)], 'listing');

  /** The same for a long one, which stays folded until it is asked for. */
  const foldedTable = listing => make('details', [make('summary', listing.title), csvButton(listing), scrolling(listing)]);

  /** A picture that stands alone: the title, the chart, and the entries of the page's legend for it. */
  function picture(title, chart, legend) {
    const [width, height] = ['width', 'height'].map(side => Number(chart.getAttribute(side)));
    const text = (words, attributes) => Object.assign(svg('text', { fill: '#1d2733', ...attributes }), { textContent: words });
    const placed = (part, x, y) => {
      const group = svg('g', { transform: `translate(${x} ${y})` });
      group.append(part);
      return group;
    };
    chart.removeAttribute('style');
    const parts = [text(title, { x: 16, y: LINE, 'font-weight': 'bold', 'font-size': 14 }), placed(chart, 0, 1.5 * LINE)];
    let [x, y] = [width, height + 1.5 * LINE];
    for (const entry of legend?.children ?? []) {
      const mark = entry.firstChild.cloneNode(true);
      const indent = Number(mark.getAttribute('width')) + 6;
      const length = indent + LETTER * entry.textContent.length + LINE;
      if (x + length > width) [x, y] = [16, y + LINE];
      parts.push(placed(mark, x, y - 9), text(entry.textContent, { x: x + indent, y }));
      x += length;
    }
    const size = { width, height: y + LINE / 2 };
    const whole = svg('svg', { ...size, viewBox: `0 0 ${width} ${size.height}`, 'font-family': 'sans-serif', 'font-size': 12 });
    whole.append(svg('rect', { ...size, fill: '#fff' }), ...parts);
    return new XMLSerializer().serializeToString(whole).replace(NOT_XML, ' ');
  }

  /** `redraw` returns the figure's chart as a new SVG element. A figure without a legend of its own takes its section's. */
  const svgButton = (figure, title, redraw) => button('SVG', fileName(title) + '.svg', 'image/svg+xml', () =>
    picture(title, redraw(), figure.querySelector('.legend') ?? figure.closest('section')?.querySelector(':scope > .legend')));

  /** Buttons for files given in Base64, by name. */
  const attached = files => Object.entries(files).map(([name, content]) =>
    button(name, name, 'application/octet-stream', () => Uint8Array.from(atob(content), letter => letter.charCodeAt(0))));

  return { table, foldedTable, svgButton, attached };
})();
