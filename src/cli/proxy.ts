import { type Address, checksumAddress } from '../address/address.js';
import { selector } from '../schema/selector.js';
import { eip1967Slot } from '../storage/layout/slots.js';
import type { Account } from './node-inputs.js';

/** Whose code runs on an account's storage. It is empty for an account that is no known proxy. */
export interface Forwarding {
  readonly implementation?: Address | undefined;
  readonly beacon?: Address | undefined;
}

/** An EIP-1167 clone, and an EIP-7702 delegation. */
const FORWARDER =
  /^0x(?:363d3d373d3d3d363d73([\da-f]{40})5af43d82803e903d91602b57fd5bf3|ef0100([\da-f]{40})$)/i;

/** Follows the EIP-1967 slots, or else the account's code. */
export async function proxyOf(
  account: Account,
  code: unknown,
  checksum: boolean,
): Promise<Forwarding> {
  const addressIn = (word: unknown): Address | undefined => {
    const digits = typeof word === 'string' ? word.slice(2).padStart(64, '0') : '';
    if (!/^0{24}(?!0+$)[\da-f]{40}$/i.test(digits)) return undefined;
    const address = `0x${digits.slice(24).toLowerCase()}` as const;
    return checksum ? checksumAddress(address) : address;
  };
  const implementation = addressIn(await account.getWord(eip1967Slot('implementation')));
  if (implementation) return { implementation };
  const beacon = addressIn(await account.getWord(eip1967Slot('beacon')));
  if (beacon) {
    const call = { to: beacon, data: selector('implementation()') };
    return {
      implementation: addressIn(await account.node.call('eth_call', [call, account.block])),
      beacon,
    };
  }
  const [, clone, delegate] = (typeof code === 'string' && FORWARDER.exec(code)) || [];
  return { implementation: addressIn(`0x${clone ?? delegate}`) };
}
