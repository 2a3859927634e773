import { expect, test } from 'vitest';
import { checkUpgrade, storage } from '../../../src/storage/index.js';
import { compiled } from '../compiled.js';
import { PRELUDE, RandomContract } from '../random-contract.js';

const contracts = Array.from({ length: 14 }, (_, seed) => new RandomContract(seed + 1));
const build = await compiled(PRELUDE + contracts.map((one, i) => one.source(`C${i}`)).join('\n'));

test.each(contracts.map((_, i) => i))('reads back all that random contract %i wrote', async (i) => {
  const { getWord } = await build.deploy(`C${i}`);
  const contract = storage(build.output, { contract: `C${i}` });
  for (const [path, value] of contracts[i].expected) {
    const asked = [];
    const read = await contract.read(path, (slot) => asked.push(slot) && getWord(slot));
    expect(read, path).toStrictEqual(value);
    expect(new Set(asked).size, path).toBe(asked.length);
  }
});

test('a struct is laid out from the AST just as solc lays it out', () => {
  let count = 0;
  for (const [i, { structs }] of contracts.entries()) {
    const { storageLayout } = build.contracts[`C${i}`];
    const { sources } = build.output;
    for (const type of Object.values(storageLayout.types).filter((entry) => entry.members)) {
      const fromAst = storage(
        { storage: [], sources },
        { roots: { s: { type: type.label, slot: 0 } } },
      );
      expect(fromAst.locate('s').size).toBe(Number(type.numberOfBytes));
      for (const member of type.members) {
        const { slot, ...rest } = fromAst.locate(['s', member.label]);
        const { label, numberOfBytes } = storageLayout.types[member.type];
        expect(BigInt(slot)).toBe(BigInt(member.slot));
        expect(rest).toEqual({ offset: member.offset, size: Number(numberOfBytes), type: label });
      }
      count++;
    }
    count -= structs.length;
  }
  expect(count).toBe(0);
  expect(contracts.flatMap(({ structs }) => structs).length).toBeGreaterThan(50);
});

test('a random layout can take over from itself, and not from another', () => {
  for (let i = 1; i < contracts.length; i++) {
    const [own, other] = [i, i - 1].map((n) => build.contracts[`C${n}`]);
    expect(checkUpgrade(own, own)).toEqual([]);
    expect(checkUpgrade(other, own).map(({ severity }) => severity)).toContain('error');
  }
});
