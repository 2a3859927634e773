import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../src/codec/options.js';
import { isCreation } from '../../src/intake/creation.js';
import { refuseReverted } from '../../src/intake/decode-part.js';
import { failure } from '../support/failure.js';
import { runSolc } from '../support/solc.js';

test('what only starts like code is creation code if it has metadata', async () => {
  const { contracts } = await runSolc({ 'A.sol': 'contract A {}' });
  const code = contracts['A.sol'].A.evm.bytecode.object;
  expect(isCreation({ data: `0x608034${code}` }, [], [])).toBe(true);
  expect(isCreation({ data: `0x608034${'11'.repeat(65)}` }, [], [])).toBe(false);
});

test('data that came in an error is no result, whatever its size', () => {
  const data = `0x${'00'.repeat(31)}01`;
  const refuse = (role) => () => refuseReverted({ data, role }, [], DEFAULT_SETTINGS, true);
  expect(failure(refuse('revert')).code).toBe('REVERTED');
  expect(refuse(undefined)).not.toThrow();
});
