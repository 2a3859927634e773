// Signatures that move tokens or let others move them: ERC-2612, DAI, ERC-4494, EIP-3009 and Permit2.
import type { Saying, TypedReader, TypedRequest } from './typed-request.js';
import { isUnlimited } from './wording.js';

interface PermitDetails {
  readonly token: string;
  readonly amount: bigint;
  readonly expiration: bigint;
}

interface TokenPermissions {
  readonly token: string;
  readonly amount: bigint;
}

type Request<Message> = TypedRequest<Message & { readonly spender: string }>;

const DETAILS = 'PermitDetails(address token,uint160 amount,uint48 expiration,uint48 nonce)';
const AUTHORIZATION =
  '(address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce)';
/** With a witness, one more member follows, and the structs that it needs lie around the last. */
const TRANSFER =
  /^Permit(?:Batch)?(?:Witness)?TransferFrom\(TokenPermissions(?:\[\])? permitted,address spender,uint256 nonce,uint256 deadline(?:,[^,)]+)?\)(?:.*\))?TokenPermissions\(address token,uint256 amount\)/;
const NEVER = 2n ** 256n - 1n;

export const TYPED_PERMITS: readonly TypedReader[] = [
  {
    type: 'Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)',
    read(request: Request<{ owner: string; value: bigint; deadline: bigint }>) {
      const { owner, value, deadline } = request.message;
      return permit(request, owner, value, 'value', deadline);
    },
  },
  {
    type: 'Permit(address holder,address spender,uint256 nonce,uint256 expiry,bool allowed)',
    read(request: Request<{ holder: string; expiry: bigint; allowed: boolean }>) {
      const { holder, expiry, allowed } = request.message;
      return permit(request, holder, allowed ? NEVER : 0n, 'allowed', expiry || NEVER);
    },
  },
  {
    type: 'Permit(address spender,uint256 tokenId,uint256 nonce,uint256 deadline)',
    read(request: Request<{ tokenId: bigint; deadline: bigint }>) {
      const { message, contract = 'the contract' } = request;
      const sentence = `Lets ${message.spender} take NFT ${message.tokenId} of ${contract}`;
      return { sentence, inner: [usable(request, message.deadline)] };
    },
  },
  {
    type: 'PermitForAll(address operator,bool approved,uint256 nonce,uint256 deadline)',
    read(request: TypedRequest<{ operator: string; approved: boolean; deadline: bigint }>) {
      const { message, contract = 'the contract' } = request;
      const [operator, nfts] = [message.operator, `every NFT of ${contract} that you own`];
      if (message.approved)
        request.danger('UNLIMITED_APPROVAL', 'approved', `${operator} may take ${nfts}`);
      const sentence = message.approved
        ? `Lets ${operator} take ${nfts}`
        : `Stops ${operator} from taking ${nfts}`;
      return { sentence, inner: [usable(request, message.deadline)] };
    },
  },
  { type: `TransferWithAuthorization${AUTHORIZATION}`, read: authorizedTransfer },
  { type: `ReceiveWithAuthorization${AUTHORIZATION}`, read: authorizedTransfer },
  {
    type: `PermitSingle(PermitDetails details,address spender,uint256 sigDeadline)${DETAILS}`,
    read: permit2Allowances,
  },
  {
    type: `PermitBatch(PermitDetails[] details,address spender,uint256 sigDeadline)${DETAILS}`,
    read: permit2Allowances,
  },
  { type: TRANSFER, read: permit2Transfers },
];

/** The deadline of a permit limits when it can be submitted. The allowance itself stays. */
function permit(
  request: Request<unknown>,
  owner: string,
  amount: bigint,
  path: string,
  deadline: bigint,
): Saying {
  const { contract } = request;
  const sentence = `${lets(request, 'spend', amount, contract, path)} from ${owner}`;
  return { sentence, inner: [usable(request, deadline)] };
}

function authorizedTransfer(
  request: TypedRequest<{
    from: string;
    to: string;
    value: bigint;
    validAfter: bigint;
    validBefore: bigint;
  }>,
): Saying {
  const { message, contract, words } = request;
  const { from, to, value, validAfter, validBefore } = message;
  return {
    sentence: `Sends ${words.amount(value, contract)} from ${from} to ${to}`,
    inner: [usable(request, validBefore, validAfter)],
  };
}

function permit2Allowances(
  request: Request<{ details: PermitDetails | PermitDetails[]; sigDeadline: bigint }>,
): Saying {
  const { message, words } = request;
  const grants = eachOf('details', message.details).map(([path, { token, amount, expiration }]) => {
    const grant = lets(request, 'spend', amount, token, `${path}.amount`);
    // Permit2 takes 0 for the time of the block in which the permit is used.
    const until =
      expiration === 0n ? 'in the block in which this is used' : words.until(expiration);
    return { sentence: `${grant} through Permit2, ${until}`, path };
  });
  return together(grants, [usable(request, message.sigDeadline)]);
}

function permit2Transfers(
  request: Request<{ permitted: TokenPermissions | TokenPermissions[]; deadline: bigint }>,
): Saying {
  const { message } = request;
  const grants = eachOf('permitted', message.permitted).map(([path, { token, amount }]) => ({
    sentence: `${lets(request, 'take', amount, token, `${path}.amount`)} through Permit2, once`,
    path,
  }));
  const signed = ['permitted', 'spender', 'nonce', 'deadline'];
  const witness = Object.keys(message).filter((name) => !signed.includes(name));
  const sentence = 'On these terms, which only the spender enforces';
  const terms = witness.map((path) => ({ sentence, path, isListed: true }));
  return together(grants, [usable(request, message.deadline), ...terms]);
}

function lets(
  request: Request<unknown>,
  verb: string,
  amount: bigint,
  token: string | undefined,
  path: string,
): string {
  const spender = request.message.spender;
  const allowance = request.words.allowance(amount, token);
  if (isUnlimited(amount))
    request.danger('UNLIMITED_APPROVAL', path, `${spender} may ${verb} ${allowance}`);
  return `Lets ${spender} ${verb} ${allowance}`;
}

function usable({ words }: TypedRequest<unknown>, deadline: bigint, start = 0n): Saying {
  const from = start > 0n ? `after ${words.time(start)}, ` : '';
  return { sentence: `The signature can be used ${from}${words.until(deadline)}` };
}

function eachOf<Entry>(path: string, entries: Entry | Entry[]): [string, Entry][] {
  return Array.isArray(entries)
    ? entries.map((each, i) => [`${path}[${i}]`, each])
    : [[path, entries]];
}

function together(grants: readonly Saying[], terms: readonly Saying[]): Saying {
  const [first] = grants;
  if (first && grants.length === 1) return { sentence: first.sentence, inner: terms };
  return { sentence: `Permits ${grants.length} tokens at once`, inner: [...grants, ...terms] };
}
