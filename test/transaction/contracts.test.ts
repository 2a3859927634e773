// Hashes against the real contracts, from their npm packages, on anvil.
import { readFileSync } from 'node:fs';
import { concat, encodeFunctionData, keccak256 } from 'viem';
import { getUserOperationHash, toPackedUserOperation } from 'viem/account-abstraction';
import { afterAll, describe, expect, test } from 'vitest';
import { safeHashes, userOperationHash } from '../../src/transaction/index.js';
import { Random } from '../fuzz/random.js';
import { startAnvil } from '../support/anvil.js';
import { failure } from '../support/failure.js';
import { someAddress, someBytes, someOperation, someSafeTransaction } from './samples.js';

const chainId = 8453;
const ZERO = `0x${'0'.repeat(40)}`;
const node = await startAnvil(['--chain-id', String(chainId), '--disable-code-size-limit']);
afterAll(() => node.stop());
const json = (path) => JSON.parse(readFileSync(path, 'utf8'));

async function deployed(artifact) {
  const { abi, bytecode } = json(`node_modules/${artifact}`);
  const { contractAddress: address } = await node.send({ data: bytecode });
  const call = (functionName, ...args) =>
    node.rpc('eth_call', [{ to: address, data: encodeFunctionData({ abi, functionName, args }) }]);
  return { address, call };
}

function expectHashes({ domain, message, safeTx }, domainSeparator, transactionHash) {
  expect({ domain, safeTx }).toEqual({ domain: domainSeparator, safeTx: transactionHash });
  expect(keccak256(concat(['0x1901', domain, message]))).toBe(transactionHash);
}

describe('safeHashes', () => {
  test.each([
    ['1.3.0', 'safe-1.3/build/artifacts/contracts/GnosisSafe.sol/GnosisSafe.json'],
    ['1.3.0+L2', 'safe-1.3/build/artifacts/contracts/GnosisSafeL2.sol/GnosisSafeL2.json'],
    ['1.4.1', 'safe-1.4/build/artifacts/contracts/Safe.sol/Safe.json'],
    ['1.5.0', 'safe-1.5/build/artifacts/contracts/Safe.sol/Safe.json'],
    [undefined, 'safe-1.5/build/artifacts/contracts/SafeL2.sol/SafeL2.json'],
  ])('agrees with Safe %s', async (version, artifact) => {
    const { address: safe, call } = await deployed(artifact);
    const random = new Random(1);
    for (const transaction of random.list(20, 20, () => someSafeTransaction(random))) {
      expectHashes(
        safeHashes(transaction, { safe, chainId, version }),
        await call('domainSeparator'),
        await call('getTransactionHash', ...Object.values(transaction)),
      );
    }
    const bare = safeHashes({ to: safe, nonce: '3', data: null }, { safe, chainId, version });
    expect(bare.safeTx).toBe(
      await call('getTransactionHash', safe, 0, '0x', 0, 0, 0, 0, ZERO, ZERO, 3),
    );
  });

  // The packages of these versions depend on Truffle, so their answers on anvil are recorded.
  test.each(json('test/fixtures/signing/old-safes.json'))('agrees with Safe $version', (old) => {
    const { transaction, safe, version } = old;
    const { baseGas: dataGas, ...rest } = transaction;
    for (const form of [transaction, { ...rest, dataGas }]) {
      expectHashes(
        safeHashes(form, { safe, version }),
        old.domainSeparator,
        old.getTransactionHash,
      );
    }
  });

  test.each([
    [{ nonce: undefined }, {}, 'nonce: it is missing'],
    [{}, { chainId: undefined }, 'chainId: it is missing'],
    [{ safe_tx_gas: 5 }, {}, 'safe_tx_gas: write it as safeTxGas'],
    [{ baseGas: 1, dataGas: 2 }, {}, 'baseGas and dataGas differ'],
    [{ operation: 2 }, {}, 'operation: 2 is neither'],
    [{ value: 1e21 }, {}, 'may have lost digits'],
    [{}, { version: '1.6.0' }, 'from 0.1.0 to 1.5.0'],
    [{}, { safeVersion: '1.1.1' }, 'no option "safeVersion"'],
  ])('refuses %o with %o', (fields, options, message) => {
    const hash = () =>
      safeHashes({ to: ZERO, nonce: 0, ...fields }, { safe: ZERO, chainId, ...options });
    expect(failure(hash).message).toContain(message);
  });
});

