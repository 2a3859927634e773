// Valid programs of two files in which a few names are declared again and again. The generator knows
// only which names are in sight. What each one means is left to solc.

/** A declaration uses only names before its own, so no choice of namesakes makes a cycle. */
const NAMES = ['N', 'K', 'Fee', 'Key', 'Order', 'Token'];
const isConstant = (name) => NAMES.indexOf(name) < 2;
const VALUES = ['bool', 'address', 'uint8', 'uint128', 'int24', 'bytes4', 'bytes32', 'uint'];
const FUNCTION = 'function(uint) external view returns (bool)';

export function randomProgram(random, folder) {
  let serial = 0;
  const some = (list) => list.filter(() => random.oneIn(2));
  /** Something in sight is `{ path, name }`, where the name gives its rank. */
  const inSight = (names, prefix = '') => names.map((name) => ({ path: prefix + name, name }));

  /** solc takes a constant as a length only after its declaration. */
  function inAnyOrder(lines) {
    const constants = lines.filter((line) => line.startsWith('uint constant'));
    return [...constants, ...random.shuffled(lines.slice(constants.length))];
  }

  function length(sight) {
    const constants = sight.filter(({ name, path }) => isConstant(name) && !path.includes('.'));
    const term = () =>
      constants.length > 0 && !random.oneIn(3)
        ? random.pick(constants).path
        : random.pick(['1', '0x2', '3', '0.4e1']);
    const form = random.pick([
      'a',
      'a',
      'a + b',
      'a * b % 5 + 1',
      '(a + 6) / 4 * 4',
      '1 << a % 3',
      '(a | b) & 7 | 1',
      '2 ** (a % 3)',
    ]);
    return form.replace(/[ab]/g, term);
  }

  function base(sight) {
    const types = sight.filter(({ name }) => !isConstant(name));
    if (types.length > 0 && !random.oneIn(4)) return random.pick(types).path;
    return random.pick([...VALUES, 'string', 'bytes', 'address payable', FUNCTION]);
  }

  const dimension = (sight) => (random.oneIn(4) ? `[${random.oneIn(3) ? '' : length(sight)}]` : '');
  const type = (sight) => base(sight) + dimension(sight);

  function variableType(sight, depth = 0) {
    if (depth > 2 || random.oneIn(2)) return type(sight);
    const [key, value] = [random.maybe(` k${depth}`), random.maybe(` v${depth}`)];
    return `mapping(${random.pick(VALUES)}${key} => ${variableType(sight, depth + 1)}${value})${dimension(sight)}`;
  }

  function declaration(name, all) {
    const sight = all.filter((other) => NAMES.indexOf(other.name) < NAMES.indexOf(name));
    if (isConstant(name)) return `uint constant ${name} = ${length(sight)};`;
    if (random.oneIn(4)) return `type ${name} is ${random.pick(VALUES)};`;
    if (random.oneIn(5)) return `enum ${name} { A, B }`;
    // A getter must have something to return, so one member is no array.
    const fields = random.list(1, 3, (i) => `${(i === 0 ? base : type)(sight)} m${i};`);
    return `struct ${name} { ${fields.join(' ')} }`;
  }

  function members(sight) {
    const id = serial++;
    // Without a location, as in events and errors, a parameter may be of any type.
    return `
      event E${id}(${type(sight)} a, ${type(sight)}${random.maybe(' b')});
      error R${id}(${type(sight)} a);
      function f${id}(${base(sight)}[${random.maybe(length(sight))}] calldata a) external virtual {}
      struct S${id} { uint8 a; ${variableType(sight)} b; S${id}[] c; }
      mapping(uint => S${id}) public s${id};
      mapping(bool => ${variableType(sight)})${dimension(sight)} public m${id};
      ${random.pick([...VALUES, FUNCTION])}${dimension(sight)} public v${id};`;
  }

  /** Contracts that inherit from those at hand, where no two bases declare the same name. */
  function contracts(prefix, fileSight, known) {
    const texts = random.list(1, 3, (i) => {
      const parent = known.length > 0 && !random.oneIn(3) ? random.pick(known) : undefined;
      const own = some(NAMES.filter((name) => !parent?.names.includes(name)));
      const names = [...own, ...(parent?.names ?? [])];
      const qualified = known.flatMap(({ path, own }) => inSight(own, `${path}.`));
      const sight = [...inSight(names), ...fileSight, ...qualified];
      const body = inAnyOrder([...own.map((name) => declaration(name, sight)), members(sight)]);
      known.push({ path: prefix + i, own, names });
      return `contract ${prefix}${i} ${parent ? `is ${parent.path}` : ''} { ${body.join('\n')} }`;
    });
    return texts.join('\n');
  }

  function fileLevel(names, sight) {
    return names.map((name) =>
      name === 'Token' && random.oneIn(2) ? 'interface Token {}' : declaration(name, sight),
    );
  }

  const theirs = some(NAMES);
  const bases = [];
  const b = [...fileLevel(theirs, inSight(theirs)), contracts('B', inSight(theirs), bases)];

  const style = random.pick(['all', 'named', 'alias', 'file']);
  const taken = style === 'all' ? theirs : some(theirs);
  const rename = { alias: (name) => `Their${name}`, file: (name) => `b.${name}` }[style] ?? String;
  const listed = [...taken, ...bases.map(({ path }) => path)];
  const statement = {
    all: 'import "./b.sol";',
    named: `import {${listed}} from "./b.sol";`,
    alias: `import {${listed.map((name) => `${name} as Their${name}`)}} from './b.sol';`,
    file: random.pick(['import * as b from "./b.sol";', 'import "./b.sol" as b;']),
  }[style];
  const ours = some(NAMES.filter((name) => !taken.map(rename).includes(name)));
  const sight = [...inSight(ours), ...taken.map((name) => ({ path: rename(name), name }))];
  const known = bases.map((contract) => ({ ...contract, path: rename(contract.path) }));
  const a = [statement, ...inAnyOrder(fileLevel(ours, sight)), contracts('A', sight, known)];

  const file = (lines) => ['pragma solidity ^0.8.24;', ...lines].join('\n');
  return { [`${folder}/a.sol`]: file(a), [`${folder}/b.sol`]: file(b) };
}
