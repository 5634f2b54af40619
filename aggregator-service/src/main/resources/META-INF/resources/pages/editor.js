/* A text area with numbered lines, which takes a file and shows refusals beside the lines that they name. */
import { element } from './widgets.js';

const { make } = Elements;
const LINE_PX = 20;
/** Of a larger file only the start is shown, and it cannot be edited. */
const MOST_SHOWN_BYTES = 2 << 20;

/** `onLoad` is called when a file has been chosen and read. */
export function editor(area, chooser, onLoad) {
  const gutter = element('div', { className: 'gutter', ariaHidden: 'true' });
  const frame = make('div', [], 'editor');
  let source = '';
  // Until it is edited, a file is sent as it is: the server knows more encodings than the page.
  let untouched = null;

  function numberLines() {
    gutter.textContent = area.value.split('\n').map((_, line) => line + 1).join('\n');
    gutter.scrollTop = area.scrollTop;
  }

  function load(name, text, body = text) {
    [source, area.value, untouched] = [name, text, body];
    area.scrollTop = 0;
    numberLines();
  }

  function goTo(line) {
    const lines = area.value.split('\n');
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    area.closest('details')?.setAttribute('open', '');
    area.focus();
    area.setSelectionRange(start, start + (lines[line - 1] ?? '').length);
    area.scrollTop = LINE_PX * (line - 4);
  }

  /** The server words a fault as "source:line: cause". */
  const explain = problem => problem.message.split('\n').flatMap(sentence => {
    const [, line, cause] = (sentence.startsWith(source) && /^:(\d+): (.*)/.exec(sentence.slice(source.length))) || [];
    if (!line) return make('p', sentence);
    const text = area.value.split('\n')[line - 1];
    return [make('p', [element('button', { type: 'button', title: 'Go to this line', onclick: () => goTo(Number(line)) }, 'Line ' + line), cause]),
      ...(text?.trim() ? [make('code', text, 'excerpt')] : [])];
  });

  area.replaceWith(frame);
  frame.append(gutter, Object.assign(area, { wrap: 'off', spellcheck: false, autocapitalize: 'off' }));
  area.addEventListener('scroll', () => { gutter.scrollTop = area.scrollTop; });
  area.addEventListener('input', () => {
    untouched = null;
    numberLines();
  });
  // So that a file can be chosen again after it has been mended.
  chooser.addEventListener('click', () => { chooser.value = ''; });
  chooser.addEventListener('change', async () => {
    const [file] = chooser.files;
    if (!file) return;
    const bytes = await file.arrayBuffer();
    const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[new Uint8Array(bytes.slice(0, 2)).join()] ?? 'utf-8';
    load(file.name, new TextDecoder(encoding).decode(bytes.slice(0, MOST_SHOWN_BYTES)), bytes);
    area.readOnly = file.size > MOST_SHOWN_BYTES;
    onLoad();
  });

  return {
    explain, source: () => source, text: () => area.value, body: () => untouched ?? area.value,
    load: (name, text) => {
      chooser.value = '';
      area.readOnly = false;
      load(name, text);
    },
  };
}
