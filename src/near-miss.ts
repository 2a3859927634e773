/**
 * Whether a word is likely a name misspelt: in another case or style, with another ending, or with
 * one slip of the fingers. A long name may have two.
 */
export function isNearMiss(word: string, name: string): boolean {
  const [given, meant] = [plain(word), plain(name)];
  return stem(given) === stem(meant) || isWithin(given, meant, meant.length < 9 ? 1 : 2);
}

function plain(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, '');
}

/** "addresses" and "address" have one stem, and so have "checksummed" and "checksum". */
function stem(word: string): string {
  return word.replace(/(?:e?s|ed|e)$/, '').replace(/(.)\1$/, '$1');
}

/** Whether so many letters added, dropped, changed or swapped make a word of the name. */
function isWithin(word: string, name: string, slips: number): boolean {
  if (word === name) return true;
  if (slips === 0 || Math.abs(word.length - name.length) > slips) return false;
  let at = 0;
  while (word[at] === name[at]) at++;
  const after = (skip: number, nameSkip: number): boolean =>
    isWithin(word.slice(at + skip), name.slice(at + nameSkip), slips - 1);
  const isSwap = word[at] === name[at + 1] && word[at + 1] === name[at];
  // A changed letter makes another word of a short name: "api" of "abi", or "node" of "mode".
  const mayChange = name.length > (at === 0 ? 5 : 3);
  return after(1, 0) || after(0, 1) || (isSwap && after(2, 2)) || (mayChange && after(1, 1));
}
