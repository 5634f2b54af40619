/* The part of a run's page that shows any one replicate against its truth. */
import { Problem, get, path } from './api.js';
import { inPlace } from './page.js';
import { byId } from './widgets.js';

const { table, options, number, precise } = Elements;
const TRUTH = { name: 'truth', index: 0 };
const ESTIMATE = { name: 'estimate', index: 1 };

/** It follows the quantity and the scenarios that are chosen in the report. */
export function replicatePanel(folder, study, report) {
  const [scenario, replicate] = [byId('replicate-scenario'), byId('replicate-number')];
  let loaded = null;
  let refusal = '';
  let latest = 0;

  function draw() {
    const { quantity } = report.view();
    const truth = loaded?.truth[quantity.id];
    const estimators = truth ? loaded.estimators.filter(({ fits }) => fits[0].failed || fits[0].estimates[quantity.id]) : [];
    byId('replicate-note').textContent = refusal || (estimators.length ? '' : 'This replicate has no estimate of that quantity. Choose another of either.');
    Charts.legend(byId('replicate-key'), estimators.length ? [TRUTH, ESTIMATE] : []);
    Charts.clear(byId('replicate-panels'));
    for (const { label, fits } of estimators) {
      const lines = fits.map((fit, peel) => !fit.failed && fit.estimates[quantity.id] && {
        ...ESTIMATE, ...fit.estimates[quantity.id], ...(peel ? { name: `peel ${peel}`, thin: true, solid: true, endDot: true } : {}),
      });
      StockCharts.overTime(byId('replicate-panels'), {
        caption: fits[0].status === 'converged' ? label : `${label}: ${fits[0].status}`, axis: quantity.title,
        series: [{ ...TRUTH, ...truth }, ...lines.filter(Boolean)],
      });
    }
    byId('replicate-table').replaceChildren(...(estimators.length ? [finalYear(estimators, quantity, truth)] : []));
  }

  function finalYear(estimators, quantity, truth) {
    const year = truth.firstYear + truth.values.length - 1;
    const actual = truth.values.at(-1);
    return table(['Estimator', 'Fit', `Estimate in ${year}`, 'Truth', 'Error (%)'], estimators.map(({ label, fits: [fit] }) => {
      const series = fit.failed ? null : fit.estimates[quantity.id];
      const estimate = series?.values[year - series.firstYear] ?? null;
      return [label, fit.status, precise(estimate), precise(actual), number(estimate === null || !actual ? null : 100 * (estimate / actual - 1))];
    }), 2);
  }

  async function load() {
    const turn = ++latest;
    const answer = await get(folder + path`/scenarios/${Number(scenario.value) + 1}/replicates/${replicate.value || 1}`).catch(problem => problem);
    if (turn !== latest) return;
    if (answer instanceof Error && !(answer instanceof Problem)) throw answer;
    [loaded, refusal] = answer instanceof Problem ? [null, answer.message] : [answer, ''];
    inPlace(draw);
  }

  /** Offers the scenarios that the report shows, and says whether the one that was chosen has gone. */
  function offerScenarios() {
    const { scenarios, label } = report.view();
    const before = scenario.value;
    options(scenario, scenarios.map(one => [String(one), label(one)]), before);
    return scenario.value !== before;
  }

  byId('replicate-section').hidden = false;
  byId('replicate-peels').hidden = study.peels === 0;
  replicate.max = study.replicates;
  offerScenarios();
  scenario.addEventListener('change', load);
  replicate.addEventListener('change', load);
  byId('controls').addEventListener('change', () => (offerScenarios() ? load() : draw()));
  return { loadIfMissing: () => loaded ?? load() };
}
