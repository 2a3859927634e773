// The frame of the page: its two views, and the link that holds their state.
import { announce, attempt, button, byId, copy, fill, takeVerbatim } from './dom.js';
import { EncodeView } from './encode/view.js';
import { examples } from './examples.js';
import { ExplainView } from './explain/view.js';
import { BLANK, fromFragment, type PageState, toFragment } from './link.js';
import { setUpTheme } from './theme.js';

/** Safari refuses to change the address more than a few times a second. */
const SAVE_DELAY_MS = 350;
/** Chromium opens no address over 2 MiB. */
const LONGEST_FRAGMENT = 2_000_000;

const NAMES = ['explain', 'encode'] as const;
const views = { explain: new ExplainView(saveSoon), encode: new EncodeView(saveSoon, open) };
let current: PageState['view'] = 'explain';
let saveTimer: ReturnType<typeof setTimeout> | undefined;

function switchTo(view: PageState['view']): void {
  current = view;
  for (const name of NAMES) {
    const tab = byId(`${name}-tab`);
    tab.ariaSelected = String(name === view);
    tab.tabIndex = name === view ? 0 : -1;
    byId(name).hidden = name !== view;
  }
}

function show(state: PageState): void {
  switchTo(state.view);
  if (state.view === 'explain') views.explain.load(state);
  else views.encode.load(state);
}

/** Goes to a new state. Back returns to what was there, so a click loses no typing. */
function open(state: PageState): void {
  save();
  history.pushState(null, '');
  show(state);
  save();
}

function openLink(): void {
  clearTimeout(saveTimer);
  fill(byId('notice'));
  const state = attempt(
    () => fromFragment(location.hash),
    ({ message }) => fill(byId('notice'), `This link cannot be opened: ${message}.`),
  );
  show(state ?? BLANK);
}

/** Puts the state in the address, and says whether it fitted. */
function save(): boolean {
  clearTimeout(saveTimer);
  fill(byId('notice'));
  const fragment = toFragment(views[current].state());
  const fits = fragment.length <= LONGEST_FRAGMENT;
  const address = new URL(location.href);
  address.hash = fits ? fragment : '';
  history.replaceState(null, '', address);
  return fits;
}

function saveSoon(): void {
  clearTimeout(saveTimer);
  saveTimer = setTimeout(save, SAVE_DELAY_MS);
}

for (const name of NAMES) {
  const tab = byId(`${name}-tab`);
  tab.addEventListener('click', () => {
    switchTo(name);
    saveSoon();
  });
  tab.addEventListener('keydown', ({ key }) => {
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    const other = byId(name === 'explain' ? 'encode-tab' : 'explain-tab');
    other.click();
    other.focus();
  });
}
for (const [title, state] of examples()) {
  byId(`${state.view}-examples`).append(button('', () => open(state), title));
}
byId('copy-link').addEventListener('click', () => {
  if (save()) copy(location.href);
  else announce('This is too large for a link');
});
document.querySelectorAll('textarea').forEach(takeVerbatim);
addEventListener('popstate', openLink);
setUpTheme(byId('theme'));
openLink();
