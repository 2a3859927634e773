// The commands on what people paste and type. Expected bytes are viem's, or solc's.
import {
  encodeAbiParameters,
  encodeDeployData,
  encodeErrorResult,
  encodeEventTopics,
  encodeFunctionData,
  getCreate2Address,
  parseAbi,
  stringToHex,
} from 'viem';
import { describe, expect, test } from 'vitest';
import { scratch, solwire } from '../support/cli.js';
import { compileContracts } from '../support/judge.js';
import { ALICE, BOB, words } from '../support/words.js';

const abi = parseAbi([
  'function transfer(address to, uint256 value)',
  'event Transfer(address indexed from, address indexed to, uint256 value)',
  'error Error(string)',
]);
const CALL = encodeFunctionData({ abi, functionName: 'transfer', args: [ALICE, 5n] });
const REVERT = encodeErrorResult({ abi, errorName: 'Error', args: ['paused'] });
const LOG = {
  topics: encodeEventTopics({ abi, eventName: 'Transfer', args: [ALICE, BOB] }),
  data: words(5),
};
const MKR = stringToHex('MKR', { size: 32 });
const reply = (body) => JSON.stringify({ jsonrpc: '2.0', id: 1, ...body });

describe.each(['decode', 'explain'])('%s', (command) => {
  const read = (input, ...args) => solwire([command, ...args], { input });

  test.each([
    ['call', reply({ result: { to: BOB, input: CALL } })],
    ['call', `MethodID: 0xa9059cbb\n[0]:  ${CALL.slice(10, 74)}\n[1]:  ${CALL.slice(74)}`],
    ['revert', reply({ error: { code: -32603, data: { originalError: { data: REVERT } } } })],
  ])('finds a %s in its wrapping', (kind, input) => {
    expect(JSON.parse(read(input, '--json').stdout).kind).toBe(kind);
  });

  test('gives each log of a receipt, and says that it failed', () => {
    const receipt = reply({ result: { status: '0x0', logs: [LOG, LOG] } });
    expect(JSON.parse(read(receipt, '--json').stdout)).toMatchObject({
      kind: 'receipt',
      notes: ['the transaction reverted'],
      parts: [0, 1].map((i) => ({ path: `logs[${i}]`, kind: 'log' })),
    });
  });

  test('refuses a revert as a result', () => {
    const { status, stdout, stderr } = read(REVERT, '--result', 'balanceOf');
    expect([status, stderr]).toEqual([1, expect.stringContaining('Error(string) "paused"')]);
    expect(stdout).not.toContain('3963877391');
  });

  test('warns of bare values that look like a call, or came in an error', () => {
    expect(read(CALL, '--types', 'uint').stderr).toContain('that of transfer(address,uint256)');
    const error = reply({ error: { code: 3, data: words(1) } });
    expect(read(error, '--types', 'uint').stderr).toContain('the call reverted');
  });

  test('advises a flag for a dirty word', () => {
    const { stdout, stderr } = read(words(2), '--types', 'bool');
    expect(stderr).toContain('--mode lenient');
    expect(stdout).not.toContain('mode "');
  });
});

test('a log that is not decoded keeps its place, and fails the command', () => {
  const input = JSON.stringify([{ topics: [words(1)], data: '0x' }, LOG]);
  const { status, stdout } = solwire(['decode', '--json'], { input });
  expect([status, JSON.parse(stdout).parts]).toMatchObject([
    1,
    [{ error: { code: 'UNKNOWN_SELECTOR' } }, { args: { from: ALICE, to: BOB, value: '5' } }],
  ]);
});

test('a log that fits two events is read as the first, with a warning', () => {
  const events = ['Paid(uint indexed id, uint amount)', 'Paid(uint id, uint indexed amount)'];
  const input = solwire(['encode', `event ${events[0]}`, '1', '500']).stdout;
  const abis = events.flatMap((event) => ['--abi', `event ${event}`]);
  const { stdout, stderr } = solwire(['decode', ...abis, '--json'], { input });
  expect(JSON.parse(stdout).args).toEqual({ id: '1', amount: '500' });
  expect(stderr).toContain('the log is ambiguous');
});

test.each([
  [['encode', 'transfer', ALICE, '5'], CALL],
  [['encode', 'uint,int[]', '1000000', '[1e6]', '[-99999 [-9.999e4]]'], words(1e6, 64, 1, -99999)],
  [['units', '--format', '1500000', '[1.5e6]', '6'], '1.5'],
  [['label', 'MKR'], MKR],
  [['label', MKR], 'MKR'],
  [['selector', '0xa9059cbb'], 'function transfer(address to, uint256 value)'],
  [['selector', LOG.topics[0]], 'event Transfer(address indexed from'],
])('%j', (args, text) => {
  expect(solwire(args)).toMatchObject({ status: 0, stdout: expect.stringContaining(text) });
});

