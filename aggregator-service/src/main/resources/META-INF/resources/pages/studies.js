/* The page that starts studies and lists their runs. */
import { get, getText, path, post, query } from './api.js';
import { editor } from './editor.js';
import { keepCurrent, parameters, showHeader } from './page.js';
import { badge, byId, element, empty, link, onSubmit, refill, time } from './widgets.js';

const { table, options, count } = Elements;
const FIRST_STUDY = 'short.yaml';
const OWN = '';

const study = editor(byId('text'), byId('file'), () => showChoice(OWN, ''));
const form = onSubmit(byId('start'), 'Checking the study…', async () => {
  const settings = query({ source: study.source(), replicates: byId('replicates').value, seed: byId('seed').value });
  const { id } = await post('/api/studies' + settings, study.body(), 'application/yaml');
  location.assign(path`/run.html?id=${id}`);
}, study.explain);

function showChoice(file, about) {
  byId('bundled').value = file;
  byId('about').textContent = about;
  byId('source-name').textContent = study.source();
  if (file === OWN) byId('source').open = true;
  form.clear();
}

async function offerStudies() {
  const bundled = await get('/api/examples/studies');
  const choose = file => {
    const { text, notes } = bundled.find(one => one.file === file) ?? { text: '', notes: '' };
    study.load(file || 'study.yaml', text);
    showChoice(file, notes);
  };
  options(byId('bundled'), [...bundled.map(({ file, title }) => [file, `${file.replace('.yaml', '')}: ${title}`]), [OWN, 'A study of your own']], OWN);
  byId('bundled').addEventListener('change', event => choose(event.target.value));
  // A file may have been chosen while the list was on its way.
  if (!study.source()) choose(FIRST_STUDY);
  const copied = parameters.get('from');
  if (copied) {
    study.load('study.yaml', await getText(path`/api/runs/${copied}/study.yaml`));
    showChoice(OWN, `A copy of the study of run ${copied}.`);
  }
}

async function listRuns() {
  const runs = (await get('/api/runs')).sort((a, b) => new Date(b.submittedAt) - new Date(a.submittedAt));
  const rows = runs.map(run => [link(path`/run.html?id=${run.id}`, run.id), badge(run.state), time(run.submittedAt),
    element('progress', { max: run.totalFits, value: run.fits, ariaLabel: 'Fits done' }),
    `${count(run.fits)} of ${count(run.totalFits)}`, count(run.failedFits), count(run.replicates)]);
  refill(byId('runs'), runs.length
    ? table(['Run', 'State', 'Started', 'Progress', 'Fits', 'Failed', 'Replicates'], rows, 4)
    : empty('No study has been run yet. The short one takes a few seconds, and is a good first try.'));
  return runs.some(run => run.state === 'running') ? 1500 : 5000;
}

showHeader('/');
keepCurrent(offerStudies);
keepCurrent(listRuns);
