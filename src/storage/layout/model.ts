// Types as they lie in storage. They form a graph rather than a tree, since a struct may hold
// itself through a mapping or a dynamic array.
import { SolwireError } from '../../errors.js';
import { elementaryType } from '../../schema/elementary.js';
import {
  type AbiValueType,
  type ByteStringType,
  isValueType,
  valueType,
} from '../../schema/model.js';

/** The size of a slot, in bytes. */
export const SLOT = 32n;

interface Shape {
  /** The Solidity type as solc prints it, such as `struct Vault.Position[]`. */
  readonly label: string;
  /** The bytes that it takes in place. */
  readonly size: bigint;
}

/** A type of at most one word, which may share a slot. */
export interface StoredValue extends Shape {
  readonly kind: 'value';
  readonly origin: 'elementary' | 'contract' | 'enum' | 'userDefined' | 'internalFunction';
  /** How it is coded. Undefined for a user-defined value type whose underlying type is unknown. */
  readonly codec: AbiValueType | undefined;
  /** An enum's members, if they are known. */
  readonly names?: readonly string[] | undefined;
}

export interface StoredBytes extends Shape {
  readonly kind: 'bytes';
  readonly codec: ByteStringType;
}

export interface StoredArray extends Shape {
  readonly kind: 'array';
  element: StoredType;
  /** Undefined for `T[]`. */
  readonly length: bigint | undefined;
}

export interface StoredMapping extends Shape {
  readonly kind: 'mapping';
  key: StoredValue | StoredBytes;
  value: StoredType;
}

export interface StoredStruct extends Shape {
  readonly kind: 'struct';
  /** In order of position, from the struct's first slot. */
  members: readonly Variable[];
}

export type StoredType = StoredValue | StoredBytes | StoredArray | StoredMapping | StoredStruct;

/** Where a value starts. `offset` counts bytes from the low-order end of the word, as solc does. */
export interface Position {
  readonly slot: bigint;
  readonly offset: number;
}

/** A value of some type at some position. */
export interface Place extends Position {
  readonly type: StoredType;
}

/** A state variable, or a member of a struct. */
export interface Variable extends Place {
  readonly name: string;
  /** What its declaration adds, if that is at hand. */
  readonly declared?: Declared | undefined;
}

/** What the source says of a variable, beyond its name and type. */
export interface Declared {
  /** The contract that declares a state variable. */
  readonly contract?: string | undefined;
  readonly isPrivate?: boolean;
  /** Whether the code reads or writes it. */
  readonly isUsed?: boolean;
  /** The arguments of `@custom:oz-renamed-from` and `@custom:oz-retyped-from`. */
  readonly renamedFrom?: string | undefined;
  readonly retypedFrom?: string | undefined;
}

/** A struct, mapping or array that an annotation, assembly or the caller puts at a slot of its own. */
export interface Placement {
  readonly name: string;
  readonly type: StoredType;
  /** Undefined if it is known only when the code runs. */
  readonly slot: bigint | undefined;
  /** The slot, or how it is computed. */
  readonly formula: string;
  /** Its `@custom:storage-location`, with the slot that this means if the formula is a known one. */
  readonly annotation?: { readonly text: string; readonly slot: bigint | undefined } | undefined;
  /** False if it is among the imports, but the contract does not use it. */
  readonly isLive: boolean;
  /** Whether the contract or a base declares it with an annotation, as a manifest requires. */
  readonly isOwn?: boolean;
  /** Whether it only gives a type to one slot, as OpenZeppelin's `StorageSlot.AddressSlot` does. */
  readonly isWrapper?: boolean;
  /** Whether it is a view into something that has a place already. */
  readonly isView?: boolean;
  /** Something that the slot depends on and that the source does not show. */
  readonly unknown?: string | undefined;
}

/** All that is known of a contract's storage. */
export interface Layout {
  /** In order of position. */
  readonly variables: readonly Variable[];
  /** Structs at fixed slots of their own: namespaces, and those that assembly or the caller placed. */
  readonly roots: readonly Variable[];
  /** The namespaces that the AST declares but does not fully describe, each with the reason. */
  readonly unresolved: ReadonlyMap<string, string>;
  /** Whether the AST of the contract and of all its bases was there to be searched for namespaces. */
  readonly hasWholeAst: boolean;
  /** The contract's name, which is empty if it is unknown. */
  readonly contract: string;
  /** Whether it is known to be neither abstract nor a library. */
  readonly isDeployable: boolean;
  /** Whether it has a fallback function, through which it may run the code of others. */
  readonly hasFallback: boolean;
  /** Whether its AST shows it to be an interface or a library, or a file of those. */
  readonly isStateless: boolean;
  /** What the layout was read from. A manifest records namespaces and annotations, but no code. */
  readonly evidence: 'ast' | 'manifest' | 'bare';
  /** The roots, and all else that is placed: wrappers, views, and what has no fixed slot. */
  readonly placements: readonly Placement[];
  /** The constant slots that assembly reads or writes directly, each with a name for it. */
  readonly words: ReadonlyMap<bigint, string>;
  /** The constants from which assembly computes other slots, as for a mapping of its own making. */
  readonly seeds: readonly { readonly name?: string; readonly text: string }[];
  /** Why there may be more to the contract's storage than is listed. */
  readonly omissions: readonly string[];
}

