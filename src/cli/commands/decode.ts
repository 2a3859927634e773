import type { Command } from 'commander';
import { builtInItems } from '../../abis/built-in.js';
import { pastedHex } from '../../bytes/pasted-hex.js';
import { decode } from '../../codec/codec.js';
import { type Mode, settingsOf } from '../../codec/options.js';
import { shape } from '../../codec/reader.js';
import { decodePacked } from '../../codec/unpack.js';
import { contractOf } from '../../contract/contract.js';
import { isSignature } from '../../contract/from-text.js';
import { decodeCallOrRevert } from '../../contract/identify.js';
import { pastedLog } from '../../contract/pasted-log.js';
import type { Log } from '../../contract/read-log.js';
import { SolwireError } from '../../errors.js';
import { readAbi } from '../../schema/abi.js';
import type { Item } from '../../schema/item.js';
import { readTypes } from '../../schema/types.js';
import { readAbiArguments, readDataArgument } from '../inputs.js';
import { addReadingOptions, BUILT_IN_NOTICE } from '../reading-options.js';
import { print, printJson } from '../terminal.js';
import { addExamples } from '../usage.js';
import { valueTree } from '../value-tree.js';

interface Options {
  abi?: string[];
  types?: string;
  packed?: true;
  result?: string;
  error?: true;
  topic?: string[];
  event?: string;
  builtIn: boolean;
  mode: Mode;
  checksum?: true;
  json?: true;
}

interface Report {
  kind: 'call' | 'revert' | 'log' | 'result';
  signature?: string;
  args?: unknown;
  values?: unknown;
  reason?: string;
}

export function define(command: Command): void {
  addReadingOptions(command)
    .option('--json', 'print JSON')
    .action(async (data: string | undefined, options: Options) => {
      const text = await readDataArgument(data);
      if (options.types !== undefined) printValues(options.types, text, options);
      else printReport(await decodeWithAbis(text, options), options);
    });
  addExamples(
    command,
    'solwire decode 0x18160ddd',
    'solwire decode --abi out/Vault.sol/Vault.json calldata.hex',
    'solwire encode uint8,bool 7 true | solwire decode --types uint8,bool',
  );
}

function printValues(types: string, text: string, options: Options): void {
  const values = (options.packed ? decodePacked : decode)(types, pastedHex(text), options);
  if (options.json) printJson({ kind: 'values', values });
  else print(valueTree(shape(values, readTypes(types).keys)).join('\n'));
}

function printReport(report: Report & { builtIn: boolean }, { json }: Options): void {
  const { kind, signature, args, values, reason, builtIn } = report;
  const lines = [
    `${kind} ${signature ?? ''}`.trim(),
    ...valueTree(args ?? values, '  '),
    ...(reason === undefined ? [] : [`reason: ${JSON.stringify(reason)}`]),
    ...(builtIn ? [`(${BUILT_IN_NOTICE})`] : []),
  ];
  if (json) printJson(report);
  else print(lines.join('\n'));
}

async function decodeWithAbis(
  text: string,
  options: Options,
): Promise<Report & { builtIn: boolean }> {
  const items = await readAbiArguments(options.abi);
  const { result = '' } = options;
  // A signature with its outputs needs no ABI beside it.
  const described = isSignature(result)
    ? readAbi(result).filter(({ outputs }) => outputs.parts > 1)
    : [];
  try {
    return { ...decodeWith([...items, ...described], text, options), builtIn: false };
  } catch (error) {
    if (!options.builtIn || !isUnknown(error)) throw error;
    return { ...decodeWith([...items, ...builtInItems()], text, options), builtIn: true };
  }
}

function decodeWith(items: readonly Item[], text: string, options: Options): Report {
  const settings = settingsOf(options);
  const known = contractOf(items, settings);
  const log: Log | undefined = pastedLog(text, options.topic ?? (options.event ? [] : undefined));
  if (log) return { kind: 'log', ...known.decodeLog(log, options.event) };
  const data = pastedHex(text);
  if (options.result !== undefined)
    return { kind: 'result', values: known.decodeResult(options.result, data) };
  if (options.error) return { kind: 'revert', ...known.decodeError(data) };
  return decodeCallOrRevert(items, data, settings);
}

function isUnknown(error: unknown): boolean {
  return error instanceof SolwireError && /^(?:UNKNOWN_|WRONG_TOPIC_COUNT)/.test(error.code);
}
