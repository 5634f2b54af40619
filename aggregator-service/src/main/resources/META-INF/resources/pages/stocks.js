/* The page that adds stocks and lists them. */
import { get, path, post, request } from './api.js';
import { FIGURES, figures, flagKinds, stockPage } from './figures.js';
import { keepCurrent, parameters, showHeader } from './page.js';
import { settingsFields } from './settings.js';
import { badge, byId, empty, link, onSubmit, refill, time } from './widgets.js';

const { make, table } = Elements;
const EXAMPLE = 'Example stock';
let change = () => ({});

async function register(name, replace, body, type, settings = {}) {
  const { stock } = await post(path`/api/stocks/${name}?replace=${replace}&settings=${JSON.stringify(settings)}`, body, type);
  location.assign(stockPage(stock));
}

const explain = problem => [make('p', problem.status === 409
  ? 'A stock of this name has other files. Choose another name, or tick the box to start it afresh. Its earlier versions are kept.'
  : problem.message)];

const form = onSubmit(byId('add'), 'Reading the files…', () => {
  const files = new FormData();
  for (const file of byId('files').files) files.append('files', file);
  return register(byId('name').value.trim(), byId('replace').checked, files, undefined, change());
}, explain);

byId('example').addEventListener('click', () => form.run(async () =>
  register(EXAMPLE, false, await (await request('/api/examples/stock.zip')).blob(), 'application/zip')));

async function listStocks() {
  const stocks = await get('/api/assessments/stocks');
  const rows = stocks.map(stock => [link(stockPage(stock.name), stock.name),
    make('span', [badge(stock.state), stock.outOfDate ? ` figures of version ${stock.assessment.version}` : '']),
    time(stock.updatedAt), flagKinds(stock.failure ?? stock.assessment), stock.version, ...figures(stock.assessment)]);
  refill(byId('stocks'), stocks.length
    ? table(['Stock', 'State', 'Updated', 'Flags', 'Version', ...FIGURES], rows, 4)
    : empty('There are no stocks yet. Add your own, or try the example stock.'));
  return stocks.some(stock => stock.state === 'assessing') ? 1500 : 10_000;
}

showHeader('/stocks.html');
byId('name').value = parameters.get('replace') ?? '';
byId('replace').checked = parameters.has('replace');
// A browser takes '.' and '..' in an address for folders, so the server would never see such a name.
byId('name').pattern = '(?!\\s*\\.{0,2}\\s*$).*';
byId('name').title = 'Any text, but not just spaces, "." or ".."';
keepCurrent(listStocks);
keepCurrent(async () => { change = settingsFields(byId('choices'), { estimators: await get('/api/examples/estimators') }); });
