// What the tests of reviews share.
import { readFileSync } from 'node:fs';
import { encodeFunctionData, maxUint256, parseAbi } from 'viem';

/** The addresses in `test/fixtures/signing`. */
export const [TOKEN, SPENDER, SAFE] = ['a1', 'b2', 'c3'].map((byte) => `0x${byte.repeat(20)}`);
export const SIGNER = '0x19e7e376e7c213b7e7e7e46cc70a5dd086daff2a';

export const callTo = (signature, ...args) =>
  encodeFunctionData({ abi: parseAbi([`function ${signature}`]), args });
export const APPROVAL = callTo('approve(address,uint256)', SPENDER, maxUint256);
export const TRANSFER = callTo('transfer(address,uint256)', SPENDER, 1_500_000n);
export const TOKENS = { tokens: [{ chainId: 1, address: TOKEN, symbol: 'USDC', decimals: 6 }] };

export const signingCase = (name) => readFileSync(`test/fixtures/signing/${name}`, 'utf8').trim();

/** A review's warnings, as `severity CODE`. */
export const warningsOf = ({ warnings }) =>
  warnings.map(({ severity, code }) => `${severity} ${code}`);

export const dangersOf = ({ warnings }) =>
  warnings.filter(({ severity }) => severity === 'danger').map(({ code }) => code);

/** The sentences of all its steps, each before those within it. */
export const sentencesOf = ({ steps }) =>
  steps.flatMap((step) => [step.sentence, ...sentencesOf(step)]);
