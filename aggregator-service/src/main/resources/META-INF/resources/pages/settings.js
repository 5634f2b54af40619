/* The fields for a stock's most used settings, on the page that adds a stock and on the stock's own. */
import { element } from './widgets.js';

const { make, options } = Elements;
const POINTS = [['blim', 'Blim'], ['bpa', 'Bpa'], ['msy_btrigger', 'MSY Btrigger'], ['flim', 'Flim'], ['fpa', 'Fpa'], ['fmsy', 'Fmsy'],
  ['fmsy_lower', 'Fmsy lower'], ['fmsy_upper', 'Fmsy upper']];
const ICES = [['stock_code', 'Stock code'], ['stock_category', 'Stock category'], ['contact_person', 'Contact email'],
  ['model_type', 'Model type'], ['model_name', 'Model name']];

const group = (title, hint, fields) => make('fieldset', [make('legend', title), make('p', hint), make('div', fields, 'fields')]);
const labelOf = estimator => estimator.label ?? estimator.name ?? estimator;

/**
 * Fills a container with the fields, set to a stock's settings, and returns a function that gives what was changed in them.
 * `ages` is empty for a stock without ages, and undefined before the stock is read.
 */
export function settingsFields(container, { ages, fbar, assessment = {}, estimators }) {
  const inputs = [];
  const field = (section, key, title, properties) => {
    const defaultValue = (section ? assessment[section]?.[key] : fbar) ?? '';
    const input = element('input', { id: 'set-' + key, autocomplete: 'off', maxLength: 60, defaultValue, ...properties });
    inputs.push({ section, key, input });
    return make('label', [title, input]);
  };

  const listed = [assessment.estimators ?? []].flat();
  const current = listed.length ? labelOf(listed[0]) : '';
  const select = element('select', { id: 'set-estimator' });
  const described = new Map([...listed.map(one => [labelOf(one), labelOf(one)]), ...estimators.map(one => [one.name, `${one.name}: ${one.description}`])]);
  options(select, [['', 'The usual one for these data'], ...described], current);

  const withAges = parts => (ages === '' ? [] : parts);
  container.replaceChildren(
    make('div', [make('label', ['Estimator', select], 'grow'),
      ...withAges([field('', 'fbar', ages ? `Fbar ages, within ${ages}` : 'Fbar ages', { placeholder: 'first-last', size: 10 })])], 'fields'),
    group('Units', 'They label the results, and nothing is converted. Thousands of fish with weights in kg give tonnes.',
      [field('units', 'weight', 'Catch and biomass'), ...withAges([field('units', 'numbers', 'Numbers of fish')])]),
    ...withAges([group('Agreed reference points', 'Those left empty are estimated. An F holds only for the Fbar ages that it was agreed for.',
      POINTS.map(([key, title]) => field('reference_points', key, title, { inputMode: 'decimal' })))]),
    group('For the upload to ICES', 'These go in standard-graphs.xml, and take the codes of ICES.', ICES.map(([key, title]) => field('standard_graphs', key, title))));

  const hasSettings = one => typeof one === 'object' && Object.keys(one).length > 1;

  /** An estimator that is listed already keeps its settings and moves to the front. Another replaces the first, unless that has settings to lose. */
  function chosenEstimators() {
    const kept = listed.find(one => labelOf(one) === select.value);
    return select.value && [kept ?? select.value, ...(kept ? listed.filter(one => one !== kept) : listed.slice(hasSettings(listed[0]) ? 0 : 1))];
  }

  return () => {
    const change = { assessment: select.value === current ? {} : { estimators: chosenEstimators() } };
    for (const { section, key, input } of inputs.filter(one => one.input.value !== one.input.defaultValue)) {
      (section ? change.assessment[section] ??= {} : change)[key] = input.value.trim();
    }
    return change;
  };
}
