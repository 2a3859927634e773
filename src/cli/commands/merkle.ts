import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { unexpected } from '../../errors.js';
import type { Decimals } from '../../files/airdrop/amounts.js';
import { readAirdropList } from '../../files/airdrop/list.js';
import {
  dumpAsJson,
  inBatches,
  proofsAsJson,
  proofsAsText,
} from '../../files/airdrop/proof-files.js';
import { airdropWarnings } from '../../files/airdrop/warnings.js';
import { writeCompleteFile } from '../../files/io/complete-file.js';
import { SCHEMES, type Scheme } from '../../merkle/scheme.js';
import { treeOfList } from '../../merkle/tree.js';
import { readTypes } from '../../schema/types.js';
import { show } from '../../text.js';
import { note, print, printJson, printPieces } from '../terminal.js';
import { addExamples, usageError } from '../usage.js';

interface Options {
  types?: string;
  decimals?: Decimals[];
  scheme: Scheme;
  sortLeaves?: boolean;
  skip?: number;
  out?: string;
  dump?: string;
  json?: true;
}

export function define(command: Command): void {
  command
    .argument('<file>', 'a list with one leaf a row, as CSV or TSV; - for standard input')
    .option(
      '--types <types>',
      'the type of each column; named types pick columns by the header (required, but for --scheme simple)',
    )
    .addOption(
      new Option(
        '--scheme <scheme>',
        "OpenZeppelin's tree, merkletreejs's with packed leaves, or OpenZeppelin's over a list of hashes",
      )
        .choices(SCHEMES)
        .default('standard'),
    )
    .option('--sort-leaves', 'sort the leaves by hash, as all but the packed scheme do by default')
    .option('--no-sort-leaves', 'keep the leaves in the order of the list')
    .option(
      '--decimals <count>',
      'the amounts are tokens such as 1.5, with this many decimals; NAME=COUNT for one of several columns; repeatable',
      addDecimals,
    )
    .option('--skip <rows>', 'pass over the first rows unread', rowCount)
    .option('--out <file>', 'write the proofs there as JSON, and print the root alone')
    .option('--dump <file>', 'write the whole tree there, to load it later')
    .option('--json', 'print JSON')
    .action(run);
  addExamples(
    command,
    'solwire merkle airdrop.csv --types address,uint256 --out proofs.json',
    "solwire merkle holders.csv --types 'address wallet, uint256 amount' --scheme packed",
    'solwire merkle rewards.csv --types address,uint256 --decimals 18',
    'solwire merkle hashes.txt --scheme simple',
  );
}

async function run(file: string, options: Options): Promise<void> {
  const { out, dump, json, scheme, sortLeaves } = options;
  checkDistinct([file, out, dump]);
  const types = options.types ?? (scheme === 'simple' ? 'bytes32' : undefined);
  if (types === undefined)
    throw usageError('give the type of each column, as in --types address,uint256');
  const list = readTypes(types);
  const entries = await readAirdropList(file, list, options.skip, options.decimals);
  const tree = treeOfList<readonly unknown[]>(list, entries.values, { scheme, sortLeaves });
  for (const { line, cells } of entries.skipped) {
    note(`note: skipped row ${line} as a title or header: ${show(cells.join(' ').trim())}`);
  }
  for (const warning of airdropWarnings(list, entries, tree)) note(`warning: ${warning}`);

  if (dump !== undefined) await writeCompleteFile(dump, inBatches(dumpAsJson(tree)));
  if (out === undefined) {
    return printPieces(inBatches((json ? proofsAsJson : proofsAsText)(list, tree)));
  }
  await writeCompleteFile(out, inBatches(proofsAsJson(list, tree)));
  if (json) printJson({ root: tree.root });
  else print(tree.root);
}

function rowCount(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw unexpected('--skip to be a number of rows', text, 'INVALID_OPTION');
}

function addDecimals(text: string, earlier: readonly Decimals[] = []): Decimals[] {
  const [, name, count] = /^(?:([\w$]+)=)?(\d{1,2})$/.exec(text) ?? [];
  if (count !== undefined) return [...earlier, { name, count: Number(count) }];
  throw unexpected('--decimals to be a number such as 18, or NAME=18', text, 'INVALID_OPTION');
}

function checkDistinct(paths: readonly (string | undefined)[]): void {
  const files = paths.flatMap((path) => (path === undefined ? [] : identityOf(path)));
  if (new Set(files).size < files.length) {
    throw usageError('the list, --out and --dump must be different files');
  }
}

function identityOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}
