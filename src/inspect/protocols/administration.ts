// Ownership, roles, upgrades and voting power.
import { accessControl, erc1967, erc5805, ownable } from '../../abis/administration.js';
import { uniswapV3Factory } from '../../abis/uniswap-v3.js';
import { utf8Bytes } from '../../bytes/utf8.js';
import { keccakHex } from '../../hash/keccak.js';
import type { Arg } from './arg.js';
import type { Protocol, Scene } from './protocol.js';
import { control, the } from './shared/calls.js';

/** By custom, a role is the hash of such a name with `_ROLE` after it. */
const ROLES =
  'ADMIN BURNER CANCELLER EXECUTOR GUARDIAN MANAGER MINTER OPERATOR PAUSER PROPOSER TIMELOCK_ADMIN UPGRADER';

let roleNames: Map<string, string> | undefined;

function roleName(args: Arg): string | undefined {
  roleNames ??= new Map(
    ROLES.split(' ').map((name) => [keccakHex(utf8Bytes(`${name}_ROLE`)), `${name}_ROLE`]),
  );
  return args.isZero('role') ? 'DEFAULT_ADMIN_ROLE' : roleNames.get(args.text('role'));
}

function roleIn(args: Arg, scene: Scene): string {
  return `the role ${roleName(args) ?? args.text('role')} in ${the('contract', scene)}`;
}

/** A proxy is either the contract that is called, or named to its admin. */
function proxyIn(args: Arg, scene: Scene): string {
  if (!args.has('proxy')) return the('contract', scene);
  return `the proxy ${args.text('proxy')}, through ${the('admin', scene)},`;
}

export const administration: Protocol = {
  abis: [ownable, accessControl, erc1967, erc5805, uniswapV3Factory],
  rules: {
    'transferOwnership setOwner': /* @__PURE__ */ control(
      (args, scene) =>
        `Hands ${the('contract', scene)} to a new owner, ${args.text(args.has('owner') ? 'owner' : 'newOwner')}`,
    ),
    renounceOwnership: /* @__PURE__ */ control(
      (_, scene) => `Leaves ${the('contract', scene)} without an owner, for good`,
    ),
    'acceptOwnership acceptDefaultAdminTransfer': /* @__PURE__ */ control(
      (_, scene) => `Takes over ${the('contract', scene)}, as the caller was offered`,
      { severity: 'caution' },
    ),
    grantRole: /* @__PURE__ */ control(
      (args, scene) => `Gives ${args.text('account')} ${roleIn(args, scene)}`,
    ),
    'revokeRole renounceRole': /* @__PURE__ */ control(
      (args, scene) => `Takes ${roleIn(args, scene)} from ${args.text('account')}`,
    ),
    beginDefaultAdminTransfer: /* @__PURE__ */ control(
      (args, scene) =>
        `Offers ${args.text('newAdmin')} the role DEFAULT_ADMIN_ROLE in ${the('contract', scene)}`,
    ),
    'changeAdmin changeProxyAdmin': /* @__PURE__ */ control(
      (args, scene) => `Hands ${proxyIn(args, scene)} to a new admin, ${args.text('newAdmin')}`,
    ),
    'upgradeTo upgradeToAndCall upgrade upgradeAndCall': /* @__PURE__ */ control(
      (args, scene) => {
        const code = args.text(args.has('proxy') ? 'implementation' : 'newImplementation');
        const then = args.size('data') > 0 ? ', and then calls it' : '';
        return `Replaces the code of ${proxyIn(args, scene)} with that at ${code}${then}`;
      },
      {
        nests: (args) => {
          if (args.size('data') === 0) return [];
          const data = args.get('data');
          return args.has('proxy')
            ? [{ kind: 'call', to: args.text('proxy'), data }]
            : [{ kind: 'call', to: 'self', data }];
        },
      },
    ),
    delegate: {
      say: (args, { words, self }) =>
        `Gives ${args.text('delegatee')} the caller's voting power in ${words.token(self)}`,
    },
  },
};
