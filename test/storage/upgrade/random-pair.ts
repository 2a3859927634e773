// Seeded random upgrades. The old code fills every value, and the new code reads every value back.
import fc from 'fast-check';
import { keccak256, textToHex } from '../../../src/index.js';
import { erc7201Slot } from '../../../src/storage/index.js';
import { sample } from '../../support/arbitrary.js';

const FAMILIES = [
  ['uint8', 'uint16', 'uint64', 'uint128', 'uint200', 'uint256'],
  ['int8', 'int64'],
  ['bytes4', 'bytes8'],
  ['address'],
  ['bool'],
  ['string'],
];

export class RandomPair {
  #count = 0;
  /** The lists of variables and the types that an edit may change. */
  #lists = [];
  #types = [];
  /** The dynamic arrays that the old code fills. */
  #filled = new Set();

  constructor(seed) {
    this.numbers = sample(fc.noBias(fc.nat()), 600, seed);
    this.parts = this.list(1, 3, (i) => {
      const kind = this.pick(['base', 'base', 'base', 'namespace', 'diamond']);
      return {
        name: `Part${'ABC'[i]}`,
        kind,
        id: `app.${i}`,
        members: this.members(2),
        gap: kind === 'base' ? this.pick([0, 0, 4]) : 0,
      };
    });
    [this.old, this.oldReads] = this.source(true);
    this.edits = this.list(1, this.pick([1, 1, 2]), () => this.edit());
    [this.new, this.newReads] = this.source(false);
  }

  below = (limit) => this.numbers.pop() % limit;
  pick = (choices) => choices[this.below(choices.length)];
  list = (least, most, make) =>
    Array.from({ length: least + this.below(most - least + 1) }, (_, i) => make(i));

  members(depth) {
    const members = this.list(1, 3, (i) => ({
      id: this.#count++,
      name: `v${i}`,
      type: this.type(depth),
    }));
    this.#lists.push(members);
    return members;
  }

