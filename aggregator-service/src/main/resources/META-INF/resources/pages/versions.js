/* The view of a stock's versions, and of what one of them changed. */
import { get, path } from './api.js';
import { FIGURES, figures, flagKinds, stockPage } from './figures.js';
import { badge, byId, counted, element, link, refill, time } from './widgets.js';

const { make, table, number, precise, count } = Elements;
const SOURCES = { registration: 'files', settings: 'a change of settings', confirmation: 'a confirmation', rest: 'rows', kafka: 'rows by Kafka' };
const MOST_ROWS = 200;

const scroll = content => element('div', { className: 'scroll', tabIndex: 0 }, content);

export const flags = list => list.map(flag => make('p', flag.message, flag.kind === 'failed-fit' ? 'warning grave' : 'warning'));

function shifts({ since, shifts: all }, titles) {
  if (!all.length) return [];
  return [make('h3', `The assessment, against version ${since}`), scroll(table(['Figure', 'Year', 'Before', 'After', 'Change'],
    all.map(shift => [shift.basis ? 'Catch at ' + shift.basis : titles[shift.quantity] ?? shift.quantity,
      shift.yearBefore === shift.year ? shift.year : `${shift.yearBefore}, then ${shift.year}`, precise(shift.before), precise(shift.after),
      (shift.percent ?? null) === null ? '–' : `${shift.percent >= 0.05 ? '+' : ''}${number(shift.percent)}%`]), 2))];
}

function adviceChange({ advice }) {
  if (!advice?.length) return [];
  return [make('h3', 'The advice'), make('p', advice[0]), make('ul', advice.slice(1).map(cause => make('li', cause)))];
}

function values(rows) {
  if (!rows.length) return [];
  return [make('h3', `${counted(rows.length, 'value')} changed`),
    make('p', 'Surprise is how far a value lies from what was expected, in standard deviations on a log scale.'
      + (rows.length > MOST_ROWS ? ` These are the ${MOST_ROWS} most surprising.` : '')),
    scroll(table(['Series', 'Year', 'Age', 'Before', 'Now', 'Expected', 'Surprise'], rows.slice(0, MOST_ROWS).map(row => [
      row.series, row.year, row.age ?? '–', precise(row.before), (row.value ?? null) === null ? 'retracted' : precise(row.value),
      precise(row.expected), number(row.surprise)]), 1))];
}

function showChange(name, folder, { version, acceptedAt, source, state, assessment, rows }, titles) {
  const remark = {
    assessing: 'It is being assessed, and the result will appear here.',
    skipped: 'Newer data arrived before its turn, so it has no assessment of its own.',
  }[state] ?? (assessment.changes.since ? '' : 'There is no earlier assessment to compare it with.');
  refill(byId('change'), make('h2', `What changed in version ${version}`),
    make('p', [badge(state), ` From ${SOURCES[source] ?? source}, ${time(acceptedAt)}. ${remark}`]),
    make('p', [...(state === 'assessed' ? [link(stockPage(name, '', version), 'See its assessment')] : []),
      element('a', { href: `${folder}/versions/${version}/data.zip`, download: `${name}-${version}-data.zip` }, 'Download its data')], 'links'),
    ...(assessment ? [...flags(assessment.flags), ...adviceChange(assessment.changes), ...shifts(assessment.changes, titles)] : []), ...values(rows ?? []));
}

/** `chosen` is a version's number. */
export async function showVersions(name, folder, chosen) {
  const [all, one, { titles }] = await Promise.all(
    [get(folder + '/versions'), get(folder + path`/versions/${chosen}`), get(folder + '/history/report.json')]);
  showChange(name, folder, one, titles);
  const list = table(['Version', 'State', 'Accepted', 'From', 'Flags', 'Values changed', ...FIGURES], all.reverse().map(version => [
    link(stockPage(name, 'versions', version.version), `Version ${version.version}`), badge(version.state), time(version.acceptedAt),
    SOURCES[version.source] ?? version.source, flagKinds(version.assessment), version.changed ? count(version.changed) : '–',
    ...figures(version.assessment)]), 5);
  list.tBodies[0].rows[all.findIndex(version => version.version === one.version)]?.setAttribute('aria-current', 'true');
  refill(byId('versions'), list);
}
