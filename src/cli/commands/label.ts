import type { Command } from 'commander';
import { padRight, toBytes } from '../../bytes/convert.js';
import { pastedHex } from '../../bytes/pasted-hex.js';
import { findInvalidUtf8, textOf, utf8Bytes } from '../../bytes/utf8.js';
import { SolwireError } from '../../errors.js';
import { WORD } from '../../schema/model.js';
import { escapeInvisible, show } from '../../text.js';
import { print, printJson } from '../terminal.js';
import { addExamples, usageError } from '../usage.js';

interface Options {
  text?: true;
  json?: true;
}

export function define(command: Command): void {
  command
    .argument('<label>', 'text of at most 32 bytes, or a bytes32 as hex to read')
    .option('--text', 'the label is text, though it starts with 0x')
    .option('--json', 'print JSON, with both the text and the hex')
    .action((label: string, options: Options) => {
      // No text that fits a word is this long, so the direction needs no flag.
      const isWord = !options.text && /^\s*(?:0x)?[\da-f]{64}\s*$/i.test(label);
      if (!isWord && !options.text && /^0x[\da-f]+$/i.test(label)) {
        const digits = label.length - 2;
        throw usageError(`a bytes32 has 64 hex digits, got ${digits}; if this is text, add --text`);
      }
      const hex = isWord ? pastedHex(label) : padRight(bytesOfLabel(label));
      const text = isWord ? textIn(toBytes(hex)) : label;
      if (options.json) printJson({ text, hex });
      else print(isWord ? escapeInvisible(text) : hex);
    });
  addExamples(command, 'solwire label MKR', `solwire label ${padRight('0x4d4b52')}`);
}

function bytesOfLabel(text: string): Uint8Array {
  const bytes = utf8Bytes(text);
  if (bytes.length <= WORD) return bytes;
  const problem = `${show(text)} takes ${bytes.length} bytes, and a bytes32 holds ${WORD}; for its hash, use solwire hash --text`;
  throw new SolwireError('WRONG_LENGTH', problem);
}

function textIn(word: Uint8Array): string {
  const end = word.findLastIndex((byte) => byte !== 0) + 1;
  if (findInvalidUtf8(word, 0, end) < 0 && !word.subarray(0, end).includes(0)) {
    return textOf(word, 0, end);
  }
  const problem = 'the word is not text followed by zeros; it may be a hash or a number';
  throw new SolwireError('INVALID_UTF8', problem);
}