test('an event is encoded by its name', () => {
  const args = ['encode', '--abi', JSON.stringify(abi), 'Transfer', ALICE, BOB, '5'];
  expect(JSON.parse(solwire(args).stdout)).toEqual(LOG);
});

test.each([
  [['decode', words(5)], /0x00000000 is that of fulfillBasicOrder.*--types/],
  [['encode', 'bytes32', 'MKR'], /see solwire label/],
  [['encode', 'bytes4', '0x01'], /add zeros/],
  [['encode', '--packed', 'string[]', '[a]'], /leave out --packed/],
  [['encode', 'uint', '1000001 [2e6]'], /disagree/],
  [['units', '0.0000001', '6'], /--round/],
  [['label', words(1)], /not text/],
  [['address', ALICE, '--salt', '0x01', '--init-code', '0x00'], /64 hex digits or a decimal/],
])('%j says what to mend', (args, advice) => {
  expect(solwire(args)).toMatchObject({ status: 1, stderr: expect.stringMatching(advice) });
});

describe('with an artifact', async () => {
  const built = await compileContracts(
    'contract Plain {} contract Token { constructor(string memory name, uint cap) {} }',
  );
  const artifactOf = ({ abi, evm }) => ({ abi, bytecode: `0x${evm.bytecode.object}` });
  const [plain, token] = [artifactOf(built.Plain), artifactOf(built.Token)];
  const deployment = encodeDeployData({ ...token, args: ['Wire', 7n] });
  const run = (...args) => {
    const files = { 'Plain.json': JSON.stringify(plain), 'Token.json': JSON.stringify(token) };
    return solwire(args, { cwd: scratch(files) });
  };

  test('a deployment is encoded and decoded', () => {
    const args = ['encode', '--abi', 'Token.json', 'constructor', 'Wire', '7'];
    expect(run(...args).stdout).toBe(`${deployment}\n`);
    const bare = encodeAbiParameters(token.abi[0].inputs, ['Wire', 7n]);
    expect(run(...args, '--no-bytecode').stdout).toBe(`${bare}\n`);
    const { stdout, stderr } = run('decode', '--abi', '.', '--json', deployment);
    expect([JSON.parse(stdout), stderr]).toMatchObject([
      { kind: 'deployment', args: { name: 'Wire', cap: '7' } },
      '',
    ]);
  });

  test('creation code is not read as a call', () => {
    expect(run('decode', deployment).stderr).toContain('a deployment, not a call');
    expect(run('explain', '--abi', 'Token.json', deployment).stdout).toContain('"Wire"');
  });

  test('CREATE2 takes its code, unless that needs arguments', () => {
    const address = (file) => run('address', ALICE, '--salt', '1', '--init-code', file);
    const expected = getCreate2Address({ from: ALICE, salt: words(1), bytecode: plain.bytecode });
    expect(address('Plain.json').stdout).toBe(`${expected}\n`);
    expect(address('Token.json').stderr).toContain('needs the arguments of constructor');
  });
});

test('typed data with no EIP712Domain recovers its signer in MetaMask’s reading', () => {
  // Signed by @metamask/eth-sig-util 8.2 with the key 0x0101…01.
  const signer = '0x1a642f0E3c3aF545E7AcBD38b07251B3990914F1';
  const signature =
    '0x30fc8ecaa3767d36d2de4bc85f7c2a42c31c5fe3369c4b24a38abaabc322920b0773ace01a13411101fe888abdf542b7ffebc836c0d4a8a47dc391107b1f3a7a1c';
  const vote = {
    domain: { name: 'Demo', chainId: 1 },
    types: { Vote: [{ name: 'id', type: 'uint256' }] },
    primaryType: 'Vote',
    message: { id: 1 },
  };
  const cwd = scratch({ 'vote.json': JSON.stringify(vote) });
  const recover = (...args) =>
    solwire(['recover', '--typed-data', 'vote.json', signature, ...args], { cwd });
  const inferred = recover();
  expect(inferred.stdout).not.toContain(signer);
  expect(inferred.stderr).toContain('--missing-domain-type empty');
  expect(recover('--missing-domain-type', 'empty')).toMatchObject({
    stdout: `${signer}\n`,
    stderr: '',
  });
});
