// Arguments that the storage commands share.

import { existsSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { inFile } from '../files/io/io-failure.js';
import { loadAbi } from '../files/load/abi-files.js';
import { readLayoutFile } from '../files/load/layout-files.js';
import { readAbi } from '../schema/abi.js';
import type { Item } from '../schema/item.js';
import { dig } from '../storage/layout/json.js';
import { readLayout } from '../storage/layout/layout.js';
import type { Layout } from '../storage/layout/model.js';
import { slotFromText } from '../storage/values/from-text.js';
import { show } from '../text.js';
import { withSolcFlag } from './solc-flag.js';
import { repeated, usageError } from './usage.js';

export interface LayoutFlags {
  root?: string[];
  valueType?: string[];
  json?: true;
}

export const LAYOUT_HELP =
  "a .sol file, an artifact, a layout, an explorer's reply or a manifest; FILE:Name for one of several";

export function withLayoutFlags(command: Command): Command {
  return withSolcFlag(command)
    .option('--root <name=Struct@slot>', 'place a struct at a slot; repeatable', repeated)
    .option('--value-type <Name=type>', "a value type's underlying type; repeatable", repeated)
    .option('--json', 'print JSON');
}

export async function readLayoutArgument(file: string, flags: LayoutFlags): Promise<Layout> {
  const roots = (flags.root ?? []).map((text) => {
    const [, name, type, slot] = /^([\w$]+)=([\w$.]+)@(.+)$/s.exec(text) ?? [];
    if (slot === undefined) throw usageError('--root takes name=Struct@slot, as in s=AppStorage@0');
    return [name, { type, slot: slotFromText(slot) }];
  });
  const valueTypes = (flags.valueType ?? []).map((text) => {
    const pair = text.split('=');
    if (pair.length !== 2) throw usageError('--value-type takes Name=type, as in Price=uint128');
    return pair;
  });
  const source = await readLayoutFile(file);
  try {
    return readLayout(source, {
      roots: Object.fromEntries(roots),
      valueTypes: Object.fromEntries(valueTypes),
    });
  } catch (error) {
    throw inFile(file, error);
  }
}

/** The ABI of one facet. Merging several, as `--abi` does, would hide the clashes among them. */
export async function readFacetArgument(source: string): Promise<Item[]> {
  if (existsSync(source) && statSync(source).isDirectory()) {
    throw usageError(`${show(source)} is a folder; give each facet's file`);
  }
  if (!/\.sol(?::[\w$]+)?$/i.test(source)) return loadAbi(source);
  const abi = dig(await readLayoutFile(source), 'abi');
  if (!Array.isArray(abi)) throw usageError(`name the facet in ${show(source)}, as FILE.sol:Name`);
  return readAbi(abi);
}
