/* The login, on a server that asks for one. */
import { attempt, onMissingLogin } from './api.js';
import { element, onSubmit } from './widgets.js';

const { make } = Elements;
const SESSION = '/api/session';
const account = make('div', [], 'account');
let asking;

function showRights({ read, write, login }) {
  const readOnly = read && !write;
  document.body.classList.toggle('read-only', readOnly);
  const logOut = async () => {
    let providersPage;
    try {
      providersPage = (await attempt(SESSION, { method: 'DELETE' })).headers.get('Location');
    } finally {
      // The cookies are gone even if the provider did not answer.
      if (providersPage) location.assign(providersPage);
      else location.reload();
    }
  };
  account.replaceChildren(...(readOnly ? ['Read only: log in as a writer to make changes'] : []),
    ...(read && login.length ? [element('button', { onclick: logOut }, 'Log out')] : []));
}

function tokenForm(loggedIn) {
  const token = element('input', { type: 'password', id: 'token', required: true, autocomplete: 'current-password', pattern: '\\s*[!-~]+\\s*' });
  const form = make('form', [make('p', 'Whoever runs this service can give you a token.'),
    make('div', [make('label', ['Token', token], 'grow'), make('button', 'Log in', 'primary')], 'fields')]);
  onSubmit(form, 'Logging in…', async () => {
    const answer = await attempt(SESSION, { method: 'POST', headers: { Authorization: 'Bearer ' + token.value.trim() } });
    showRights(await answer.json());
    loggedIn();
  });
  return form;
}

/** The dialog lies over the page, so that what was typed there outlasts a login that has expired. */
async function ask() {
  const { login } = await (await attempt(SESSION)).json();
  const dialog = make('dialog', element('h2', { id: 'login-title' }, 'Log in to Otolith'));
  dialog.setAttribute('aria-labelledby', 'login-title');
  if (login.includes('oidc')) {
    dialog.append(make('div', element('a', { href: SESSION + '/login', className: 'button' }, 'Log in with your organisation'), 'fields'));
  }
  if (login.includes('token')) dialog.append(tokenForm(() => dialog.close('logged-in')));
  document.body.append(dialog);
  dialog.showModal();
  await new Promise(closed => dialog.addEventListener('close', closed));
  dialog.remove();
  return dialog.returnValue === 'logged-in';
}

/** The part of the header that tells of the login. */
export function accountPanel() {
  onMissingLogin(() => (asking ??= ask().finally(() => { asking = undefined; })));
  // If this fails, so do the page's own requests, and they say why.
  attempt(SESSION).then(answer => answer.json()).then(showRights, () => {});
  return account;
}