  type(depth) {
    const kind =
      depth === 0 ? 'leaf' : this.pick(['leaf', 'leaf', 'leaf', 'array', 'mapping', 'struct']);
    const type = { kind, id: this.#count++ };
    if (kind === 'leaf') type.text = this.pick(FAMILIES.flat());
    else if (kind === 'struct') type.members = this.members(depth - 1);
    else if (kind === 'array')
      Object.assign(type, { length: this.pick(['', 2]), inner: this.type(depth - 1) });
    else Object.assign(type, { key: this.pick(['uint8', 'uint64']), inner: this.type(depth - 1) });
    if (kind !== 'struct') this.#types.push(type);
    return type;
  }

  /** Changes the model, and says how. */
  edit() {
    const [list, type, part] = [this.#lists, this.#types, this.parts].map(this.pick);
    const [at, id] = [this.below(list.length), this.#count++];
    const fresh = () => ({ id, name: `n${id}`, type: this.type(this.below(2)) });
    const edits = {
      insert: () => list.splice(at, 0, fresh()),
      append: () => list.push(fresh()),
      remove: () => list.length > 1 && list.splice(at, 1),
      swap: () => list.push(...list.splice(at, 1)),
      rename: () => Object.assign(list[at], { was: list[at].was ?? list[at].name, name: `r${id}` }),
      retype: () => {
        if (type.text)
          type.text = this.pick([...FAMILIES.find((one) => one.includes(type.text)), 'string']);
        else if (type.key) type.key = 'uint128';
        else if (type.length) type.length = this.pick([1, 3]);
      },
      useGap: () => {
        part.members.push(fresh());
        part.gap = Math.max(0, part.gap - this.below(3));
      },
      reorderBases: () => this.parts.reverse(),
      relocate: () => Object.assign(part, { id: 'elsewhere' }),
    };
    const name = this.pick([...Object.keys(edits), 'insert', 'append', 'retype']);
    edits[name]();
    return name;
  }

  /** The source, and for each part the IDs of the values that its `read` gives. */
  source(isOld) {
    const structs = [];
    const textOf = (type) => {
      if (type.text) return type.text;
      if (type.key) return `mapping(${type.key} => ${textOf(type.inner)})`;
      if (type.inner) return `${textOf(type.inner)}[${type.length}]`;
      structs.push(`struct S${type.id} { ${declare(type.members)} }`);
      return `S${type.id}`;
    };
    const declare = (members, isState) =>
      members
        .map(({ name, type, was }) => {
          const comment = was && isState ? `\n/// @custom:oz-renamed-from ${was}\n` : '';
          return `${comment}${textOf(type)} ${isState ? 'private ' : ''}${name};`;
        })
        .join(' ');
    const reads = {};
    const contracts = this.parts.map(({ name, kind, id, members, gap }) => {
      const access = { writes: [], reads: [] };
      const prefix = kind === 'base' ? '' : `at${name}().`;
      for (const one of members)
        this.#visit(one.type, prefix + one.name, `${one.id}`, access, isOld);
      reads[name] = access.reads;
      const slot = kind === 'namespace' ? erc7201Slot(id) : `keccak256("${id}")`;
      const comment = kind === 'namespace' ? `/// @custom:storage-location erc7201:${id}` : '';
      const state =
        kind === 'base'
          ? `${declare(members, true)} ${gap ? `uint256[${gap}] private __gap;` : ''}`
          : `${comment}\nstruct ${name}Storage { ${declare(members)} }
            function at${name}() private pure returns (${name}Storage storage $) { bytes32 p = ${slot}; assembly { $.slot := p } }`;
      const lines = access.reads.map(({ code }, i) => `words[${i}] = ${code};`);
      return `contract ${name} {\n${state}
        function write${name}() external { ${isOld ? access.writes.join(' ') : ''} }
        function read${name}() external view returns (bytes32[${lines.length}] memory words) { ${lines.join(' ')} } }`;
    });
    const bases = this.parts.map(({ name }) => name);
    return [`${structs.join('\n')}\n${contracts.join('\n')}\ncontract C is ${bases} {}`, reads];
  }

  #visit(type, code, id, access, isOld) {
    const inside = (inner, step, key) =>
      this.#visit(inner, code + step, `${id}.${key}`, access, isOld);
    if (type.members) for (const one of type.members) inside(one.type, `.${one.name}`, one.id);
    else if (type.key) inside(type.inner, '[7]', 7);
    else if (type.length) for (let i = 0; i < type.length; i++) inside(type.inner, `[${i}]`, i);
    else if (type.inner) {
      access.reads.push({ id, code: `bytes32(${code}.length)` });
      access.writes.push(`${code}.push(); ${code}.push();`);
      if (isOld) this.#filled.add(id);
      if (this.#filled.has(id)) for (const i of [0, 1]) inside(type.inner, `[${i}]`, i);
    } else {
      access.writes.push(`${code} = ${literalOf(type.text, id)};`);
      const word =
        type.text === 'string'
          ? `bytes32(bytes(${code}))`
          : `abi.decode(abi.encode(${code}), (bytes32))`;
      access.reads.push({ id, code: word });
    }
  }

  /** Whether, on an EVM, every old value reads as it did and every new one as zero. */
  async isIntact(run) {
    for (const part of Object.keys(this.oldReads)) await run('old', `write${part}`);
    const wordsOf = async (age, reads) => {
      const words = new Map();
      for (const [part, values] of Object.entries(reads)) {
        const data = await run(age, `read${part}`);
        for (const [i, { id }] of values.entries())
          words.set(id, data?.slice(2 + 64 * i, 66 + 64 * i));
      }
      return words;
    };
    const [was, is] = [await wordsOf('old', this.oldReads), await wordsOf('new', this.newReads)];
    return [...was.keys(), ...is.keys()].every(
      (id) => is.get(id) === (was.get(id) ?? '0'.repeat(64)),
    );
  }
}

/** A value of its own for each ID, with the top bit set in every byte, so that none can be lost unseen. */
function literalOf(type, id) {
  if (type === 'bool') return 'true';
  if (type === 'string') return `"text ${id}"`;
  const size =
    type === 'address' ? 20 : Number(/\d+/.exec(type)[0]) / (type.startsWith('bytes') ? 1 : 8);
  const digits = (BigInt(keccak256(textToHex(id))) | BigInt(`0x${'80'.repeat(32)}`)).toString(16);
  const bytes = `bytes${size}(hex"${digits.slice(0, 2 * size)}")`;
  return type.startsWith('int') ? `${type}(u${type}(${bytes}))` : `${type}(${bytes})`;
}
