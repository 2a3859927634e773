// The step for a message of typed data: in a protocol's words, or else as a list of its values.
import type { Address } from '../../address/address.js';
import { type Hex, sizeOf } from '../../bytes/hex.js';
import { SELECTOR_SIZE } from '../../contract/calls.js';
import { WORD } from '../../schema/model.js';
import { escapeInvisible, plural, shorten } from '../../text.js';
import { joinPath, plain } from '../explain/draft.js';
import { TYPED_PERMITS } from '../protocols/typed-permits.js';
import type { Saying, TypedRequest, Values } from '../protocols/typed-request.js';
import { TYPED_SEAPORT } from '../protocols/typed-seaport.js';
import { isUnlimited } from '../protocols/wording.js';
import { type Findings, isBuiltIn, saying } from './findings.js';
import type { Step, StepArgument } from './step.js';
import type { Leaf } from './typed-values.js';

/** What a request signs. */
export interface Signed {
  /** The primary type's name, and its text as it is hashed. */
  readonly name: string;
  readonly type: string;
  readonly contract: Address | undefined;
  readonly message: Values;
  readonly leaves: readonly Leaf[];
}

const ROOT = 'message';

export function messageStep(findings: Findings, signed: Signed): Step {
  const { name, type, contract, message, leaves } = signed;
  const request: TypedRequest<Values> = {
    message,
    contract,
    words: findings.words,
    danger: (code, path, text) => findings.warn(code, 'danger', joinPath(ROOT, path), text),
  };
  const reader = [...TYPED_PERMITS, ...TYPED_SEAPORT].find((each) =>
    typeof each.type === 'string' ? each.type === type : each.type.test(type),
  );
  const said = reader?.read(request as TypedRequest<never>);
  const step = stepOf(
    findings,
    signed,
    said ?? {
      sentence: `Signs a message of type ${escapeInvisible(shorten(name))}${contract ? ` for ${contract}` : ''}`,
      isListed: true,
    },
  );
  return { ...step, ...(contract && { to: contract }), args: argumentsOf(leaves, ROOT) };
}

function stepOf(findings: Findings, signed: Signed, said: Saying): Step {
  const { sentence, isListed, inner = [] } = said;
  const path = joinPath(ROOT, said.path ?? '');
  if (!isListed)
    return saying(
      sentence,
      path,
      inner.map((each) => stepOf(findings, signed, each)),
    );
  const leaves = signed.leaves.filter(
    (leaf) => leaf.path.startsWith(path) && /^(?:$|[.[])/.test(leaf.path.slice(path.length)),
  );
  const steps = leaves.flatMap((leaf) => judged(findings, leaf));
  return { sentence, described: false, path, args: argumentsOf(leaves, path), steps };
}

/** What can be told of a value whose protocol is not known. Gives the steps of a call in it. */
function judged(findings: Findings, { path, type, value, holder }: Leaf): Step[] {
  const address = (...names: string[]): string | undefined =>
    names
      .map((name) => holder[name])
      .find((each): each is string => /^0x[\da-f]{40}$/.test(String(each)));
  const spender = address('spender', 'operator');
  const isAmount = /\.(?:value|amount|allowance)$/.test(path) && typeof value === 'bigint';
  if (spender && isAmount && isUnlimited(value)) {
    const message = `it looks like a permit that lets ${spender} spend any amount`;
    findings.warn('UNLIMITED_APPROVAL', 'danger', path, message);
  }
  if (type !== 'bytes' || value === '0x') return [];
  const size = sizeOf(value);
  if (size % WORD !== SELECTOR_SIZE && !isBuiltIn(value as Hex)) {
    findings.unread(path, `the meaning of its ${plural(size, 'byte')} is not known`);
    return [];
  }
  const sent = typeof holder.value === 'bigint' ? holder.value : undefined;
  return findings.stepsOf({ to: address('to', 'target'), value: sent, data: value as Hex }, path);
}

function argumentsOf(leaves: readonly Leaf[], within: string): StepArgument[] {
  return leaves.map(({ path, type, value }) => ({
    name: path.slice(within.length).replace(/^\./, '') || path.slice(ROOT.length + 1),
    type,
    ...(value !== undefined && {
      value: plain(value),
    }),
  }));
}
