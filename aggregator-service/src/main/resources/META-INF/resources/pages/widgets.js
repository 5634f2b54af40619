/* Parts of pages. As in Elements, text is only ever set as text. */
import { Problem } from './api.js';

const { make } = Elements;

export const { byId } = Elements;
export const element = (tag, properties, content) => Object.assign(make(tag, content), properties);
export const link = (href, text) => element('a', { href }, text);
export const badge = state => make('span', state, 'badge ' + state);
export const empty = (...content) => make('p', content, 'empty');
export const counted = (number, thing) => `${Elements.count(number)} ${thing}${number === 1 ? '' : 's'}`;
export const time = instant => new Date(instant).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** Links to files in a folder of the API, each saved under a name that starts with `prefix`. */
export const downloads = (folder, prefix, files) => [make('b', 'Download'),
  ...files.map(file => element('a', { href: `${folder}/${file}`, download: `${prefix}-${file}` }, file))];

/** Replaces what a container holds, unless it is the same. The focus stays on the link that had it. */
export function refill(container, ...content) {
  const next = make('div', content);
  if (next.childNodes.length === container.childNodes.length
    && [...next.childNodes].every((node, place) => node.isEqualNode(container.childNodes[place]))) return;
  const focused = container.contains(document.activeElement) && document.activeElement.href;
  container.replaceChildren(...next.childNodes);
  if (focused) [...container.querySelectorAll('a')].find(one => one.href === focused)?.focus({ preventScroll: true });
}

export const problemBox = (...content) => make('div', content, 'problem');

/**
 * Makes a form run `action`, one at a time, and say below itself how that went. A refusal is worded by `explain`,
 * and takes the focus. The form's `run` does the same for an action of another button.
 */
export function onSubmit(form, waiting, action, explain = problem => [make('p', problem.message)]) {
  const status = element('p', { role: 'status' });
  const refusal = element('div', { role: 'alert', tabIndex: -1 });
  form.append(status, refusal);
  async function run(work) {
    if (form.ariaBusy === 'true') return;
    form.ariaBusy = 'true';
    status.textContent = waiting;
    refusal.replaceChildren();
    try {
      status.textContent = await work() ?? '';
    } catch (problem) {
      status.textContent = '';
      if (!(problem instanceof Problem)) throw problem;
      refusal.append(problemBox(...explain(problem)));
      refusal.focus();
    } finally {
      form.ariaBusy = 'false';
    }
  }
  form.addEventListener('submit', event => {
    event.preventDefault();
    run(action);
  });
  return { run, clear: () => refusal.replaceChildren() };
}
