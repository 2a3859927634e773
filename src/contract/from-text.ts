import { outlineOfText, valuesFromText } from '../codec/from-text.js';
import { DEFAULT_SETTINGS } from '../codec/options.js';
import type { Item } from '../schema/item.js';
import { Scanner } from '../schema/scanner.js';
import { Catalog } from './catalog.js';
import type { CompiledItem } from './compiled-item.js';
import { encodeOverload, orUndefined } from './overloads.js';
import { compilerErrors } from './reverts.js';
import { Shape } from './shape.js';

/** Whether text is a signature, with any declarations before it, rather than a list of types. */
export function isSignature(text: string): boolean {
  const scanner = new Scanner(text);
  const first = scanner.atName() ? scanner.take() : '';
  if (/^(?:struct|enum|type|interface|contract|library|error|event)$/.test(first)) return true;
  const name = first === 'function' && scanner.atName() ? scanner.take() : first;
  return scanner.token === '(' && !/^(?:|tuple|function)$/.test(name);
}

/** The functions that a name or a signature means, or failing those the errors, or the events. */
export function itemsNamed(items: readonly Item[], name: string): readonly CompiledItem[] {
  const [functions, errors, events] = [
    new Catalog('function', items, DEFAULT_SETTINGS),
    new Catalog('error', [...compilerErrors(), ...items], DEFAULT_SETTINGS),
    new Catalog('event', items, DEFAULT_SETTINGS),
  ];
  if (/^\s*event\s/.test(name)) return events.named(name);
  if (/^\s*error\s/.test(name)) return errors.named(name);
  const meant = [functions, errors, events].find((each) => orUndefined(() => each.named(name)));
  return (meant ?? functions).named(name);
}

/** Chooses an overload by one text for each value, and encodes with the values that those give. */
export function chooseFromText<Result>(
  overloads: readonly CompiledItem[],
  texts: readonly string[],
  encode: (found: CompiledItem, values: unknown[]) => Result,
): Result {
  let outlines: unknown[] | undefined;
  return encodeOverload(
    overloads,
    ({ item }) => {
      outlines ??= texts.map(outlineOfText);
      return new Shape(item.inputs, outlines, true);
    },
    (found) => encode(found, valuesFromText(found.item.inputs, texts)),
  );
}
