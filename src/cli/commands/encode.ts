import { type Command, Option } from 'commander';
import type { Hex } from '../../bytes/hex.js';
import { DEFAULT_SETTINGS } from '../../codec/options.js';
import { Catalog } from '../../contract/catalog.js';
import { CompiledItem } from '../../contract/compiled-item.js';
import { encodeFromText, isSignature } from '../../contract/from-text.js';
import { readItem } from '../../schema/abi.js';
import { encodeArguments } from '../encode-arguments.js';
import { abiOption, readAbiArguments } from '../inputs.js';
import { print, printJson } from '../terminal.js';
import { addExamples, usageError } from '../usage.js';

interface Options {
  abi?: string[];
  packed?: true;
  json?: true;
}

export function define(command: Command): void {
  command
    .argument('<signature>', 'a signature, a list of types, or with --abi the name of a function')
    .argument('[values...]', 'as in Foundry\'s cast, such as "(1,[2,3])" or 1.5ether, or as JSON')
    .addOption(abiOption())
    .addOption(new Option('--packed', 'use abi.encodePacked').conflicts('abi'))
    .option('--json', 'print JSON')
    .action(async (signature: string, values: string[], options: Options) => {
      const data = await encode(signature, values, options);
      if (options.json) printJson({ data });
      else print(data);
    });
  addExamples(
    command,
    "solwire encode 'transfer(address,uint256)' 0x000000000000000000000000000000000000dead 1.5ether",
    "solwire encode '(uint8,int16[]),string' '(1,[2,-3])' hello",
    'solwire encode --packed uint16,string 1 hello',
  );
}

async function encode(text: string, values: string[], { abi, packed }: Options): Promise<Hex> {
  if (abi) {
    const functions = new Catalog('function', await readAbiArguments(abi), DEFAULT_SETTINGS);
    return encodeFromText(functions.named(text), values);
  }
  if (!isSignature(text)) return encodeArguments(text, values, packed === true);
  if (packed) throw usageError('--packed takes a list of types, not a signature');
  return encodeFromText([new CompiledItem(readItem(text), DEFAULT_SETTINGS)], values);
}
