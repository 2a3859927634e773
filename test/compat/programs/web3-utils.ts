import { FMT_BYTES, FMT_NUMBER, type JsonRpcResponse } from 'web3-types';
import {
  type AbiItem,
  type AsyncFunction,
  type EtherUnits,
  EventEmitter,
  format,
  fromWei,
  isResponseWithResult,
  jsonRpc,
  type ReconnectOptions,
  rejectIfTimeout,
  soliditySha3,
  type Timeout,
  type Timer,
  toChecksumAddress,
  toNumber,
  toWei,
  Web3DeferredPromise,
  waitWithTimeout,
} from 'web3-utils';

const unit: EtherUnits = 'gwei';
const owner: string = toChecksumAddress(`0x${'ab'.repeat(20)}`);
const leaf: string | undefined = soliditySha3(owner, { t: 'uint96', v: toWei('1.5', unit) });
const amount: number | bigint = toNumber('0x20000000000000');
const gas: string = format({ format: 'uint' }, 21000 as number, {
  number: FMT_NUMBER.HEX,
  bytes: FMT_BYTES.HEX,
});
const item: AbiItem = {
  type: 'function',
  name: 'claim',
  inputs: [{ name: 'to', type: 'address' }],
};
const options: ReconnectOptions = { autoReconnect: true, delay: 1, maxAttempts: 2 };
console.log(leaf, fromWei(amount, 'ether'), gas, item, options);

const response: JsonRpcResponse<string> = JSON.parse('{"jsonrpc":"2.0","id":1,"result":"0x1"}');
if (isResponseWithResult(response)) console.log(response.result.toUpperCase());
console.log(jsonRpc.toPayload({ id: 1, method: 'eth_chainId' }));

const deferred = new Web3DeferredPromise<number>();
const wait: AsyncFunction<number> = () => deferred;
const emitter = new EventEmitter().on('block', (height: number) => deferred.resolve(height));
const soon: Timeout = setTimeout(() => emitter.emit('block', 7));
const [timer]: [Timer, Promise<never>] = rejectIfTimeout(60_000, new Error('late'));
console.log((await waitWithTimeout(wait, 60_000, new Error('late'))) + 1, deferred.state);
clearTimeout(soon);
clearTimeout(timer);
