/* Calls the services. A refusal is thrown as a Problem, and a missing login is asked for. */

export class Problem extends Error {
  /** A status of 0 means that no answer came. */
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

let logIn = async () => false;

/** Names the function that asks for a login, and resolves to whether there now is one. */
export function onMissingLogin(ask) {
  logIn = ask;
}

/** A tag for addresses, which encodes each value put into one. */
export const path = (parts, ...values) => String.raw({ raw: parts }, ...values.map(encodeURIComponent));

/** A query string of the parameters that are not empty. */
export const query = parameters => '?' + new URLSearchParams(Object.entries(parameters).filter(([, value]) => value !== ''));

function noAnswer() {
  throw new Problem(0, 'Otolith does not answer. Check that it is running, and that you are connected.');
}

/** One attempt, whose 401 is a refusal like any other. */
export async function attempt(address, options) {
  const answer = await fetch(address, options).catch(noAnswer);
  if (answer.ok) return answer;
  const problem = await answer.json().catch(() => ({}));
  throw new Problem(answer.status, problem.detail ?? `The server answered ${answer.status}. Try again shortly.`);
}

export async function request(address, options) {
  try {
    return await attempt(address, options);
  } catch (problem) {
    if (problem.status !== 401) throw problem;
    if (!await logIn()) throw new Problem(401, 'This service needs a login. Reload the page to log in.');
    return attempt(address, options);
  }
}

export const get = async address => (await request(address)).json().catch(noAnswer);

export const getText = async address => (await request(address)).text().catch(noAnswer);

export const post = async (address, body, type) =>
  (await request(address, { method: 'POST', body, headers: type ? { 'Content-Type': type } : {} })).json().catch(noAnswer);
