/* The page of one stock. Each view has an address of its own, and is drawn again when the stock changes. */
import { get, path, post, query, request } from './api.js';
import { editor } from './editor.js';
import { stockPage } from './figures.js';
import { keepCurrent, parameters, showHeader, showReport, tabs } from './page.js';
import { settingsFields } from './settings.js';
import { flags, showVersions } from './versions.js';
import { badge, byId, counted, downloads, element, empty, link, onSubmit, refill, time } from './widgets.js';

const { table } = Elements;
const name = parameters.get('name') || 'none';
const version = parameters.get('version');
const folder = path`/api/assessments/stocks/${name}`;
const writes = path`/api/stocks/${name}`;

function showNoAssessment(stock) {
  byId('report').replaceChildren(stock.state === 'assessing'
    ? empty('The stock is being assessed, and the result will appear here.')
    : empty('This stock has no good assessment. ', link(stockPage(name, 'observations'), 'Add or correct observations'), ', ',
      link(stockPage(name, 'settings'), 'change its settings'), ', or ', link(path`/stocks.html?replace=${name}`, 'upload its files again'), '.'));
}

/** A button for each flag that doubts the data. The flags' own words are among the warnings. */
function showDoubts(list) {
  const places = [...new Set(list.map(flag => flag.place).filter(Boolean))];
  byId('confirmations').replaceChildren();
  if (!places.length) return;
  const buttons = places.map(place => element('button', { type: 'button' }, `Confirm ${place}`));
  const box = element('form', { className: 'card' }, [
    element('p', {}, ['The warnings doubt some of the data. They stay until you ', link(stockPage(name, 'observations'), 'correct or retract the values'),
      ', or confirm that they are right.']),
    element('div', { className: 'fields' }, buttons)]);
  const form = onSubmit(box, 'Confirming…', () => {});
  buttons.forEach((button, index) => button.addEventListener('click', () => form.run(async () => {
    await post(writes + '/confirm' + query({ place: places[index] }));
    return 'Confirmed. The stock is being assessed again.';
  })));
  byId('confirmations').append(box);
}

async function showAssessment(stock) {
  const shown = version ?? stock.assessment?.version;
  // The report has the other flags among its warnings.
  const unreported = stock.assessment?.flags.filter(flag => ['incomplete', 'waiting'].includes(flag.kind));
  refill(byId('flags'), ...flags(version ? [] : stock.failure?.flags ?? unreported ?? []));
  showDoubts(version || stock.state === 'assessing' ? [] : (stock.failure ?? stock.assessment)?.flags ?? []);
  if (!shown) return showNoAssessment(stock);
  const files = folder + path`/versions/${shown}`;
  const report = await get(files + '/report.json');
  await showReport('assessment', report);
  // Only the releases that store units store the file for ICES.
  const forIces = report.units ? ['standard-graphs.xml'] : [];
  return refill(byId('downloads'),
    ...downloads(files, `${name}-${shown}`, ['report.html', 'tables.xlsx', ...forIces, 'estimates.csv', 'at-age.csv', 'assessment.json', 'data.zip']));
}

async function showHistory(stock) {
  if (!stock.assessment) return showNoAssessment(stock);
  await showReport('history', await get(folder + '/history/report.json'));
  return refill(byId('downloads'), ...downloads(folder + '/history', name + '-history', ['report.html', 'estimates.csv']));
}

