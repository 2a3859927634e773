import { readdirSync } from 'node:fs';
import { decodeEventLog, decodeFunctionData, toEventSelector, toFunctionSelector } from 'viem';
import { describe, expect, test } from 'vitest';
import * as solwire from '../../src/index.js';
import { corpusAbis, corpusJson, corpusLines, corpusPath, corpusText } from '../support/corpus.js';
import { failure } from '../support/failure.js';

const { contract, decode, encode, formatAbi, parseAbi, selector } = solwire;

/** Values by position, with integers as decimal strings and hex in lower case. */
function plain(value) {
  if (typeof value === 'object') return Object.values(value).map(plain);
  if (typeof value === 'string') return /^0x[\da-f]*$/i.test(value) ? value.toLowerCase() : value;
  return typeof value === 'boolean' ? value : String(value);
}

function vectors(name, count) {
  const cases = corpusJson(`data/vectors/ethers-${name}.json.gz`);
  expect(cases).toHaveLength(count);
  return cases;
}

function expectBothWays(types, values, data) {
  expect(encode(types, values)).toBe(data);
  expect(plain(decode(types, data, { mode: 'strict' }))).toEqual(plain(values));
}

function untag(node) {
  if (Array.isArray(node)) return node.map(untag);
  if (node.type === 'tuple') return node.value.map(untag);
  return node.type === 'number' ? BigInt(node.value) : node.value;
}

describe('public vectors', () => {
  test('ethereum/tests', () => {
    for (const { types, args, result } of Object.values(
      corpusJson('data/vectors/ethereum-tests-basic-abi.json'),
    )) {
      const values = args.map((arg, i) => {
        if (types[i] === 'address') return arg.replace(/^(0x)?/, '0x');
        return types[i].startsWith('bytes') ? solwire.textToHex(arg) : arg;
      });
      expectBothWays(types, values, `0x${result}`);
    }
  });

  test('single values', () => {
    for (const { type, value, encoded } of vectors('abi', 717))
      expectBothWays([type], [value], encoded);
  });

  test.each([
    ['contract-interface', 1432, 'normalizedValues'],
    ['contract-interface-abi2', 1316, 'values'],
  ])('%s', (name, count, key) => {
    for (const entry of vectors(name, count)) {
      expectBothWays(JSON.parse(entry.types), untag(JSON.parse(entry[key])), entry.result);
    }
  });

  test('events', () => {
    for (const entry of vectors('contract-events', 1411)) {
      const events = contract(entry.interface);
      const log = { topics: entry.topics, data: entry.data };
      const args = Object.values(events.decodeLog(log, 'testEvent').args);
      entry.types.forEach((type, i) => {
        if (entry.hashed[i]) expect(args[i]).toBe(entry.normalizedValues[i]);
        else expect(encode([type], [args[i]])).toBe(encode([type], [entry.normalizedValues[i]]));
      });
      const values = entry.normalizedValues.map((value, i) =>
        entry.hashed[i] ? entry.values[i] : value,
      );
      expect(events.encodeLog('testEvent', values)).toEqual(log);
    }
  });

  test('selectors', () => {
    for (const { abi, signature, sigHash } of vectors('contract-signatures', 1316)) {
      expect(selector(signature)).toBe(sigHash);
      expect(selector(JSON.parse(abi).find((item) => item.name === 'testSig'))).toBe(sigHash);
    }
  });

  test('hashes', () => {
    for (const { types, values, keccak256 } of vectors('solidity-hashes', 1411)) {
      expect(solwire.hashPacked(types, values)).toBe(keccak256);
    }
    for (const entry of vectors('hashes', 180)) {
      for (const name of ['keccak256', 'sha256', 'ripemd160'])
        expect(solwire[name](entry.data)).toBe(entry[name]);
    }
  });

  test('addresses', () => {
    const { checksumAddress, createAddress, create2Address } = solwire;
    for (const { sender: deployer, creates } of vectors('create', 11)) {
      for (const { nonce, address } of creates)
        expect(checksumAddress(createAddress({ deployer, nonce }))).toBe(address);
    }
    for (const { sender: deployer, creates } of vectors('create2', 11)) {
      for (const { salt, initCode, initCodeHash, address } of creates) {
        expect(create2Address({ deployer, salt, initCode })).toBe(address.toLowerCase());
        expect(create2Address({ deployer, salt, initCodeHash })).toBe(address.toLowerCase());
      }
    }
  });
});

