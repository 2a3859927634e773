import { Eip838ExecutionError } from 'web3-errors';
import {
  decodeContractErrorData,
  decodeFunctionCall,
  decodeLog,
  decodeParameters,
  encodeErrorSignature,
  encodeEventSignature,
  encodeFunctionCall,
  encodeParameter,
  encodeParameters,
  isAbiFunctionFragment,
} from 'web3-eth-abi';
import type { AbiFunctionFragment, AbiInput, DecodedParams } from 'web3-types';

const to = `0x${'ab'.repeat(20)}`;
const inputs = [
  { name: 'to', type: 'address', indexed: true },
  { name: 'amount', type: 'uint256' },
] as const;
const transfer: AbiFunctionFragment = { type: 'function', name: 'transfer', inputs };
const call = decodeFunctionCall(transfer, encodeFunctionCall(transfer, [to, 5n]));
console.log(call.__method__.length, call);

interface Sent extends DecodedParams {
  to: string;
  amount: bigint;
}
const topics = [
  encodeEventSignature({ type: 'event', name: 'Sent', inputs }),
  encodeParameter('address', to),
];
console.log(decodeLog<Sent>(inputs, encodeParameter('uint256', '7'), topics).amount + 1n);

const types: AbiInput[] = ['string', { Point: { x: 'int8', y: 'int8' } }];
console.log(decodeParameters(types, encodeParameters(types, ['é', { x: -1, y: '2' }])));

const entries: unknown[] = [transfer, { type: 'receive' }];
console.log(entries.filter(isAbiFunctionFragment).map((entry) => entry.name));

const late = { type: 'error', name: 'Late', inputs: [{ name: 'by', type: 'uint8' }] };
const data = encodeErrorSignature(late).slice(0, 10) + encodeParameter('uint8', 3).slice(2);
const error = new Eip838ExecutionError({ code: 3, message: 'reverted', data });
decodeContractErrorData([late], error);
console.log(error.errorSignature, error.errorArgs);
