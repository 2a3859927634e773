// Safe's own contracts on every chain, as `@safe-global/safe-deployments` 1.37.56 lists them.
import type { Delegate } from './protocol.js';

/** MultiSend and MultiSendCallOnly, versions 1.1.1 to 1.5.0. */
export const MULTI_SEND: Delegate = {
  name: "Safe's official MultiSend",
  signature: 'multiSend(bytes)',
  addresses: [
    '0x8d29be29923b68abfdd21e541b9374737b49cdad',
    '0xa238cbeb142c10ef7ad8442c6d1f9e89e07e7761',
    '0x998739bfdaadde7c933b942a68053933098f9eda',
    '0x0dfcccb95225ffb03c6fbb2559b530c2b7c8a912',
    '0x40a2accbd92bca938b02010e17a5b8929b49130d',
    '0xa1dabef33b3b82c7814b6d82a79e50f4ac44102b',
    '0xf220d3b4dfb23c4ade8c88e526c1353abacbc38f',
    '0x38869bf66a61cf6bdb996a6ae40d5853fd43b526',
    '0x309d0b190fecca8e1d5d8309a16f7e3cb133e885',
    '0x9641d764fc13c8b624c04430c7356c1c7c8102e2',
    '0x0408ef011960d02349d50286d20531229bcef773',
    '0x218543288004cd07832472d464648173c77d7eb7',
    '0xa83c336b20401af773b6219ba5027174338d1836',
  ],
};

/** It swaps a new Safe's code for any that it is given, so it is harmless only with `L2_SINGLETONS`. */
export const L2_SETUP: Delegate = {
  name: "Safe's official SafeToL2Setup",
  signature: 'setupToL2(address)',
  addresses: [
    '0xbd89a1ce4dde368ffab0ec35506eece0b1ffdc54',
    '0x199a9df0224031c20cc27083a4164c9c8f1bcb39',
    '0x900c7589200010d6c6ecaae5b06ebe653bc2d82a',
  ],
};

/** SafeL2, versions 1.4.1 and 1.5.0. */
export const L2_SINGLETONS: readonly string[] = [
  '0x29fcb43b46531bca003ddc8fcb67ffe91900c762',
  '0x610fca2e0279fa1f8c00c8c2f71df522ad469380',
  '0xedd160febbd92e350d4d398fb636302fccd67c7e',
];
