// An ABI as people paste or save it, for the commands and the page.
import { jsonIn } from '../bytes/json.js';
import { SolwireError } from '../errors.js';
import { type OnSkip, readAbi } from '../schema/abi.js';
import type { Item } from '../schema/item.js';
import { DEFAULT_DEPTH } from '../schema/limits.js';
import { plural, shorten } from '../text.js';
import { withoutFence } from './fence.js';
import { findAbis } from './literals/find-abis.js';

/** Lines that no Solidity has, and lines that only Solidity has. */
const CODE = /^(?:(?:export|const|def|class) +[\w${]|module\.exports)/m;
const SOLIDITY = /^[ \t]*(?:pragma solidity|(?:abstract )?(?:contract|interface|library) +[\w$])/m;
/** How many of the items that were left out are each given a reason. */
const MOST_REASONS = 20;

/**
 * The items in some text: all that `readAbi` takes, and the ABIs in JavaScript, TypeScript or Python.
 * With `onSkip`, an item that cannot be read is left out, and otherwise it is an error.
 */
export function readAbiText(pasted: string, onSkip?: OnSkip): Item[] {
  const text = withoutFence(pasted);
  const json = /^[[{]/.test(text) ? jsonIn(text) : undefined;
  if (json !== undefined) return readAbi(json as object, DEFAULT_DEPTH, onSkip);
  const isCode = CODE.test(withoutComments(text));
  try {
    if (!isCode) return readAbi(text, DEFAULT_DEPTH, onSkip);
  } catch (error) {
    // The strings in Solidity that has a fault are no ABI.
    if (SOLIDITY.test(text)) throw error;
    const items = readCode(text, onSkip);
    if (items) return items;
    throw error;
  }
  const items = readCode(text, onSkip);
  if (items) return items;
  throw new SolwireError(
    'INVALID_ABI',
    'found no ABI written out in this code, which is never run',
  );
}

function readCode(code: string, onSkip?: OnSkip): Item[] | undefined {
  const { sources, skipped } = findAbis(code);
  if (skipped[0] && (!onSkip || sources.length === 0)) throw skipped[0][1];
  if (sources.length === 0) return undefined;
  const items = readAbi(sources, DEFAULT_DEPTH, onSkip);
  for (const [name, error] of skipped) onSkip?.(name, error);
  return items;
}

/** Solidity's comments often quote the JavaScript that calls it. */
function withoutComments(text: string): string {
  return text.replace(/^[ \t]*\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))/gm, '');
}

/** Gathers what a reader leaves out, to be shown once. */
export class SkippedItems {
  private readonly reasons = new Map<string, Set<string>>();

  readonly add: OnSkip = (name, { message }) => {
    const [reason = ''] = message.split('\n');
    this.reasons.set(reason, (this.reasons.get(reason) ?? new Set<string>()).add(shorten(name)));
  };

  /** One line for each reason, with the items that it cost. */
  lines(): string[] {
    const all = [...this.reasons].map(([reason, names]) => ({ reason, names: [...names] }));
    const lines = all
      .slice(0, MOST_REASONS)
      .map(({ reason, names }) => `left out ${listed(names)}: ${reason}`);
    const others = all.slice(MOST_REASONS).flatMap(({ names }) => names);
    return others.length > 0 ? [...lines, `also left out ${listed(others)}`] : lines;
  }
}

function listed(names: readonly string[]): string {
  const more = names.length - MOST_REASONS;
  return (
    names.slice(0, MOST_REASONS).join(', ') + (more > 0 ? ` and ${plural(more, 'other')}` : '')
  );
}