describe('hard cases', () => {
  const operations = {
    encode: ({ types, values }) => encode(types, values),
    encodePacked: ({ types, values }) => solwire.encodePacked(types, values),
    hashPacked: ({ types, values }) => solwire.hashPacked(types, values),
    decode: ({ types, data }) => plain(decode(types, data)).flat(),
    encodeCall: ({ abi, name, args }) => contract(abi).encodeCall(name, args),
    decodeCall: ({ abi, data }) => plain(contract(abi).decodeCall(data).args),
    decodeLog: ({ abi, ...log }) =>
      plain(contract(abi).decodeLog(log, /(\w+)\(.*anonymous/.exec(abi[0])?.[1]).args),
    decodeError({ abi, data }) {
      const { name, args } = contract(abi).decodeError(data);
      return { name, args: plain(args) };
    },
    topics: ({ event, values }) => contract([event]).topics(parseAbi(event)[0].name, values),
    parseUnits: ({ value, decimals }) => solwire.parseUnits(value, Number(decimals)),
    selector: ({ signature }) => selector(signature),
  };
  const codes = {
    'packed-string-array': 'NOT_PACKABLE',
    'zero-size-dynamic': 'LIMIT_EXCEEDED',
    'pointer-aliasing': 'LIMIT_EXCEEDED',
    'bytes32-as-string': 'BAD_OFFSET',
    'dirty-address': 'DIRTY_BITS',
    'dirty-bool': 'DIRTY_BITS',
    'truncated-bytes': 'DATA_TOO_SHORT',
    'overload-ambiguous': 'AMBIGUOUS',
    'erc20-log-as-721': 'WRONG_TOPIC_COUNT',
    'wrong-topic0': 'UNKNOWN_SELECTOR',
    'bool-from-text': 'INVALID_VALUE',
    'odd-hex': 'INVALID_HEX',
    'short-bytes32': 'WRONG_LENGTH',
    'unsafe-number': 'INVALID_VALUE',
    'units-excess-digits': 'TOO_MANY_DECIMALS',
    'error-path': 'OUT_OF_RANGE',
  };
  const cases = corpusJson('hard-cases.json').filter(
    ({ op }) => !/^(hashTypedData|hashMessage|recover)$/.test(op),
  );

  test.each(cases)('$id', ({ id, op, input, expected }) => {
    if (expected.error) expect(failure(() => operations[op](input)).code).toBe(codes[id]);
    else expect(operations[op](input)).toEqual(expected);
  });
});

describe('mainnet', () => {
  const items = corpusAbis().flat();
  const known = contract(items);
  const firstFit = (candidates, attempt) => {
    for (const item of candidates ?? []) {
      try {
        return { item, args: attempt([item]).args ?? [] };
      } catch {}
    }
    return undefined;
  };
  const groupBy = (type, keyOf) => {
    const groups = {};
    for (const item of items.filter((entry) => entry.type === type)) {
      groups[keyOf(item)] = [...(groups[keyOf(item)] ?? []), item];
    }
    return groups;
  };

  test('logs decode to the values that viem gives', () => {
    const events = groupBy(
      'event',
      (item) => toEventSelector(item) + (1 + item.inputs.filter((input) => input.indexed).length),
    );
    let count = 0;
    for (const log of corpusLines('data/mainnet/logs.jsonl.gz')) {
      const theirs = firstFit(events[log.topics[0] + log.topics.length], (abi) =>
        decodeEventLog({ abi, ...log }),
      );
      if (!theirs) continue;
      count++;
      const inOrder = theirs.item.inputs.map(({ name }, i) => theirs.args[name] ?? theirs.args[i]);
      expect(plain(known.decodeLog(log).args)).toEqual(plain(inOrder));
    }
    expect(count).toBe(6748);
  });

  test('calls decode to the values that viem gives, and encode back to their input', () => {
    const functions = groupBy('function', toFunctionSelector);
    let count = 0;
    for (const { input: data } of corpusLines('data/mainnet/transactions.jsonl.gz')) {
      const theirs = firstFit(functions[data.slice(0, 10)], (abi) =>
        decodeFunctionData({ abi, data }),
      );
      if (!theirs) continue;
      count++;
      const { signature, args } = known.decodeCall(data);
      expect(plain(args)).toEqual(plain(theirs.args));
      const again = known.encodeCall(signature, args);
      expect(data.slice(0, again.length)).toBe(again);
    }
    expect(count).toBe(1378);
  });
});

describe('ABIs as people have them', () => {
  const shapes = readdirSync(corpusPath('data/shapes')).filter((name) =>
    /^(abi|artifact)-|getabi/.test(name),
  );
  const files = [
    ...shapes.map((name) => `data/shapes/${name}`),
    'data/abis/long-tail/etl-fragments.json',
  ];
  const selectors = (abi) => parseAbi(abi).map((item) => item.name && selector(item));

  test.each(files)('%s keeps its selectors through signatures and back', (file) => {
    const text = corpusText(file);
    expect(parseAbi(text).length).toBeGreaterThan(3);
    expect(parseAbi(JSON.parse(text))).toEqual(parseAbi(text));
    expect(selectors(formatAbi(text))).toEqual(selectors(text));
    expect(formatAbi(formatAbi(text))).toEqual(formatAbi(text));
  });

  test("selectors match a Foundry artifact's own list", () => {
    const artifact = corpusJson('data/shapes/artifact-foundry.json');
    const listed = Object.values(artifact.methodIdentifiers).map((id) => `0x${id}`);
    expect(selectors(artifact).sort()).toEqual(listed.sort());
  });
});
