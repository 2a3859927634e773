// A storage layout gives a user-defined value type's size but not its underlying type, so that
// must come from elsewhere. The size alone says nothing: 20 bytes may be an address or an int160.

import { SolwireError, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { plural, show } from '../../text.js';
import { type Json, records } from './json.js';
import { bareName, elementary, type StoredValue } from './model.js';

/** What the caller and the ABI say of user-defined value types. */
export class ValueTypes {
  readonly #given = new Map<string, StoredValue>();
  readonly #inAbi = new Map<string, Set<string>>();

  constructor(given: unknown, abi: unknown) {
    if (!isRecord(given)) throw unexpected('valueTypes to be an object', given, 'INVALID_OPTION');
    for (const [name, text] of Object.entries(given)) {
      const type = valueTypeNamed(text);
      if (!type) throw unexpected(`a value type for ${show(name)}`, text, 'INVALID_OPTION');
      this.#given.set(name, type);
    }
    const parameters = new Set<Json>(records(abi));
    for (const { inputs, outputs, components, internalType, type } of parameters) {
      for (const inner of [inputs, outputs, components].flatMap(records)) parameters.add(inner);
      if (typeof internalType !== 'string' || typeof type !== 'string') continue;
      const name = withoutDimensions(internalType);
      this.#inAbi.set(name, (this.#inAbi.get(name) ?? new Set()).add(withoutDimensions(type)));
    }
  }

  /**
   * A user-defined value type. `declared` is its underlying type if the compiler stated it.
   * The ABI knows a type only by name, so it is asked only if `label` names no other.
   */
  resolve(label: string, size: bigint, declared: unknown, isUnique: boolean): StoredValue {
    const given = this.#given.get(label) ?? this.#given.get(bareName(label));
    if (declared === undefined && given && given.size !== size) {
      const problem = `${show(label)} takes ${plural(Number(size), 'byte')}, so it cannot be ${given.label}`;
      throw new SolwireError('INVALID_OPTION', problem);
    }
    const inAbi = [...(this.#inAbi.get(label) ?? [])];
    const named = isUnique && inAbi.length === 1 ? inAbi[0] : undefined;
    const found = valueTypeNamed(declared) ?? given ?? valueTypeNamed(named);
    const codec = found?.size === size ? found.codec : undefined;
    return { kind: 'value', origin: 'userDefined', label, size, codec };
  }
}

export function valueTypeNamed(name: unknown): StoredValue | undefined {
  const type = typeof name === 'string' ? elementary(name) : undefined;
  return type?.kind === 'value' ? type : undefined;
}

function withoutDimensions(type: string): string {
  return type.split('[', 1)[0] as string;
}
