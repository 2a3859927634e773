// Writes generated types and values as Solidity, so that solc builds its values with no help from us.
import { getAddress } from 'viem';
import { splitArray } from './arbitrary.js';
import { deploy } from './judge.js';

const BATCH = 5;

const FUNCTION_VALUE = `function fn(address at_, uint32 id) pure returns (function() external f) {
  assembly { f.address := at_ f.selector := id }
}`;

export class SolidityText {
  declarations = [FUNCTION_VALUE];
  #structs = new Map();

  /** The Solidity name of a type. A tuple declares a struct. */
  name(type) {
    const array = splitArray(type);
    if (array) return `${this.name(array.element)}[${array.length ?? ''}]`;
    if (type.type !== 'tuple') return type.type === 'function' ? 'function() external' : type.type;
    const members = type.components.map((field, i) => `${this.name(field)} m${i};`).join(' ');
    if (!this.#structs.has(members)) {
      this.#structs.set(members, `S${this.#structs.size}`);
      this.declarations.push(`struct ${this.#structs.get(members)} { ${members} }`);
    }
    return this.#structs.get(members);
  }

  /** Variables `v0`, `v1`… of some types. */
  variables(types) {
    const location = ({ type }) => (/^(bytes|string|tuple)$|\]$/.test(type) ? ' memory' : '');
    return types.map((type, i) => `${this.name(type)}${location(type)} v${i}`);
  }

  /** Statements that declare those variables and give them values. */
  build(types, values) {
    const assignments = types.map((type, i) => this.#assign(`v${i}`, type, values[i]));
    return `${this.variables(types).join('; ')}; ${assignments.join(' ')}`;
  }

  #assign(target, type, value) {
    const array = splitArray(type);
    if (array) {
      const allocation = array.length ? '' : `${target} = new ${this.name(type)}(${value.length});`;
      return (
        allocation +
        value.map((item, i) => this.#assign(`${target}[${i}]`, array.element, item)).join(' ')
      );
    }
    if (type.type !== 'tuple') return `${target} = ${literal(type.type, value)};`;
    const members = Object.values(value);
    return type.components
      .map((field, i) => this.#assign(`${target}.m${i}`, field, members[i]))
      .join(' ');
  }

  /** A contract that runs the body chosen by the first byte of its calldata, on the rest as `data`. */
  dispatcher(bodies) {
    const cases = bodies.map(
      (body, i) =>
        `function case${i}(bytes memory data) internal returns (bytes memory) { ${body} }`,
    );
    const choices = bodies.map(
      (_, i) => `if (uint8(input[0]) == ${i}) return case${i}(input[1:]);`,
    );
    return `${this.declarations.join('\n')}
      contract Judge {
        ${cases.join('\n')}
        fallback(bytes calldata input) external returns (bytes memory) { ${choices.join('\n')} revert(); }
      }`;
  }
}

/** The calldata that runs one body of a dispatcher. */
export const caseData = (index, data = '0x') =>
  `0x${index.toString(16).padStart(2, '0')}${data.slice(2)}`;

/** Deploys one body for each case, and gives a function that runs them. */
export async function judgeFor(cases, bodyOf) {
  const judges = [];
  // The EVM scans all of a contract's code at each call, so several small ones run faster.
  for (let first = 0; first < cases.length; first += BATCH) {
    const text = new SolidityText();
    const bodies = cases
      .slice(first, first + BATCH)
      .map((entry, i) => bodyOf(entry, text, first + i));
    judges.push(await deploy(text.dispatcher(bodies), {}, 30_000_000n));
  }
  return (index, data) => judges[Math.floor(index / BATCH)].call(caseData(index % BATCH, data));
}

/** `v0, v1…` */
export const variableNames = (types) => types.map((_, i) => `v${i}`).join(', ');

function literal(type, value) {
  if (type === 'address') return getAddress(value);
  if (type === 'function') return `fn(${getAddress(value.slice(0, 42))}, 0x${value.slice(42)})`;
  if (type === 'string') return `string(bytes(hex"${Buffer.from(value).toString('hex')}"))`;
  return type.startsWith('bytes') ? `hex"${value.slice(2)}"` : String(value);
}
