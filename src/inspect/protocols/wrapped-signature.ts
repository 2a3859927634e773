// ERC-6492: the signature of an account that may not exist yet, with the call that creates it.
import type { Protocol } from './protocol.js';
import { callIn } from './shared/calls.js';

export const wrappedSignatures: Protocol = {
  envelopes: [
    {
      ends: '6492649264926492649264926492649264926492649264926492649264926492',
      layout: {
        form: 'abi',
        name: 'ERC6492Signature',
        types: 'address factory, bytes factoryCalldata, bytes signature',
        suffix: 'magic',
        rule: {
          nests: (args) => [callIn(args, 'factory', 'factoryCalldata')],
          say: () =>
            'Is a wrapped signature (ERC-6492): whoever checks it may first make a call to create the account',
        },
      },
    },
  ],
};
