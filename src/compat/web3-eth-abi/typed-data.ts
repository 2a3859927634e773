import { unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { elementaryType } from '../../schema/elementary.js';
import { checkDepth, DEFAULT_DEPTH } from '../../schema/limits.js';
import { typedDataSteps } from '../../signature/typed-data.js';
import { invalid } from '../web3-utils/errors.js';
import { bytesToHash } from '../web3-utils/hash.js';
import { isNullish } from '../web3-utils/objects.js';
import { withAbiErrors } from './errors.js';
import { GIVEN } from './values.js';

type Members = readonly { readonly name: string; readonly type: string }[];

/** What `eth_signTypedData_v4` signs. */
export interface Eip712TypedData {
  readonly types: { readonly EIP712Domain: Members; readonly [name: string]: Members };
  readonly primaryType: string;
  readonly domain: Record<string, unknown>;
  readonly message: Record<string, unknown>;
}

/** `0x1901`, the domain separator and the message's hash; with `hash`, the hash of all that. */
export function getEncodedEip712Data(typedData: Eip712TypedData, hash?: boolean): string {
  const steps = withAbiErrors(() => {
    const { types, primaryType, domain, message } = typedData;
    if (!types.EIP712Domain) throw unexpected('"types" to have EIP712Domain', types);
    return typedDataSteps({
      types,
      primaryType,
      domain: standardValue(types, 'EIP712Domain', domain, 0) as typeof domain,
      message: standardValue(types, primaryType, message, 0) as typeof message,
    });
  });
  if (hash) return steps.hash;
  return `0x1901${steps.domain.structHash.slice(2)}${steps.message?.structHash.slice(2) ?? ''}`;
}

/** A value in web3's spelling as the codec takes it. What does not fit passes, to be refused there. */
function standardValue(
  types: Eip712TypedData['types'],
  type: string,
  value: unknown,
  depth: number,
): unknown {
  checkDepth(depth, DEFAULT_DEPTH);
  const inner = (innerType: string, innerValue: unknown): unknown =>
    standardValue(types, innerType, innerValue, depth + 1);
  if (type.endsWith(']')) {
    const element = type.slice(0, type.lastIndexOf('['));
    return Array.isArray(value) ? value.map((item) => inner(element, item)) : value;
  }
  if (!Object.hasOwn(types, type)) return isNullish(value) ? value : standardLeaf(type, value);
  if (!isRecord(value)) return value;
  const members = types[type] as Members;
  return Object.fromEntries(members.map(({ name, type }) => [name, inner(type, value[name])]));
}

function standardLeaf(type: string, value: unknown): unknown {
  if (type === 'bytes') return bytesToHash(value);
  if (type === 'string') {
    if (['string', 'number', 'bigint'].includes(typeof value)) return String(value);
    throw invalid('a string', value);
  }
  const elementary = elementaryType(type);
  return elementary && 'kind' in elementary ? GIVEN.elementary(elementary)(value) : value;
}