/** An elementary type by its name, or undefined if there is none. */
export function elementary(label: string): StoredValue | StoredBytes | undefined {
  const codec = elementaryType(label === 'address payable' ? 'address' : label);
  if (codec === undefined || !('kind' in codec)) return undefined;
  if (!isValueType(codec)) return { kind: 'bytes', label, size: SLOT, codec };
  return storedValue(label, 'elementary', codec);
}

/** A type that its label alone describes: an elementary type, a contract or a function. */
export function typeOfLabel(label: string, isExternal: boolean): StoredType | undefined {
  if (label.startsWith('contract ')) {
    return storedValue(label, 'contract', valueType('address', 'address', 20));
  }
  if (!label.startsWith('function ')) return elementary(label);
  return isExternal
    ? storedValue(label, 'elementary', valueType('function', 'fixedBytes', 24))
    : storedValue(label, 'internalFunction', rawBytes(8n));
}

export function enumType(label: string, size: bigint, names?: readonly string[]): StoredValue {
  const codec = valueType(`uint${8n * size}`, 'integer', Number(size));
  return { ...storedValue(label, 'enum', codec), names };
}

function storedValue(
  label: string,
  origin: StoredValue['origin'],
  codec: AbiValueType,
): StoredValue {
  return { kind: 'value', label, size: BigInt(codec.size), origin, codec };
}

/** The coding that gives a value's bytes as they are. */
export function rawBytes(size: bigint): AbiValueType {
  return valueType(`bytes${size}`, 'fixedBytes', Number(size));
}

/** How many slots some bytes take. */
export function slotsFor(size: bigint): bigint {
  return (size + SLOT - 1n) / SLOT;
}

/** The bytes that an array's elements take. No element is split between two slots. */
export function arraySize(elementSize: bigint, length: bigint): bigint {
  if (elementSize >= SLOT) return slotsFor(elementSize) * SLOT * length;
  const perSlot = SLOT / elementSize;
  return ((length + perSlot - 1n) / perSlot) * SLOT;
}

/** Where solc puts a value that follows the byte `end`. None is split between two slots. */
export function startAfter(end: bigint, size: bigint): bigint {
  return (end % SLOT) + size > SLOT ? slotsFor(end) * SLOT : end;
}

/** A position as a count of bytes, by which positions compare. */
export function startOf({ slot, offset }: Position): bigint {
  return slot * SLOT + BigInt(offset);
}

/** Like `startOf`, for the byte after a value. */
export function endOf(place: Place): bigint {
  return startOf(place) + place.type.size;
}

/** Like `endOf`, less the padding that ends a struct or a packed array. */
export function dataEndOf(place: Place): bigint {
  const { type } = place;
  const last = type.kind === 'struct' ? type.members.at(-1) : undefined;
  if (last) return startOf(place) + endOf(last);
  if (type.kind !== 'array' || !type.length || type.element.size >= SLOT) return endOf(place);
  const inLastSlot = ((type.length - 1n) % (SLOT / type.element.size)) + 1n;
  return endOf(place) - SLOT + inLastSlot * type.element.size;
}

/** A type's name without its keyword or its contract: `Position` for `struct Vault.Position`. */
export function bareName(label: string): string {
  return label.slice(Math.max(label.lastIndexOf('.'), label.lastIndexOf(' ')) + 1);
}

/** Tells apart variables that share a name, as the private ones of base contracts may: `x#1`, `x#2`. */
export function withDistinctNames<Named extends { readonly name: string }>(
  variables: readonly Named[],
): Named[] {
  const totals = new Map<string, number>();
  const ordinals = variables.map(({ name }) => {
    totals.set(name, (totals.get(name) ?? 0) + 1);
    return totals.get(name);
  });
  return variables.map((variable, i) =>
    totals.get(variable.name) === 1
      ? variable
      : { ...variable, name: `${variable.name}#${ordinals[i]}` },
  );
}

/** Some types, and every type that they are made of. */
export function typesIn(outer: readonly StoredType[], throughMappings: boolean): Set<StoredType> {
  const types = new Set(outer);
  // A set's iterator also visits what is added on the way.
  for (const type of types) {
    if (type.kind === 'array') types.add(type.element);
    if (type.kind === 'mapping' && throughMappings) types.add(type.key).add(type.value);
    if (type.kind === 'struct') for (const member of type.members) types.add(member.type);
  }
  return types;
}

export function invalidLayout(problem: string): SolwireError {
  return new SolwireError('INVALID_LAYOUT', problem);
}
