// Takes the same steps as the codec's readers, in the same order, so that the first failure here is
// the error that they throw. Unlike them, it notes where everything lies and goes on after a failure.
import { claimFields, isBytes32Text, listReader } from '../../codec/reader.js';
import { type AbiType, type ArrayType, stepTo, type TupleType, WORD } from '../../schema/model.js';
import { type Draft, plain } from './draft.js';
import type { Reading } from './reading.js';
import { checkText, sizeValue, walkByteString, walkWord } from './walk-leaves.js';

/** Reads a parameter list that starts at `at` and runs to the end of the region. */
export function walkList(reading: Reading, list: TupleType, at: number): void {
  const { input, region } = reading;
  const { owner, settings } = region;
  if (list.text === '(string)' && isBytes32Text(input, at)) {
    walkBytes32Text(reading, list, at);
    return;
  }
  reading.attempt(owner, () => claimFields(input, list, at));
  walkFields(reading, owner, list, at);
  if (settings.mode === 'strict' && reading.failures.length === 0 && input.next < input.end) {
    reading.fail(owner, input.error('NON_CANONICAL', 'bytes follow the encoding', input.next));
  }
}

/** Reads up to `count` elements, whose heads start at `base`. */
export function walkElements(
  reading: Reading,
  array: Draft,
  element: AbiType,
  base: number,
  count: number,
): void {
  const { input, failures } = reading;
  const internalType = array.internalType?.replace(/\[\d*\]$/, '');
  // Where the length cannot be right, the first bad element is likely not an element at all.
  const allowed = base + count * element.headSize > input.end ? failures.length : Infinity;
  for (let i = 0; i < count && failures.length <= allowed; i++) {
    const head = base + i * element.headSize;
    if (isMissing(reading, element, head)) return;
    walkMember(reading, array, reading.add(array, i, element, head, internalType), element, base);
  }
}

function walkFields(reading: Reading, parent: Draft, { fields }: TupleType, base: number): void {
  let head = base;
  for (const [i, field] of fields.entries()) {
    if (isMissing(reading, field.type, head)) return;
    const node = reading.add(parent, stepTo(field, i), field.type, head, field.internalType);
    walkMember(reading, parent, node, field.type, base);
    head += field.type.headSize;
  }
}

function isMissing({ input }: Reading, type: AbiType, head: number): boolean {
  return head + Math.min(type.headSize, 1) > input.end;
}

function walkMember(
  reading: Reading,
  parent: Draft,
  node: Draft,
  type: AbiType,
  base: number,
): void {
  const { input } = reading;
  const head = node.start;
  if ((type.dynamic || type.depth === 0) && head + WORD > input.end) {
    reading.mark(type.dynamic ? 'offset' : 'value', node, head, input.end);
    reading.attempt(node, () => input.claim(head, WORD, 0));
  } else if (!type.dynamic || follow(reading, node, base)) {
    walkValue(reading, node, type);
  }
  parent.end = Math.max(parent.end, node.end, Math.min(head + type.headSize, input.end));
}

/** Moves a node from its head to where its offset points. False if that is past the end. */
function follow(reading: Reading, node: Draft, base: number): boolean {
  const { input, region, warnings } = reading;
  const head = node.start;
  const canonical = input.next;
  const target = reading.attempt(node, () => input.follow(head, base, false));
  const value = sizeValue(input, head);
  reading.marks.push({ role: 'offset', node, start: head, end: head + WORD, value, target });
  if (target === undefined) {
    node.end = head + WORD;
    return false;
  }
  node.start = node.end = target;
  // One offset out of place tends to shift all that follow, so only the first is reported.
  if (target === canonical || reading.failures.length > 0 || reading.departed) return true;
  reading.departed = true;
  const message = `the offset is ${value}, where an encoder would write ${canonical - base}`;
  warnings.push({ code: 'NON_CANONICAL', message, node, start: head, end: head + WORD });
  if (region.settings.mode === 'strict')
    reading.attempt(node, () => input.follow(head, base, true));
  return true;
}

function walkValue(reading: Reading, node: Draft, type: AbiType): void {
  const { input } = reading;
  const at = node.start;
  switch (type.kind) {
    case 'bytes':
    case 'string':
      walkByteString(reading, node, type);
      break;
    case 'array':
      walkArray(reading, node, type);
      break;
    case 'tuple':
      if (type.dynamic) reading.attempt(node, () => claimFields(input, type, at));
      walkFields(reading, node, type, at);
      break;
    default:
      walkWord(reading, node, type);
  }
}

function walkArray(reading: Reading, node: Draft, { element, length }: ArrayType): void {
  const { input } = reading;
  const at = node.start;
  if (length !== undefined) {
    if (element.dynamic) reading.attempt(node, () => input.claim(at, length * WORD, length * WORD));
    walkElements(reading, node, element, at, length);
    return;
  }
  const isWhole = at + WORD <= input.end;
  if (isWhole) reading.mark('length', node, at, at + WORD, sizeValue(input, at));
  reading.attempt(node, () => input.length(at, element.headSize, element.weight));
  // Data that is cut short still has its first elements, but a huge length is no length at all.
  if (isWhole && input.sizeAt(at) < 2 ** 32) {
    walkElements(reading, node, element, at + WORD, input.sizeAt(at));
  }
}

/** A lone word where a `string` is due, as old tokens answer `name()`. */
function walkBytes32Text(reading: Reading, list: TupleType, at: number): void {
  const { input, region } = reading;
  for (const field of list.fields) {
    const node = reading.add(region.owner, stepTo(field, 0), field.type, at, field.internalType);
    const read = listReader(list, region.settings);
    const values = reading.attempt(region.owner, () => read(input, at) as [string]);
    if (values === undefined) {
      reading.mark('offset', node, at, at + WORD, sizeValue(input, at));
      return;
    }
    node.value = plain(values[0]);
    reading.mark('value', node, at, at + WORD, node.value);
    reading.warn('NON_CANONICAL', node, at, at + WORD, 'the string is encoded as a bytes32');
    checkText(reading, node, at, at + WORD);
  }
}
