/* The page of one run: its progress, and its report from the fits so far. */
import { Problem, get, path, post, query, request } from './api.js';
import { inPlace, keepCurrent, parameters, showHeader, showReport, showTrouble } from './page.js';
import { replicatePanel } from './replicate.js';
import { badge, byId, downloads, link, refill } from './widgets.js';

const { count } = Elements;
const id = parameters.get('id') || 'none';
const folder = path`/api/runs/${id}`;
const STATUS_MS = 700;
const IDLE_MS = 3000;
const LEAST_REST_MS = 2000;
/** A summary reads every fit, on the cores that are fitting. So the page rests this many times as long as the last one took. */
const REST_FACTOR = 4;

const isLoop = study => study.kind === 'mse';

let run;
let drawn;
let restUntil = 0;

function showStatus(status) {
  run = status;
  const running = run.state === 'running';
  const stopped = ['cancelled', 'interrupted'].includes(run.state);
  const focused = document.activeElement;
  byId('run').hidden = false;
  refill(byId('state'), badge(run.state));
  byId('counts').textContent = `${count(run.fits)} of ${count(run.totalFits)} fits` + (run.failedFits ? `, ${count(run.failedFits)} failed` : '');
  Object.assign(byId('progress'), { max: run.totalFits, value: run.fits, hidden: run.state === 'finished' });
  byId('cancel').hidden = byId('following').hidden = !running;
  byId('resume').hidden = !stopped;
  byId('resume').textContent = run.otherRelease ? 'Run again' : 'Resume';
  byId('delete').hidden = running;
  if (focused.hidden) (['resume', 'cancel'].map(byId).find(button => !button.hidden) ?? byId('edit')).focus();
  showExtent();
}

/** In place of the report's own words on an unfinished run, which know nothing of this page. */
function showExtent() {
  if (!drawn) return;
  const sofar = drawn.fits ? `Partial results, from ${count(drawn.fits)} of ${count(run.totalFits)} fits.` : 'No fit has arrived yet.';
  const stopped = run.otherRelease ? ' Another release of Otolith started this run, so it cannot be resumed. Run it again to get all its fits.' : ' Resume the run to finish it.';
  byId('partial').textContent = sofar + ({
    running: drawn.fits ? ' They will change as more arrive.' : ' The plots will appear here.',
    finished: ' The rest are being summarised.',
  }[run.state] ?? stopped);
}

async function drawResults() {
  const started = performance.now();
  const study = await get(folder + '/report.json');
  byId('results').classList.toggle('unfitted', study.fits === 0);
  if (drawn) {
    inPlace(() => drawn.report.update(study));
  } else {
    const report = await showReport(study.kind ?? 'study', study);
    drawn = { report, replicates: isLoop(study) ? undefined : replicatePanel(folder, study, report) };
  }
  drawn.fits = study.fits;
  if (study.fits) drawn.replicates?.loadIfMissing();
  offerFiles(study);
  showExtent();
  restUntil = performance.now() + Math.max(LEAST_REST_MS, REST_FACTOR * (performance.now() - started));
}

function offerFiles(study) {
  const tables = isLoop(study) ? ['performance.csv', 'trajectories.csv'] : [...(study.rankings.length ? ['ranking.csv'] : []),
    ...(study.picks.length ? ['selection.csv'] : []), 'summary.csv', 'by-year.csv', ...(study.peels ? ['retrospective.csv'] : []),
    'trends.csv', 'fits.csv'];
  refill(byId('downloads'), ...downloads(folder, id, ['report.html', ...tables, ...(run.failedFits ? ['set-aside.csv'] : []), 'study.yaml']));
}

async function followResults() {
  // Batches that were in hand may still arrive after a cancellation.
  const due = run?.state === 'finished' || (performance.now() >= restUntil && (byId('follow').checked || run?.state !== 'running'));
  if (run && (!drawn || (run.fits > drawn.fits && due))) {
    byId('summarising').textContent = drawn ? '' : 'Summarising the fits…';
    await drawResults().finally(() => { byId('summarising').textContent = ''; });
  }
  return drawn && drawn.fits === run.totalFits ? undefined : 200;
}

async function followStatus() {
  showStatus(await get(folder));
  if (run.state === 'finished') return undefined;
  return run.state === 'running' ? STATUS_MS : IDLE_MS;
}

function onClick(name, action) {
  const button = byId(name);
  button.addEventListener('click', async () => {
    if (button.ariaBusy === 'true') return;
    button.ariaBusy = 'true';
    showTrouble(onClick);
    try {
      await action();
    } catch (problem) {
      if (!(problem instanceof Problem)) throw problem;
      showTrouble(onClick, problem);
    } finally {
      button.ariaBusy = 'false';
    }
  });
}

onClick('cancel', async () => {
  await post(path`/api/studies/${id}/cancel`);
  showStatus(await get(folder));
});

onClick('resume', async () => {
  const study = await (await request(folder + '/study.yaml')).blob();
  const resumed = await post('/api/studies' + query({ replicates: run.replicates, seed: run.seed }), study, 'application/yaml');
  // Another release of Otolith starts the study afresh.
  if (resumed.id === id) showStatus(await get(folder));
  else location.assign(path`/run.html?id=${resumed.id}`);
});

onClick('delete', async () => {
  if (!confirm(`Delete the run ${id} and its ${count(run.fits)} fits? This cannot be undone.`)) return;
  await request(path`/api/studies/${id}`, { method: 'DELETE' });
  location.assign('/');
});

showHeader('/');
byId('edit').href = path`/?from=${id}`;
keepCurrent(followStatus, ' ', link('/', 'See the runs that are kept.'));
keepCurrent(followResults);
