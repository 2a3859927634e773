import { hashDomain, hashMessage, hashTypedData, keccak256, parseSignature, toHex } from 'viem';
import { expect, test } from 'vitest';
import { joinSignature } from '../../src/signature/index.js';
import { highTwin, signerOf, structs } from '../signature/signer.js';
import { scratch, solwire } from '../support/cli.js';

const signer = signerOf(0);
const hash = hashMessage('hi');
const signature = await signer.sign({ hash });

const order = {
  domain: { name: 'Depot' },
  types: structs({ EIP712Domain: 'string name', Order: 'uint256 amount' }),
  primaryType: 'Order',
  message: { amount: 10n ** 21n + 1n },
};
const json = JSON.stringify({ ...order, message: { amount: 0 } }).replace(
  ':0',
  `:${order.message.amount}`,
);

test.each([
  [['--message', ''], hashMessage('')],
  [['--message', '0x6869'], hashMessage('0x6869')],
  [['--raw-message', '0x6869'], hash],
  [['--message', 'hi', '--prefix', 'klaytn'], keccak256(toHex('\x19Klaytn Signed Message:\n2hi'))],
])('hash %j', (args, expected) => {
  expect(solwire(['hash', ...args])).toMatchObject({ status: 0, stdout: `${expected}\n` });
});

test.each([
  ['UTF-16', Buffer.from(`\ufeff${json}`, 'utf16le')],
  ['a request', JSON.stringify({ method: 'eth_signTypedData_v4', params: [signer.address, json] })],
])('hash --typed-data keeps every digit of a bare integer in %s', (_, input) => {
  const steps = JSON.parse(solwire(['hash', '--typed-data', '-', '--json'], { input }).stdout);
  expect([steps.hash, steps.domain.structHash]).toEqual([hashTypedData(order), hashDomain(order)]);
});

test('recover takes a hash, a message or typed data', async () => {
  const cwd = scratch({ 'order.json': json });
  for (const args of [
    [hash, signature],
    [signature, '--message', 'hi', '--expect', signer.address],
    ['--typed-data', 'order.json', await signer.signTypedData(order)],
  ]) {
    expect(solwire(['recover', ...args], { cwd })).toEqual({
      status: 0,
      stdout: `${signer.address}\n`,
      stderr: '',
    });
  }
  const { stdout } = solwire(['recover', '--json', hash, signature]);
  expect(JSON.parse(stdout)).toMatchObject({
    address: signer.address,
    publicKey: signer.publicKey,
    hash,
  });
}, 20_000);

test.each([
  [1, ['recover', '--message', 'ho', '--expect', signer.address, signature]],
  [1, ['recover', '--low-s', hash, joinSignature(highTwin(parseSignature(signature)))]],
  [2, ['recover', signature]],
  [2, ['hash', '--message', 'two', 'words']],
  [2, ['hash', '--message', 'hi', '--algorithm', 'sha256']],
  [2, ['hash', '--prefix', 'klaytn', '0x']],
])('failure %# exits with %i', (status, args) => {
  expect(solwire(args)).toMatchObject({ status, stdout: '' });
});
