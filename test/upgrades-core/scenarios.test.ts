import { afterAll, expect, test } from 'vitest';
import { contract } from '../../src/index.js';
import { checkUpgrade } from '../../src/storage/index.js';
import { startAnvil } from '../support/anvil.js';
import { inputOf, worstOf } from './peer.js';
import { compileWith } from './releases.js';
import { SCENARIOS } from './scenarios.js';

const node = await startAnvil();
afterAll(node.stop);

const abi = contract(['function seed(uint256)', 'function probe() returns (bytes)']);

test.each(SCENARIOS)('$versions: $settles', async (scenario) => {
  const { versions, source, isCorrupt = false } = scenario;
  const outputs = versions.map((version) => {
    const input = inputOf({ 'C.sol': source(version) });
    input.settings.outputSelection['C.sol'] = { C: ['evm.deployedBytecode.object'] };
    return compileWith(version, input);
  });
  const to = `0x${String(10 + SCENARIOS.indexOf(scenario)).repeat(20)}`;
  const install = ({ contracts }) =>
    node.rpc('anvil_setCode', [to, `0x${contracts['C.sol'].C.evm.deployedBytecode.object}`]);
  const probe = async () =>
    abi.decodeResult(
      'probe',
      await node.rpc('eth_call', [{ to, data: abi.encodeCall('probe', []) }]),
    )[0];

  await install(outputs[0]);
  for (let step = 0; step < 7; step++) {
    expect(
      (await node.send({ to, gas: '0x989680', data: abi.encodeCall('seed', [step]) })).status,
    ).toBe('0x1');
  }
  const before = await probe();
  expect(before.slice(2).match(/.{64}/g)).not.toContain('0'.repeat(64));
  await install(outputs[1]);
  expect((await probe()) !== before).toBe(isCorrupt);
  expect(worstOf(checkUpgrade(...outputs, { contract: 'C' })) === 'error').toBe(isCorrupt);
});
