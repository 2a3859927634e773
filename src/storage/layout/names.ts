import { escapeInvisible, shorten } from '../../text.js';

const MOST_CHARACTERS = 600;

/** Whether Solidity allows a name. */
export function isName(text: string): boolean {
  return /^[a-z_$][\w$]*$/i.test(text);
}

/** Names for a message. Where there are too many to show, those most like `wanted` come first. */
export function listNames(names: readonly string[], wanted = ''): string {
  const fits = names.join(', ').length <= MOST_CHARACTERS;
  const ranked = fits
    ? names
    : [...names].sort((a, b) => likeness(b, wanted) - likeness(a, wanted));
  let room = MOST_CHARACTERS + 2;
  const shown: string[] = [];
  for (const name of ranked) {
    const text = escapeInvisible(shorten(name));
    room -= text.length + 2;
    if (room < 0) break;
    shown.push(text);
  }
  const rest = names.length - shown.length;
  return (shown.join(', ') || 'none') + (rest > 0 ? ` and ${rest} more` : '');
}

/** How many characters two names share at their start and at their end. */
function likeness(name: string, wanted: string): number {
  const most = Math.min(name.length, wanted.length, 40);
  let [start, end] = [0, 0];
  while (start < most && name[start]?.toLowerCase() === wanted[start]?.toLowerCase()) start++;
  while (end < most && name.at(-1 - end) === wanted.at(-1 - end)) end++;
  return start + end;
}
