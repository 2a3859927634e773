import type { Command } from 'commander';
import { decode } from '../../codec/codec.js';
import { type Mode, settingsOf } from '../../codec/options.js';
import { shape } from '../../codec/reader.js';
import { decodePacked } from '../../codec/unpack.js';
import { SolwireError } from '../../errors.js';
import { decodePart, type Reader, type Report } from '../../intake/decode-part.js';
import type { Part } from '../../intake/pasted.js';
import type { Pasted } from '../../intake/recognise.js';
import { readTypes } from '../../schema/types.js';
import { forCommands } from '../advice.js';
import { readAbiArguments } from '../inputs.js';
import {
  bytesIn,
  isSeveral,
  readBuilds,
  readPasted,
  refuseUnread,
  warnUnlessValues,
} from '../pasted-input.js';
import { addReadingOptions, BUILT_IN_NOTICE } from '../reading-options.js';
import { note, print, printJson } from '../terminal.js';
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

export function define(command: Command): void {
  addReadingOptions(command)
    .option('--json', 'print JSON')
    .action(async (data: string | undefined, options: Options) => {
      const pasted = await readPasted(data, options);
      if (options.types !== undefined) return printValues(options.types, pasted, options);
      const { abi, builtIn, result, error, event, mode, checksum, json } = options;
      const [items, builds] = [await readAbiArguments(abi), await readBuilds(pasted, abi)];
      const settings = settingsOf({ mode, checksum });
      const reader = { items, builds, settings, builtIn, result, error, event };
      if (isSeveral(pasted)) printSeveral(pasted, reader, json);
      else printReport(decodePart(pasted.parts[0] as Part, reader), json);
    });
  addExamples(
    command,
    'solwire decode 0x18160ddd',
    'solwire decode --abi out/Vault.sol/Vault.json calldata.hex',
    'cast receipt --json $HASH | solwire decode',
    'solwire encode uint8,bool 7 true | solwire decode --types uint8,bool',
  );
}

function printValues(
  types: string,
  pasted: Pasted,
  { packed, mode, checksum, json }: Options,
): void {
  const data = bytesIn(pasted);
  warnUnlessValues(pasted.parts[0] as Part, packed);
  const values = (packed ? decodePacked : decode)(types, data, { mode, checksum });
  if (json) printJson({ kind: 'values', values });
  else print(valueTree(shape(values, readTypes(types).keys)).join('\n'));
}

function printReport(report: Report, json: boolean | undefined, path?: string): void {
  const { kind, signature, args, values, reason, builtIn, warnings = [] } = report;
  const lead = path === undefined ? '' : `${path}: `;
  const lines = [
    `${lead}${kind} ${signature ?? ''}`.trim(),
    ...valueTree(args ?? values, '  '),
    ...(reason === undefined ? [] : [`reason: ${JSON.stringify(reason)}`]),
    ...(builtIn ? [`(${BUILT_IN_NOTICE})`] : []),
  ];
  if (json) printJson(report);
  else print(lines.join('\n'));
  for (const warning of warnings) note(`warning: ${lead}${warning}`);
}

/** A part that cannot be decoded keeps its place, with its error. */
function printSeveral(pasted: Pasted, reader: Reader, json: boolean | undefined): void {
  const parts = pasted.parts.map((part) => {
    const { path } = part;
    try {
      return { path, ...decodePart(part, reader) };
    } catch (error) {
      if (!(error instanceof SolwireError)) throw error;
      return { path, error: { code: error.code, message: forCommands(error.message) } };
    }
  });
  if (json) printJson({ kind: pasted.kind, parts, notes: pasted.notes ?? [] });
  for (const part of json ? [] : parts) {
    if ('kind' in part) printReport(part, false, part.path);
    else print(`${part.path}: not decoded: ${part.error.message}`);
  }
  refuseUnread(parts.map((part) => ('kind' in part ? undefined : part.error)));
}
