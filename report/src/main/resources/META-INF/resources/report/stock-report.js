/* The parts that the reports on a stock share: its name and warnings, units, files, and how to repeat the run. */
const StockReport = (() => {
  'use strict';

  const { byId, make } = Elements;

  const withUnit = (name, unit) => (unit ? `${name} (${unit})` : name);

  function unitsSentence({ weight, numbers } = {}) {
    if (!weight && !numbers) return 'No units are given, so figures are in those of the data files.';
    const unit = name => name || 'the units of the data files';
    return `Weights are in ${unit(weight)}${numbers === undefined ? '' : `, and numbers in ${unit(numbers)}`}.`;
  }

  /** Reference lines for those points that exist, of some whose roles are given by id. Points with the same value share one. */
  function lines(roles, points = {}) {
    const found = new Map();
    for (const id of Object.keys(roles).filter(one => points[one])) {
      const { name, value, text } = points[id];
      const { names = [], role = roles[id] } = found.get(value) ?? {};
      found.set(value, { names: [...names, name], value, text, role });
    }
    return [...found.values()].map(({ names, value, text, role }) => ({ name: `${names.join(' = ')} ${text}`, value, role }));
  }

  function showHeader({ name, version, warnings, attachments }, firstIsGrave) {
    document.title = `${name} – Otolith`;
    byId('title').textContent = name;
    byId('warnings').append(...warnings.map((text, rank) => make('p', text, rank === 0 && firstIsGrave ? 'warning grave' : 'warning')));
    byId('footer').textContent = `Made by Otolith ${version}, with Apache ECharts (Apache License 2.0).`;
    const print = Object.assign(make('button', 'Print or save as PDF', 'download'), { type: 'button', onclick: () => window.print() });
    byId('attachments').append(...(attachments ? [...Downloads.attached(attachments), print] : []));
  }

  function showRecord({ version, command, inputs }) {
    byId('repeat').append(
      make('p', `Otolith ${version} gives these results again from the files below, with this command. Check the files with sha256sum.`),
      make('p', make('code', command)), Downloads.table(inputs));
  }

  return { withUnit, unitsSentence, lines, showHeader, showRecord };
})();