function prepareObservations() {
  const rows = editor(byId('text'), byId('file'), () => form.clear());
  const form = onSubmit(byId('observe'), 'Checking the rows…', async () => {
    const receipt = await post(writes + '/observations' + query({ source: rows.source() }), rows.body(),
      /^\s*[[{]/.test(rows.text()) ? 'application/json' : 'text/csv');
    if (receipt.created) return location.assign(stockPage(name, 'versions', receipt.version));
    return `Nothing changed: the stock stays at version ${receipt.version}.`
      + (receipt.superseded ? ` Passed over ${counted(receipt.superseded, 'row')} for a lower revision than is held.` : '');
  }, rows.explain);
  rows.load('rows', 'series,year,age,value\n');
  byId('afresh').href = path`/stocks.html?replace=${name}`;
}

async function showSeries() {
  const span = (first, last) => ((first ?? null) === null ? 'none' : `${first} to ${last}`);
  refill(byId('series'), table(['Series', 'Ages', 'Years in use'], (await get(folder + '/series'))
    .map(one => [one.name, span(one.firstAge, one.lastAge), span(one.firstYear, one.lastYear)]), 3));
}

let change;

function prepareSettings() {
  onSubmit(byId('choose'), 'Checking the settings…', async () => {
    const receipt = await post(writes + '/settings', JSON.stringify(change?.() ?? {}), 'application/json');
    return receipt.created ? location.assign(stockPage(name)) : `Nothing changed: the stock stays at version ${receipt.version}.`;
  });
}

/** The fields are filled once, so that a new version does not undo what is being typed. */
async function showSettings() {
  change ??= settingsFields(byId('choices'), await get(folder + '/settings'));
}

function prepareCrosstest() {
  onSubmit(byId('crosstest'), 'Fitting the stock and writing its study. This takes some seconds…', async () => {
    const { id } = await post(writes + '/crosstest' + query({ estimator: byId('estimator').value.trim(), replicates: byId('replicates').value }));
    location.assign(path`/run.html?id=${id}`);
  });
}

function prepareManaging() {
  byId('new-name').value = name;
  onSubmit(byId('rename'), 'Renaming…', async () => {
    const { stock } = await post(writes + '/rename' + query({ to: byId('new-name').value }));
    location.assign(stockPage(stock));
  });
  onSubmit(byId('delete'), '', async () => {
    if (!confirm(`Delete the stock ${name}, with all its versions and assessments? This cannot be undone.`)) return;
    await request(writes, { method: 'DELETE' });
    location.assign('/stocks.html');
  });
}

const VIEWS = [
  { id: '', template: 'assessment', title: 'Assessment', show: showAssessment },
  { id: 'versions', title: 'Versions and changes', show: stock => showVersions(name, folder, version ?? stock.version) },
  { id: 'history', title: 'Historical retrospective', show: showHistory },
  { id: 'observations', title: 'Add observations', prepare: prepareObservations, show: showSeries },
  { id: 'settings', title: 'Settings', prepare: () => { prepareSettings(); prepareManaging(); }, show: showSettings },
  { id: 'crosstest', title: 'Cross-test', prepare: prepareCrosstest, show: stock => { byId('estimator').placeholder = stock.assessment?.estimator ?? ''; } },
];
const view = VIEWS.find(one => one.id === parameters.get('view')) ?? VIEWS[0];
let drawn;

async function follow() {
  const stock = await get(folder);
  const remark = { assessing: ' It is being assessed.', failed: ' Its fit failed.' }[stock.state] ?? '';
  refill(byId('state'), badge(stock.state), ` The newest data are version ${stock.version}, of ${time(stock.updatedAt)}.${remark}`);
  if (byId('views').hidden) {
    byId('views').hidden = false;
    byId('view').append(byId((view.template ?? view.id) + '-view').content);
    view.prepare?.();
  }
  const now = [stock.version, stock.state, stock.assessment?.version].join();
  if (now !== drawn) await view.show(stock);
  drawn = now;
  document.title = `${name}: ${view.title.toLowerCase()} – Otolith`;
  return stock.state === 'assessing' ? 500 : 3000;
}

showHeader('/stocks.html');
byId('title').textContent = name;
byId('views').append(...tabs(VIEWS.map(one => [stockPage(name, one.id), one.title]), stockPage(name, view.id)));
keepCurrent(follow, ' ', link('/stocks.html', 'See the list of stocks.'));
