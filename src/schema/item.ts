import { SolwireError } from '../errors.js';
import { shorten } from '../text.js';
import {
  type AbiType,
  baseOf,
  dimensionsOf,
  type Field,
  type TupleType,
  tupleType,
  valueType,
} from './model.js';

export type ItemKind = 'function' | 'event' | 'error' | 'constructor' | 'fallback' | 'receive';
export type Mutability = 'pure' | 'view' | 'nonpayable' | 'payable';

/** One entry of an ABI. */
export interface Item {
  readonly kind: ItemKind;
  /** For a constructor, fallback or receive function, its kind. */
  readonly name: string;
  /** What is hashed for the selector or topic, such as `transfer(address,uint256)`. */
  readonly signature: string;
  readonly inputs: TupleType;
  readonly outputs: TupleType;
  readonly mutability: Mutability;
  readonly anonymous: boolean;
}

interface Declaration {
  readonly kind: ItemKind;
  readonly name: string;
  readonly inputs: readonly Field[];
  readonly outputs?: readonly Field[];
  readonly mutability?: Mutability;
  readonly anonymous?: boolean;
  /** Whether it is known to be declared in a library. */
  readonly library?: boolean;
}

/** Checks a declaration and works out its signature. */
export function createItem(declaration: Declaration): Item {
  const { kind, name, mutability = 'nonpayable', anonymous = false } = declaration;
  // The bytes that a fallback may take and return are not encoded, so its ABI entry lists none.
  const isRaw = kind === 'fallback' || kind === 'receive';
  let { inputs = [], outputs = [] }: Partial<Declaration> = isRaw ? {} : declaration;
  if (kind === 'function' && (declaration.library || hasSpelling(inputs) || hasSpelling(outputs))) {
    inputs = inputs.map(asLibraryInput);
  }
  const most = anonymous ? 4 : 3;
  if (kind === 'event' && inputs.filter((field) => field.indexed).length > most) {
    throw new SolwireError('INVALID_ABI', `${shorten(name)} indexes more than ${most} parameters`);
  }
  return {
    kind,
    name,
    signature: `${name}(${inputs.map((field) => field.spelling ?? field.type.text).join(',')})`,
    inputs: tupleType(inputs),
    outputs: tupleType(outputs),
    mutability: kind === 'receive' ? 'payable' : mutability,
    anonymous,
  };
}

/** Only a library's ABI spells a type by its name, so one such type, at any depth, gives it away. */
function hasSpelling(fields: readonly Field[]): boolean {
  return fields.some(({ spelling, type }) => {
    const base = baseOf(type);
    return spelling !== undefined || (base.kind === 'tuple' && hasSpelling(base.fields));
  });
}

/** A library's selectors name enums, structs and contracts, and take storage as a slot number. */
function asLibraryInput(field: Field): Field {
  if (field.spelling) return field;
  const name = /^(?:enum|struct|contract) ([\w$.[\]]+)$/.exec(field.internalType ?? '')?.[1];
  if (!field.storage)
    return name && canSpell(name, field.type) ? { ...field, spelling: name } : field;
  if (name === undefined && baseOf(field.type).kind === 'tuple') {
    const problem = `a library's selector names a struct in storage; declare ${shorten(field.type.text)} as one`;
    throw new SolwireError('INVALID_ABI', problem);
  }
  const slot: AbiType = valueType('uint256', 'integer', 32);
  return { name: field.name, type: slot, spelling: `${name ?? field.type.text} storage` };
}

/** Whether a name can stand for a type: storage for a slot, or else an enum, a contract or a struct. */
export function canSpell(spelling: string, type: AbiType): boolean {
  if (/. storage$/.test(spelling)) return type.text === 'uint256';
  const dimensions = /^[\w$.]+(.*)/.exec(spelling)?.[1]?.replaceAll(' ', '');
  return /^(?:uint8\b|address|\()/.test(type.text) && dimensions === dimensionsOf(type);
}

/** Which of an event's parameters are indexed, as text to compare. */
export function indexingOf(item: Item): string {
  return item.inputs.fields.map((field) => (field.indexed ? 'i' : '-')).join('');
}

/** Drops each item that an earlier one already covers on the wire, whatever its parameter names. */
export function withoutDuplicates(items: readonly Item[]): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const detail = item.kind === 'event' ? indexingOf(item) + item.anonymous : item.outputs.text;
    const key = `${item.kind} ${item.signature} ${detail}`;
    return !seen.has(key) && seen.add(key);
  });
}
