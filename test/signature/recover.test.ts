import { Signature, SigningKey } from 'ethers';
import { keccak256, parseSignature, toBytes } from 'viem';
import { expect, test } from 'vitest';
import {
  compressPublicKey,
  decompressPublicKey,
  ecrecover,
  hashMessage,
  isPublicKey,
  joinSignature,
  publicKeyToAddress,
  recover,
  recoverPublicKey,
  splitSignature,
  verifySignature,
} from '../../src/signature/index.js';
import { failure } from '../support/failure.js';
import { highTwin, ORDER, signerOf } from './signer.js';

const hash = keccak256('0x01');
const signer = signerOf(0);
const signature = await signer.sign({ hash });
const parts = parseSignature(signature);

test('every form of a signature is the same signature', async () => {
  const parities = new Set();
  for (let seed = 0; seed < 6; seed++) {
    const { address, publicKey, sign } = signerOf(seed);
    const full = await sign({ hash });
    const { r, s, v, yParity, compactSerialized } = Signature.from(full);
    parities.add(yParity);
    const forms = [
      full,
      toBytes(full),
      `${full.slice(0, -2)}0${yParity}`,
      compactSerialized,
      Signature.from(full),
      { r, s, v },
      { r, s, v: `0x${yParity}` },
      { r: BigInt(r), s: toBytes(s), yParity },
    ];
    for (const form of forms) {
      expect(splitSignature(form)).toEqual({ r, s, v, yParity });
      expect(joinSignature(form)).toBe(full);
      expect(joinSignature(form, { compact: true })).toBe(compactSerialized);
      expect(recover(hash, form, { checksum: true, lowS: true })).toBe(address);
    }
    expect(recoverPublicKey(toBytes(hash), full)).toBe(publicKey);
  }
  expect(parities.size).toBe(2);
});

test('a high s is accepted unless lowS refuses it', () => {
  const twin = highTwin(parts);
  expect(recover(hash, joinSignature(twin))).toBe(signer.address.toLowerCase());
  expect(verifySignature(hash, twin, signer.address)).toBe(true);
  expect(verifySignature(hash, twin, signer.address, { lowS: true })).toBe(false);
  expect(recover(hash, { ...parts, s: ORDER / 2n }, { lowS: true })).toHaveLength(42);
  const lowestHigh = { ...parts, s: ORDER / 2n + 1n };
  expect(failure(() => recover(hash, lowestHigh, { lowS: true })).message).toContain('high s');
});

test('a signature of another key, other data or no key does not verify', () => {
  expect(verifySignature(hash, signature, signerOf(1).address)).toBe(false);
  expect(verifySignature(keccak256('0x02'), signature, signer.address)).toBe(false);
  expect(verifySignature(hash, `0x${'00'.repeat(65)}`, `0x${'00'.repeat(20)}`)).toBe(false);
});

test('every v but 0, 1, 27 and 28 is an error', () => {
  for (const v of Array(256).keys()) {
    if ([0, 1, 27, 28].includes(v)) continue;
    const bytes = Uint8Array.of(...toBytes(signature).subarray(0, 64), v);
    expect(failure(() => recover(hash, bytes)).message).toContain(`invalid v ${v}`);
    expect(failure(() => recover(hash, { ...parts, v })).code).toBe('INVALID_SIGNATURE');
  }
});

test('public keys convert between their forms', () => {
  for (let seed = 0; seed < 6; seed++) {
    const { publicKey, address } = signerOf(seed);
    const compressed = SigningKey.computePublicKey(publicKey, true);
    for (const form of [publicKey, compressed, toBytes(publicKey).subarray(1)]) {
      expect(isPublicKey(form)).toBe(true);
      expect([compressPublicKey(form), decompressPublicKey(form)]).toEqual([compressed, publicKey]);
      expect(publicKeyToAddress(form)).toBe(address.toLowerCase());
    }
  }
});

test.each([
  `0x04${'11'.repeat(64)}`,
  `0x${'00'.repeat(64)}`,
  `0x02${'5'.padStart(64, '0')}`,
  signer.publicKey.replace('0x04', '0x06'),
  hash,
])('%s is no public key', (key) => {
  expect(isPublicKey(key)).toBe(false);
  expect(failure(() => publicKeyToAddress(key)).code).toBe('INVALID_PUBLIC_KEY');
});

test.each([
  ['INVALID_SIGNATURE', () => recover(hash, null)],
  ['INVALID_SIGNATURE', () => recover(hash, `${signature}00`)],
  ['INVALID_SIGNATURE', () => recover(hash, { r: parts.r, s: parts.s })],
  ['INVALID_SIGNATURE', () => recover(hash, { ...parts, yParity: 1 - parts.yParity })],
  ['INVALID_SIGNATURE', () => recover(hash, { r: parts.r, s: parts.s, yParity: 27 })],
  ['INVALID_SIGNATURE', () => recover(hash, { ...parts, r: 0n })],
  ['INVALID_SIGNATURE', () => recover(hash, { ...parts, s: ORDER })],
  ['INVALID_SIGNATURE', () => joinSignature(highTwin(parts), { compact: true })],
  ['INVALID_HEX', () => recover('hello', signature)],
  ['WRONG_LENGTH', () => recover(`${hash}00`, signature)],
  ['WRONG_LENGTH', () => recover(hash, { ...parts, r: new Uint8Array(31) })],
  ['OUT_OF_RANGE', () => ecrecover(hash, 27, -1, 1)],
  ['INVALID_ADDRESS', () => verifySignature(hash, signature, '0x12')],
  ['INVALID_OPTION', () => recover(hash, signature, { lowS: 'yes' })],
  ['INVALID_OPTION', () => hashMessage('hi', { prefix: 'Klaytn Signed Message:\n' })],
  ['INVALID_VALUE', () => hashMessage(Uint8Array.of(1))],
  ['INVALID_HEX', () => hashMessage({ raw: 'hi' })],
  ['INVALID_UTF8', () => hashMessage('\ud800')],
])('bad input %# is %s', (code, action) => {
  expect(failure(action).code).toBe(code);
});