describe('userOperationHash', () => {
  const entryPointOf = (version) => deployed(`entry-point-${version}/artifacts/EntryPoint.json`);

  test('agrees with EntryPoint 0.6', async () => {
    const { address: entryPoint, call } = await entryPointOf('0.6');
    const random = new Random(2);
    for (let i = 0; i < 20; i++) {
      const { factory, factoryData, ...plain } = someOperation(random);
      const operation = {
        ...Object.fromEntries(Object.entries(plain).filter(([key]) => !/paymaster/.test(key))),
        initCode: someBytes(random),
        paymasterAndData: someBytes(random),
      };
      expect(userOperationHash(operation, { entryPoint, chainId, version: '0.6' })).toBe(
        await call('getUserOpHash', operation),
      );
    }
  });

  test.each(['0.7', '0.8'])('agrees with EntryPoint %s, packed or not', async (version) => {
    const { address: entryPoint, call } = await entryPointOf(version);
    const random = new Random(3);
    for (const operation of random.list(20, 20, () => someOperation(random))) {
      const packed = toPackedUserOperation(operation);
      const expected = await call('getUserOpHash', packed);
      for (const form of [operation, packed, { ...operation, ...packed }]) {
        expect(userOperationHash(form, { entryPoint, chainId, version })).toBe(expected);
      }
    }
  });

  test('covers the delegate of an EIP-7702 account, as EntryPoint 0.8 does', async () => {
    const { address: entryPoint, call } = await entryPointOf('0.8');
    const options = { entryPoint, chainId, version: '0.8' };
    const random = new Random(4);
    const { factory, factoryData, ...operation } = someOperation(random);
    const eip7702Auth = { address: someAddress(random) };
    await node.rpc('anvil_setCode', [operation.sender, concat(['0xef0100', eip7702Auth.address])]);
    const marker = '0x7702'.padEnd(42, '0');
    for (const [fields, initCode] of [
      [{ factory: '0x7702' }, '0x7702'],
      [{ initCode: '0x7702' }, '0x7702'],
      [{ factory: '0x7702', factoryData: '0xabcd' }, `${marker}abcd`],
      [{ factory: marker, factoryData: '0xabcd' }, `${marker}abcd`],
      [{ initCode: '0x770201' }, '0x770201'],
      [{}, '0x'],
    ]) {
      expect(userOperationHash({ ...operation, ...fields, eip7702Auth }, options)).toBe(
        await call('getUserOpHash', { ...toPackedUserOperation(operation), initCode }),
      );
    }
    const undelegated = { ...operation, factory: '0x7702' };
    expect(failure(() => userOperationHash(undelegated, options)).path).toBe('eip7702Auth');
  });

  const operation = { ...someOperation(new Random(5)), paymaster: ZERO };
  const V06 = '0x5FF137D4b0FDCD49DcA30c7CF57E578a026d2789';
  const V07 = '0x0000000071727De22E5E9d8BAf0edAc6f37da032';
  const V08 = '0x4337084D9E255Ff0702461CF8895CE9E3b5Ff108';

  test.each([
    [V07, '0.7'],
    [V08, '0.8'],
  ])('knows that %s is version %s', (entryPoint, entryPointVersion) => {
    expect(userOperationHash(operation, { entryPoint, chainId })).toBe(
      getUserOperationHash({
        userOperation: operation,
        chainId,
        entryPointAddress: entryPoint,
        entryPointVersion,
      }),
    );
  });

  test.each([
    [{}, { entryPoint: ZERO }, 'give its version'],
    [{}, { version: '0.8' }, 'is EntryPoint 0.7, not 0.8'],
    [{}, { entryPoint: V06 }, 'paymaster: EntryPoint 0.6 has no such field'],
    [{ callGasLimit: 2n ** 128n }, {}, 'callGasLimit: 3402'],
    [{ maxFeePerGas: undefined }, {}, 'maxFeePerGas: it is missing'],
    [{ paymasterAndData: '0x' }, {}, 'paymasterAndData: it differs'],
    [{ gasFees: `0x${'f'.repeat(64)}` }, {}, 'gasFees: it differs'],
    [{ factory: null, factoryData: '0x01' }, {}, 'there is no factory'],
    [{ initcode: '0x01' }, {}, 'write it as initCode'],
  ])('refuses %o with %o', (fields, options, message) => {
    const hash = () =>
      userOperationHash({ ...operation, ...fields }, { entryPoint: V07, chainId, ...options });
    expect(failure(hash).message).toContain(message);
  });
});
