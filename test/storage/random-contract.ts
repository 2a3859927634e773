// Seeded random contracts: declarations, the statements that fill them, and what they then hold.
import fc from 'fast-check';
import { sample } from '../support/arbitrary.js';

const USER_DEFINED = { Tick: 'int24', Tag: 'bytes3', Who: 'address', Flag: 'bool', Wad: 'uint256' };

/** What every random contract may use. */
export const PRELUDE = `interface Token {}
  enum Side { Buy, Sell, Hold }
  ${Object.entries(USER_DEFINED)
    .map(([name, type]) => `type ${name} is ${type};`)
    .join('\n')}`;

export class RandomContract {
  structs = [];
  statements = [];
  /** `[path, value]` for everything that can be read. */
  expected = [];

  constructor(seed) {
    this.numbers = sample(fc.noBias(fc.nat()), 20_000, seed);
    this.variables = this.list(7, 12, (i) => [`v${i}`, this.type(3)]);
    this.expected.push(['', this.fillMembers('', this.variables)]);
  }

  source(name) {
    const declare = (members) => members.map(([id, type]) => `${type.text} ${id};`).join(' ');
    const structs = this.structs.map((type) => `struct ${type.text} { ${declare(type.members)} }`);
    return `contract ${name} { ${structs.join('\n')} ${declare(this.variables)}
      constructor() { ${this.statements.join('\n')} } }`;
  }

  below = (limit) => this.numbers.pop() % limit;
  pick = (choices) => choices[this.below(choices.length)];
  list = (least, most, make) =>
    Array.from({ length: least + this.below(most - least + 1) }, (_, i) => make(i));
  digits = (size) => this.list(2 * size, 2 * size, () => this.below(16).toString(16)).join('');

  leafType() {
    const size = this.pick([1, 1, 2, 6, 7, 8, 11, 16, 17, 31, 32]);
    const sized = [`uint${8 * size}`, `int${8 * size}`, `bytes${size}`];
    const named = ['address', 'bool', 'string', 'bytes', 'Token', 'Side'];
    return { text: this.pick([...sized, ...sized, ...named, ...Object.keys(USER_DEFINED)]) };
  }

  type(depth) {
    const kind = depth === 0 ? 'leaf' : this.pick(['leaf', 'leaf', 'array', 'mapping', 'struct']);
    if (kind === 'leaf') return this.leafType();
    if (kind === 'struct') {
      const members = this.list(1, 5, (i) => [`m${i}`, this.type(depth - 1)]);
      this.structs.push({ text: `S${this.structs.length}`, members });
      return this.structs.at(-1);
    }
    const inner = this.type(depth - 1);
    if (kind === 'mapping') {
      const key = this.leafType();
      return { text: `mapping(${key.text} => ${inner.text})`, key, inner };
    }
    const length = this.pick(['', '', 1, 2, 3, 5]);
    return { text: `${inner.text}[${length}]`, length, inner };
  }

  /** A value, and Solidity's literal for it. */
  leaf(text) {
    if (text in USER_DEFINED) {
      const [value, literal] = this.leaf(USER_DEFINED[text]);
      return [value, `${text}.wrap(${literal})`];
    }
    if (text === 'bool' || text === 'Side') {
      const value = text === 'bool' ? this.below(2) === 1 : this.below(3);
      return [value, `${text}(${value})`];
    }
    if (text === 'address' || text === 'Token') {
      const digits = this.digits(20);
      return [`0x${digits}`, `${text}(address(bytes20(hex"${digits}")))`];
    }
    const length = this.pick([0, 1, 30, 31, 32, 33, 64, 70]);
    if (text === 'string') {
      const value = `${length > 8 ? 'é"]€' : ''}`.padEnd(length > 8 ? length - 3 : length, 'x');
      return [value, `unicode${JSON.stringify(value)}`];
    }
    if (text.startsWith('bytes')) {
      const digits = this.digits(text === 'bytes' ? length : Number(text.slice(5)));
      return [`0x${digits}`, `${text}(hex"${digits}")`];
    }
    const bits = Number(/\d+/.exec(text)[0]);
    const raw = this.pick([BigInt(`0x${this.digits(bits / 8)}`), -1n, 1n << BigInt(bits - 1)]);
    const value = text.startsWith('u') ? BigInt.asUintN(bits, raw) : BigInt.asIntN(bits, raw);
    return [bits <= 48 ? Number(value) : value, `${text}(${value})`];
  }

  fillMembers(path, members, code = path) {
    const join = (outer, name) => (outer === '' ? name : `${outer}.${name}`);
    const entries = members.map(([id, type]) => [
      id,
      this.fill(type, join(path, id), join(code, id)),
    ]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  /** Fills the value that is `path` to solwire and `code` to Solidity. Mappings give undefined. */
  fill(type, path, code) {
    const value = this.fillParts(type, path, code);
    if (type.text.startsWith('mapping')) return undefined;
    this.expected.push([path, value]);
    return value;
  }

  fillParts(type, path, code) {
    if (type.members) return this.fillMembers(path, type.members, code);
    if (type.key) {
      const [key, literal] = this.leaf(type.key.text);
      const text = type.key.text === 'string' ? JSON.stringify(key) : key;
      return this.fill(type.inner, `${path}[${text}]`, `${code}[${literal}]`);
    }
    if (type.inner) {
      const values = this.list(type.length || 0, type.length || 4, (i) => {
        if (type.length === '') this.statements.push(`${code}.push();`);
        return this.fill(type.inner, `${path}[${i}]`, `${code}[${i}]`);
      });
      if (type.length === '') this.expected.push([`${path}.length`, BigInt(values.length)]);
      return values;
    }
    const [value, literal] = this.leaf(type.text);
    this.statements.push(`${code} = ${literal};`);
    return value;
  }
}
