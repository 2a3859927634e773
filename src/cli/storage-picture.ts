// Which bytes of each slot hold what. A bar reads like the word's hex: offset 0 is on the right.

import { WORD } from '../schema/model.js';
import { slotsFor, type Variable } from '../storage/layout/model.js';
import type { Region } from '../storage/layout/outline.js';
import { slotText } from '../storage/layout/slots.js';
import { escapeInvisible } from '../text.js';

/** A slot holds at most 32 values. */
const MARKS = 'abcdefghijklmnopqrstuvwxyzABCDEF';

export function storagePicture(regions: readonly Region[]): string {
  const drawn = regions.filter(({ entries }) => entries.length > 0).map(regionLines);
  return drawn.map((lines) => lines.join('\n')).join('\n\n') || 'no state variables';
}

function regionLines({ kind, name, slot, entries }: Region): string[] {
  // Counting from the first variable keeps the column narrow for a contract with `layout at`.
  const first = entries[0]?.slot ?? 0n;
  const base = kind === 'contract' && first >= 2n ** 32n ? first : 0n;
  const sign = kind === 'contract' && base === 0n ? '' : '+';
  const bySlot = new Map<bigint, Variable[]>();
  for (const entry of entries) bySlot.set(entry.slot, [...(bySlot.get(entry.slot) ?? []), entry]);

  const rows = [...bySlot].map(([at, sharers]) => {
    const more = slotsFor((sharers[0] as Variable).type.size) - 1n;
    return { range: `${sign}${at - base}${more > 0n ? `..${at - base + more}` : ''}`, sharers };
  });
  const width = rows.reduce((most, { range }) => Math.max(most, Math.min(range.length, 12)), 4);
  const title = {
    contract: base === 0n ? [] : [`from slot ${slotText(base)}`],
    root: [`${name}, from slot ${slotText(slot)}`],
    struct: [`${escapeInvisible(name)}, from its first slot`],
  }[kind];
  return [
    ...title,
    `${'slot'.padEnd(width)}  ${'31'.padEnd(WORD - 1)}0`,
    ...rows.flatMap(({ range, sharers }) => slotLines(range.padEnd(width), sharers)),
  ];
}

function slotLines(range: string, sharers: readonly Variable[]): string[] {
  const bar = Array.from({ length: WORD }, () => '.');
  const legends = sharers.map(({ name, type, offset }, i) => {
    const mark = MARKS.charAt(i);
    bar.fill(mark, Math.max(0, WORD - offset - Number(type.size)), WORD - offset);
    return `${mark} ${name}: ${escapeInvisible(type.label)}`;
  });
  const left = `${range}  ${bar.join('')}  `;
  return legends.map((legend, i) => (i === 0 ? left : ' '.repeat(left.length)) + legend);
}
