import { hexOf } from '../../src/bytes/hex.js';
import { valuesFromText } from '../../src/codec/from-text.js';
import { runWriter } from '../../src/codec/output.js';
import { listWriter } from '../../src/codec/writer.js';
import { SolwireError } from '../../src/errors.js';
import { joinPath } from '../../src/inspect/explain/draft.js';
import { type AbiType, type Field, type TupleType, tupleType } from '../../src/schema/model.js';
import { shorten } from '../../src/text.js';
import { byId, fill, make, markField, readField, takeVerbatim } from '../dom.js';

/** What is typed into one field: a parameter or a member of a struct, named by its path. */
interface Entry {
  readonly field: Field;
  readonly input: HTMLTextAreaElement;
}

const MOST_FIELDS = 500;

/** A field for each value of a list of types. */
export class Form {
  private entries: Entry[] = [];
  /** What was typed in each position, which outlasts a half-typed signature. */
  private remembered: string[] = [];

  texts(): string[] {
    return this.entries.map(({ input }) => input.value);
  }

  /** Makes the fields. They keep their texts unless others are given. */
  build(list: TupleType, texts?: readonly string[]): void {
    const fields = flattened(list, '');
    if (fields.length > MOST_FIELDS) {
      throw new SolwireError('LIMIT_EXCEEDED', `the form has room for ${MOST_FIELDS} values`);
    }
    this.remembered = texts ? [...texts] : Object.assign(this.remembered, this.texts());
    this.entries = fields.map((field, i) => {
      const input = make('textarea', '');
      const value = this.remembered[i] ?? '';
      Object.assign(input, { id: `field-${i}`, rows: 1, placeholder: hintFor(field.type), value });
      input.setAttribute('aria-describedby', `${input.id}-error`);
      takeVerbatim(input);
      return { field, input };
    });
    fill(byId('fields'), ...this.entries.map(drawEntry));
  }

  /** The values of the list that the form was built for, or the names of the fields that need work. */
  read(list: TupleType): { values: unknown[] } | { unready: string[] } {
    const leaves = this.entries.map(readEntry);
    const unready = this.entries.filter((_, i) => leaves[i] === undefined);
    if (unready.length > 0) return { unready: unready.map(({ field }) => field.name) };
    const gather = ({ fields }: TupleType): unknown[] =>
      fields.map(({ type }) => (type.kind === 'tuple' ? gather(type) : leaves.shift()));
    return { values: gather(list) };
  }
}

function flattened({ fields }: TupleType, path: string): Field[] {
  return fields.flatMap(({ name, type }, i) => {
    const ownPath = joinPath(path, name || `[${i}]`);
    return type.kind === 'tuple' ? flattened(type, ownPath) : [{ name: ownPath, type }];
  });
}

function drawEntry({ field, input }: Entry): HTMLElement {
  const label = make('label', '', field.name, ' ', make('small', '', shorten(field.type.text)));
  label.htmlFor = input.id;
  const error = make('p', 'field-error');
  Object.assign(error, { id: `${input.id}-error`, ariaLive: 'polite' });
  return make('div', 'field', make('div', 'field-head', label), input, error);
}

/** A field's value, checked by encoding it alone. An empty field is unfinished, not wrong. */
function readEntry({ field, input }: Entry): unknown {
  markField(input);
  if (input.value.trim() === '' && field.type.kind !== 'string') return undefined;
  return readField(input, (text) => {
    const alone = tupleType([field]);
    const values = valuesFromText(alone, [text]);
    runWriter(listWriter(alone), values, hexOf);
    return values[0];
  });
}

function hintFor(type: AbiType): string {
  switch (type.kind) {
    case 'integer':
      return type.size > 8 ? '42, 0x2a, 1e6 or 1.5ether' : '42 or 0x2a';
    case 'decimal':
      return '2.5';
    case 'bool':
      return 'true or false';
    case 'string':
      return 'Text, without quotes';
    case 'bytes':
      return '0x and any number of bytes';
    case 'address':
    case 'fixedBytes':
      return `0x and ${2 * type.size} hex digits`;
    default:
      return sketchOf(type);
  }
}

function sketchOf(type: AbiType): string {
  if (type.kind === 'array') return `[${sketchOf(type.element)}, …]`;
  if (type.kind !== 'tuple') return type.kind === 'string' ? '"text"' : type.text;
  return `(${type.fields.map((field) => field.name || sketchOf(field.type)).join(', ')})`;
}
