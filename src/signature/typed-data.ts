import { concatBytes } from '../bytes/convert.js';
import { parseWithBigInts } from '../bytes/exact-json.js';
import { type Binary, type Hex, hexOf } from '../bytes/hex.js';
import type { Integer } from '../bytes/integer.js';
import { atPath, SolwireError, unexpected, within } from '../errors.js';
import { keccakBytes, keccakHex } from '../hash/keccak.js';
import { isRecord } from '../is-record.js';
import { oneOf, optionsOf } from '../options.js';
import { depthLimit, type Limits } from '../schema/limits.js';
import { WORD } from '../schema/model.js';
import { shorten, show } from '../text.js';
import { encodeStruct } from './encode-struct.js';
import { type StructMember, Structs, type StructTypes } from './struct-types.js';

/** Where a signature is valid. The fields that are given make its type, unless `types` has one. */
export interface Domain {
  readonly name?: string | null | undefined;
  readonly version?: string | null | undefined;
  readonly chainId?: Integer | string | null | undefined;
  readonly verifyingContract?: string | null | undefined;
  readonly salt?: Binary | string | null | undefined;
}

/** What `eth_signTypedData_v4` signs. */
export interface TypedData {
  readonly domain: Domain | Readonly<Record<string, unknown>>;
  readonly types: StructTypes;
  /** May be left out if just one struct is part of no other. */
  readonly primaryType?: string | undefined;
  readonly message?: object | undefined;
}

/** The steps to the hash of one struct. */
export interface StructSteps {
  /** The string that a contract hashes for its `TYPEHASH` constant. */
  readonly encodedType: string;
  readonly typeHash: Hex;
  /** The word that each member adds after the type hash. */
  readonly members: readonly (StructMember & { readonly word: Hex })[];
  readonly structHash: Hex;
}

/** The steps to the hash of typed data. */
export interface TypedDataSteps {
  /** Its `structHash` is the domain separator. */
  readonly domain: StructSteps;
  /** Undefined where the primary type is `EIP712Domain`, so that the domain alone is signed. */
  readonly message: StructSteps | undefined;
  readonly hash: Hex;
}

/** Options of the EIP-712 functions. */
export interface TypedDataOptions {
  readonly limits?: Pick<Limits, 'depth'>;
  /**
   * What `EIP712Domain` is where `types` lacks it. `infer`, the default, takes the fields that the
   * domain has, as viem, ethers and contracts do. `empty` takes none, as MetaMask does.
   */
  readonly missingDomainType?: 'infer' | 'empty' | undefined;
}

interface Encoded {
  readonly structs: Structs;
  readonly name: string;
  readonly data: Uint8Array;
}

export const DOMAIN = 'EIP712Domain';

/** In the order that the standard gives them. */
const DOMAIN_MEMBERS: readonly StructMember[] = [
  { name: 'name', type: 'string' },
  { name: 'version', type: 'string' },
  { name: 'chainId', type: 'uint256' },
  { name: 'verifyingContract', type: 'address' },
  { name: 'salt', type: 'bytes32' },
];

/** The EIP-712 hash that a wallet signs. It also takes the JSON text that a wallet receives. */
export function hashTypedData(typedData: TypedData | string, options?: TypedDataOptions): Hex {
  return digestOf(...encodeTypedData(typedData, options));
}

/** Like `hashTypedData`, with every step on the way, to compare with a contract's. */
export function typedDataSteps(
  typedData: TypedData | string,
  options?: TypedDataOptions,
): TypedDataSteps {
  const [domain, message] = encodeTypedData(typedData, options);
  return {
    domain: stepsOf(domain),
    message: message && stepsOf(message),
    hash: digestOf(domain, message),
  };
}

/**
 * The string whose hash is a struct's type hash.
 *
 * @example
 * encodeType({ Vote: [{ name: 'id', type: 'uint256' }] }, 'Vote'); // => 'Vote(uint256 id)'
 */
export function encodeType(types: StructTypes, name: string): string {
  const structs = new Structs(types);
  return structs.encodeType(structs.checked(name));
}

