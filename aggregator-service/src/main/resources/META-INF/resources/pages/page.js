/* What every page has: its header, a way to keep itself current, and a place for a report. */
import { Problem, getText } from './api.js';
import { accountPanel } from './login.js';
import { byId, element, link, problemBox, refill } from './widgets.js';

const { make } = Elements;
const RETRY_MS = 3000;
const troubles = new Map();

export const parameters = new URLSearchParams(location.search);
export const pause = ms => new Promise(resolve => { setTimeout(resolve, ms); });

export const tabs = (pairs, current) =>
  pairs.map(([href, text]) => Object.assign(link(href, text), { ariaCurrent: href === current ? 'page' : null }));

/** `section` is the address of the list that the page belongs to. */
export function showHeader(section) {
  document.body.prepend(make('header', [
    element('a', { href: '#content', className: 'skip' }, 'Skip to the content'),
    element('a', { href: '/', className: 'brand' }, [element('img', { src: '/pages/icon.svg', alt: '', width: 24, height: 24 }), 'Otolith']),
    element('nav', { className: 'tabs', ariaLabel: 'Otolith' }, tabs([['/', 'Studies'], ['/stocks.html', 'Stocks']], section)),
    accountPanel()], 'site'));
}

/** Shows what keeps `source` from working, at the top of the page, or with no problem takes that away. */
export function showTrouble(source, problem, ...advice) {
  if (problem) troubles.set(source, [problem.message, advice]);
  else troubles.delete(source);
  refill(byId('trouble'), ...[...new Map(troubles.values())].map(([message, more]) => problemBox(make('p', [message, ...more]))));
}

async function inView() {
  while (document.hidden) await new Promise(changed => { document.addEventListener('visibilitychange', changed, { once: true }); });
}

/**
 * Calls `step` again after each pause that it returns, in milliseconds, while the page is in view. It ends when `step`
 * returns none, or is refused for good; `whereElse` then follows a 404. A server that is away is tried again.
 */
export async function keepCurrent(step, ...whereElse) {
  for (let wait = 0; wait !== undefined;) {
    await pause(wait);
    await inView();
    try {
      wait = await step();
      showTrouble(step);
    } catch (problem) {
      if (!(problem instanceof Problem)) throw problem;
      const lasting = problem.status >= 400 && problem.status < 500;
      const advice = lasting ? [] : [' This page keeps trying.'];
      showTrouble(step, problem, ...(problem.status === 404 ? whereElse : advice));
      wait = lasting ? undefined : RETRY_MS;
    }
  }
}

/** Draws a report in the page from the body and script of its report.html, and returns what the script does. */
export async function showReport(kind, data) {
  const body = new DOMParser().parseFromString(await getText(`/report/${kind}.html`), 'text/html').body;
  // The page has a title and landmarks of its own.
  body.querySelectorAll('.kicker, h1').forEach(part => part.remove());
  body.querySelectorAll('header, main').forEach(part => part.replaceWith(...part.childNodes));
  return inPlace(() => {
    Charts.clear(byId('report'));
    byId('report').append(...body.childNodes);
    return Reports.fill(kind, data);
  });
}

/** Redraws without moving the reader, though the page is short for a moment. */
export function inPlace(draw) {
  const top = scrollY;
  const result = draw();
  scrollTo({ top });
  return result;
}
