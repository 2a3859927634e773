import { keccak256, toHex } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';

/** The order of secp256k1, from SEC 2. */
export const ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;

export const signerOf = (seed) => privateKeyToAccount(keccak256(toHex(`signer ${seed}`)));

/** The other signature that the same key and hash have. */
export const highTwin = ({ r, s, yParity }) => ({ r, s: ORDER - BigInt(s), v: 28 - yParity });

/** EIP-712 structs from `{ Name: 'type name,type name' }`. */
export const structs = (declared) =>
  Object.fromEntries(
    Object.entries(declared).map(([struct, members]) => [
      struct,
      members.split(',').map((member) => {
        const [type, name] = member.split(' ');
        return { name, type };
      }),
    ]),
  );

export const PERMIT_TYPES = structs({
  Permit: 'address owner,address spender,uint256 value,uint256 nonce,uint256 deadline',
});