/** The hash of one struct: `keccak256(abi.encode(TYPEHASH, …))`. */
export function hashStruct(
  types: StructTypes,
  name: string,
  value: object,
  options?: TypedDataOptions,
): Hex {
  const structs = new Structs(types);
  return keccakHex(encodeStruct(structs, structs.checked(name), value, depthOf(options)));
}

/** A contract's `DOMAIN_SEPARATOR`. For a domain type of your own, use `hashStruct`. */
export function domainSeparator(domain: Domain): Hex {
  return keccakHex(encodePart('domain', inferDomain(domain), DOMAIN, domain).data);
}

function encodeTypedData(
  typedData: unknown,
  options: TypedDataOptions | undefined,
): [domain: Encoded, message: Encoded | undefined] {
  const given =
    typeof typedData === 'string' ? parseWithBigInts(typedData, 'INVALID_VALUE') : typedData;
  if (!isRecord(given)) throw unexpected('{ domain, types, primaryType, message }', given);
  const { domain, types, primaryType, message } = given;
  const structs = new Structs(types);
  const name = primaryType ?? inferPrimaryType(structs);
  return [
    encodePart('domain', domainStructs(structs, domain, options), DOMAIN, domain, options),
    name === DOMAIN ? undefined : encodePart('message', structs, name, message, options),
  ];
}

export function domainStructs(
  structs: Structs,
  domain: unknown,
  options?: TypedDataOptions,
): Structs {
  const { missingDomainType = 'infer' } = optionsOf(options, 'missingDomainType');
  const reading = oneOf('missingDomainType', missingDomainType, ['infer', 'empty']);
  if (structs.has(DOMAIN)) return structs;
  return reading === 'empty' ? new Structs({ [DOMAIN]: [] }) : inferDomain(domain);
}

function encodePart(
  part: string,
  structs: Structs,
  givenName: unknown,
  value: unknown,
  options?: TypedDataOptions,
): Encoded {
  const name = structs.checked(givenName);
  const depth = depthOf(options);
  return { structs, name, data: atPath(part, () => encodeStruct(structs, name, value, depth)) };
}

function inferDomain(domain: unknown): Structs {
  if (!isRecord(domain)) throw within('domain', unexpected('an object', domain));
  const isGiven = (key: string): boolean => domain[key] !== undefined && domain[key] !== null;
  const names = DOMAIN_MEMBERS.map(({ name }) => name);
  // Leaving out a misspelt field would give a hash that no contract has.
  const stray = Object.keys(domain).find((key) => isGiven(key) && !names.includes(key));
  if (stray !== undefined) {
    const problem = `${show(stray)} is none of ${names.join(', ')}; correct it, or declare ${DOMAIN} in "types"`;
    throw new SolwireError('INVALID_VALUE', problem, { path: 'domain' });
  }
  return new Structs({ [DOMAIN]: DOMAIN_MEMBERS.filter(({ name }) => isGiven(name)) });
}

export function inferPrimaryType(structs: Structs): string {
  const names = structs.outermost().filter((name) => name !== DOMAIN);
  if (names.length === 1) return names[0] as string;
  const choices = names.length === 0 ? '' : `: one of ${shorten(names.map(show).join(', '))}`;
  throw new SolwireError('AMBIGUOUS', `give a "primaryType"${choices}`);
}

function depthOf(options: TypedDataOptions | undefined): number {
  return depthLimit(optionsOf(options, 'limits').limits);
}

function digestOf(domain: Encoded, message: Encoded | undefined): Hex {
  const hashes = (message ? [domain, message] : [domain]).map(({ data }) => keccakBytes(data));
  return keccakHex(concatBytes([Uint8Array.of(0x19, 0x01), ...hashes]));
}

function stepsOf({ structs, name, data }: Encoded): StructSteps {
  const wordAt = (index: number): Hex => hexOf(data, index * WORD, (index + 1) * WORD);
  return {
    encodedType: structs.encodeType(name),
    typeHash: wordAt(0),
    members: structs
      .membersOf(name)
      .map((member, i) => ({ name: member.name, type: member.type, word: wordAt(i + 1) })),
    structHash: keccakHex(data),
  };
}
