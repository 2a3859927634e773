// All that the page shows passes through here, so that users' text stays text.

import { SolwireError } from '../src/errors.js';
import { escapeInvisible } from '../src/text.js';

export type Child = Node | string | false | undefined;

const STATUS_MS = 2000;
let statusTimer: ReturnType<typeof setTimeout> | undefined;

/** An element of index.html. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** A new element. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  fill(element, ...children);
  return element;
}

/** Replaces an element's children. Invisible and direction-changing characters are spelt out. */
export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(
    ...children.flatMap((child) => {
      if (!child) return [];
      return typeof child === 'string' ? escapeInvisible(child) : child;
    }),
  );
}

export function button(
  className: string,
  onClick: () => void,
  ...children: Child[]
): HTMLButtonElement {
  const element = make('button', className, ...children);
  element.type = 'button';
  element.addEventListener('click', onClick);
  return element;
}

/** Keeps the browser from changing what is typed, and from sending it to a spelling service. */
export function takeVerbatim(field: HTMLTextAreaElement): void {
  field.spellcheck = false;
  for (const aid of ['autocapitalize', 'autocomplete', 'autocorrect'])
    field.setAttribute(aid, 'off');
}

/** Shows a problem under a field, or with no message clears it. */
export function markField(field: HTMLElement, message = ''): void {
  field.ariaInvalid = String(message !== '');
  // A syntax error goes on with the line at fault, and a caret under the place.
  const [problem, ...excerpt] = message.split('\n');
  fill(byId(`${field.id}-error`), problem, ...excerpt.map((line) => make('code', '', line)));
}

/** Runs an action. If the input is bad, it passes the error on and gives undefined. */
export function attempt<Result>(
  action: () => Result,
  onFailure: (error: SolwireError) => void,
): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof SolwireError)) throw error;
    onFailure(error);
    return undefined;
  }
}

/** Reads a field, and shows under it what is wrong if that fails. */
export function readField<Result>(
  field: HTMLTextAreaElement,
  read: (text: string) => Result,
): Result | undefined {
  markField(field);
  return attempt(
    () => read(field.value),
    ({ message }) => markField(field, message),
  );
}

/** Shows a message for a moment, and has screen readers speak it. */
export function announce(message: string): void {
  fill(byId('status'), message);
  clearTimeout(statusTimer);
  statusTimer = setTimeout(() => fill(byId('status')), STATUS_MS);
}

export async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    announce('Copied');
  } catch {
    // A host without HTTPS has no Clipboard API, but the older command works there.
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', supply);
    announce(document.execCommand('copy') ? 'Copied' : 'The browser refused to copy');
    document.removeEventListener('copy', supply);
  }
}
