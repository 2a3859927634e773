import { type Command, Option } from 'commander';
import { pastedHex } from '../../bytes/pasted-hex.js';
import { pastedLog } from '../../contract/pasted-log.js';
import { SolwireError } from '../../errors.js';
import { type ExplainOptions, explainWith } from '../../inspect/explain/explain.js';
import type { Explanation } from '../../inspect/explain/explanation.js';
import { explanationLines } from '../explanation-lines.js';
import { readAbiArguments, readDataArgument } from '../inputs.js';
import { addReadingOptions } from '../reading-options.js';
import { print, usesColour, write } from '../terminal.js';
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
      const text = await readDataArgument(data);
      const log = pastedLog(text, options.topic ?? (options.event ? [] : undefined));
      const items = await readAbiArguments(options.abi);
      const explanation = explainWith(items, log ?? pastedHex(text), options);
      if (options.json) printInPieces(explanation);
      else for (const line of explanationLines(explanation, usesColour())) write(`${line}\n`);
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
