import { hexOf } from '../../bytes/hex.js';
import { findInvalidUtf8, textOf } from '../../bytes/utf8.js';
import type { Input } from '../../codec/input.js';
import { findDirtyByte, valueReader } from '../../codec/read-value.js';
import { readerOf } from '../../codec/reader.js';
import { type AbiValueType, type ByteStringType, WORD } from '../../schema/model.js';
import { escapeInvisible } from '../../text.js';
import { type Draft, plain } from './draft.js';
import type { PlainValue } from './explanation.js';
import type { Reading } from './reading.js';

/** Reads the word at the start of a node. A dirty one gets the value that old contracts see. */
export function walkWord(reading: Reading, node: Draft, type: AbiValueType): void {
  const { input } = reading;
  const { settings } = reading.region;
  const at = node.start;
  const dirty = findDirtyByte(type, input, at);
  const read = valueReader(type, dirty < 0 ? settings : { ...settings, mode: 'lenient' });
  node.value = plain(read(input, at));
  reading.mark('value', node, at, at + WORD, node.value);
  if (dirty < 0) return;
  const message = `the word has bits set outside its ${type.text}, which old contracts let pass and new ones refuse`;
  reading.warn('DIRTY_PADDING', node, at, at + WORD, message);
  reading.attempt(node, () => valueReader(type, settings)(input, at));
}

/** Reads a length, the content after it, and the padding after that. */
export function walkByteString(reading: Reading, node: Draft, type: ByteStringType): void {
  const { input } = reading;
  const at = node.start;
  const from = at + WORD;
  if (from <= input.end) reading.mark('length', node, at, from, sizeValue(input, at));
  const value = reading.attempt(node, () => readerOf(type, reading.region.settings)(input, at));
  if (from > input.end) return;
  const end = from + input.sizeAt(at);
  if (end > input.end) {
    reading.fill('content', node, from, input.end);
    return;
  }
  walkContent(reading, node, from, end, value as string | undefined);
  input.next = end + ((from - end) & (WORD - 1));
  reading.fill('padding', node, end, Math.min(input.next, input.end));
  if (input.next > input.end) {
    reading.warn('NON_CANONICAL', node, from, input.end, 'the padding to a whole word is missing');
  }
}

/** Takes a range as the value of a `bytes` or `string` node. */
export function walkContent(
  reading: Reading,
  node: Draft,
  from: number,
  end: number,
  value?: string,
): void {
  const isText = node.type === 'string';
  node.value = value ?? (isText ? textOf : hexOf)(reading.input.bytes, from, end);
  const content = reading.mark('content', node, from, end, node.value);
  if (isText) checkText(reading, node, from, end);
  else reading.contents.set(node, content);
}

/** Warns of text that is not what it seems. */
export function checkText(reading: Reading, node: Draft, from: number, end: number): void {
  const invalid = findInvalidUtf8(reading.input.bytes, from, end);
  if (invalid >= 0) {
    reading.warn('INVALID_UTF8', node, invalid, invalid + 1, 'the text is not valid UTF-8');
  }
  const unusual = new Set(String(node.value).replace(/\r\n|[\t\n -~]+/g, ''));
  const invisible = [...unusual].filter((character) => escapeInvisible(character) !== character);
  if (invisible.length === 0) return;
  const listed = escapeInvisible(invisible.slice(0, 4).join(' '));
  const message = `the text has invisible or direction-changing characters: ${listed}`;
  reading.warn('INVISIBLE_TEXT', node, from, end, message);
}

/** An offset or a length: a number, or text if no data could be that long. */
export function sizeValue(input: Input, at: number): PlainValue {
  const size = input.sizeAt(at);
  return size < 2 ** 32 ? size : input.wordText(at);
}
