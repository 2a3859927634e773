// Batches: Multicall3's calls to others, and the calls that a contract makes to itself.
import { multicall, multicall3 } from '../../abis/multicall.js';
import { plural } from '../../text.js';
import type { Protocol } from './protocol.js';
import { callIn, MAY_FAIL, the } from './shared/calls.js';

export const multicalls: Protocol = {
  abis: [multicall3, multicall],
  rules: {
    'aggregate aggregate3 aggregate3Value tryAggregate blockAndAggregate tryBlockAndAggregate': {
      nests: (args) => {
        const allMayFail = args.has('requireSuccess') && !args.flag('requireSuccess');
        return args.list('calls').map((call) => {
          const remark = allMayFail || call.flag('allowFailure') ? MAY_FAIL : undefined;
          return callIn(call, 'target', 'callData', { remark });
        });
      },
      say: (args, scene) =>
        `Has ${the('contract', scene)} make ${plural(args.list('calls').length, 'call')} in its own name`,
    },
    multicall: {
      nests: (args) => args.list('data').map((data) => ({ kind: 'call', to: 'self', data })),
      say: (args, scene) => {
        const batch = `Makes ${plural(args.list('data').length, 'call')} to ${the('contract', scene)}`;
        if (args.has('deadline'))
          return `${batch}, valid ${scene.words.until(args.int('deadline'))}`;
        const block = args.text('previousBlockhash');
        return block ? `${batch}, valid only in the block after ${block}` : batch;
      },
    },
  },
};
