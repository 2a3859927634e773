import { type Command, Option } from 'commander';
import { settingsOf } from '../../codec/options.js';
import { SolwireError } from '../../errors.js';
import { type ExplainOptions, explainWith } from '../../inspect/explain/explain.js';
import type { Explanation } from '../../inspect/explain/explanation.js';
import { refuseReverted } from '../../intake/decode-part.js';
import type { Part } from '../../intake/pasted.js';
import type { Pasted } from '../../intake/recognise.js';
import { subjectOf } from '../../intake/subject.js';
import { explanationLines } from '../explanation-lines.js';
import { readAbiArguments } from '../inputs.js';
import {
  isSeveral,
  readBuilds,
  readPasted,
  refuseUnread,
  warnUnlessValues,
} from '../pasted-input.js';
import { addReadingOptions } from '../reading-options.js';
import { note, print, usesColour, write } from '../terminal.js';
import { addExamples } from '../usage.js';

interface Options extends Omit<ExplainOptions, 'abi'> {
  abi?: string[];
  topic?: string[];
  json?: true;
}

export function define(command: Command): void {
  addReadingOptions(command)
    .addOption(
      new Option('--depth <levels>', 'how deep to read nested calls (default: 8)').argParser(
        (text) => (/^\d+$/.test(text) ? Number(text) : text),
      ),
    )
    .option('--json', 'print JSON')
    .action(async (data: string | undefined, options: Options) => {
      const pasted = await readPasted(data, options);
      const explainPart = await explainer(pasted, options);
      if (isSeveral(pasted)) return printSeveral(pasted, explainPart, options.json);
      const explanation = explainPart(pasted.parts[0] as Part);
      printExplanation(explanation, options.json);
      const { error } = explanation;
      if (error) throw new SolwireError(error.code, error.message);
    });
  addExamples(
    command,
    'solwire explain calldata.hex',
    'solwire explain --abi out/Vault.sol/Vault.json --json calldata.hex',
    "solwire encode 'string,uint8[]' hi '[1,2]' | solwire explain --types 'string,uint8[]'",
  );
}

async function explainer(pasted: Pasted, options: Options): Promise<(part: Part) => Explanation> {
  const { abi, topic, json, ...chosen } = options;
  const [items, builds] = [await readAbiArguments(abi), await readBuilds(pasted, abi)];
  const settings = settingsOf({ mode: chosen.mode });
  return (part) => {
    const { types, result, error } = chosen;
    if (types !== undefined) warnUnlessValues(part, chosen.packed);
    if (result !== undefined) refuseReverted(part, items, settings, chosen.builtIn !== false);
    if ((types ?? result ?? error) !== undefined) return explainWith(items, part.data, chosen);
    const subject = subjectOf(part, items, settings, builds);
    for (const text of subject.notes) note(`note: ${text}`);
    return explainWith(subject.items, subject.data, { ...chosen, ...subject.options });
  };
}

function printSeveral(
  { kind, parts, notes = [] }: Pasted,
  explainPart: (part: Part) => Explanation,
  json: boolean | undefined,
): void {
  const explained = parts.map((part) => ({ path: part.path, ...explainPart(part) }));
  if (json) print(`${JSON.stringify({ kind, notes }).slice(0, -1)},"parts":[`);
  for (const [i, explanation] of explained.entries()) {
    if (i > 0) print(json ? ',' : '');
    if (!json) print(`${explanation.path}:`);
    printExplanation(explanation, json);
  }
  if (json) print(']}');
  refuseUnread(explained.map(({ error }) => error));
}

function printExplanation(explanation: Explanation, json: boolean | undefined): void {
  if (json) printInPieces(explanation);
  else for (const line of explanationLines(explanation, usesColour())) write(`${line}\n`);
}

/** JSON with a line for each span, node and warning. As one string it could be too long. */
function printInPieces({ spans, nodes, warnings, ...summary }: Explanation): void {
  print(`${JSON.stringify(summary).slice(0, -1)},`);
  for (const [key, list] of Object.entries({ warnings, nodes, spans })) {
    print(`"${key}":[`);
    for (const [i, entry] of list.entries()) {
      print(JSON.stringify(entry) + (i < list.length - 1 ? ',' : ''));
    }
    print(list === spans ? ']}' : '],');
  }
}
