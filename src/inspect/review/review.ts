import type { Binary } from '../../bytes/hex.js';
import { atPath, SolwireError } from '../../errors.js';
import type { Part } from '../../intake/pasted.js';
import { type Pasted, recognise } from '../../intake/recognise.js';
import { onlyOptions } from '../../options.js';
import { readAbi } from '../../schema/abi.js';
import type { Item } from '../../schema/item.js';
import { joinPath } from '../explain/draft.js';
import { effortFor } from '../guess/guess.js';
import { Findings, type Job, saying } from './findings.js';
import { KIND_TITLES, labelledHashes } from './labels.js';
import { reviewSafeBatch, reviewWalletBatch } from './of-batch.js';
import { reviewJsonTransaction } from './of-json-transaction.js';
import { isExecution, reviewSafeTransaction } from './of-safe.js';
import { reviewCalldata, reviewRawTransaction } from './of-transaction.js';
import { reviewTypedData } from './of-typed-data.js';
import { reviewUserOperation } from './of-user-operation.js';
import { EXPECTED_KEYS, type Expectations, expectationsOf, type ReviewOptions } from './options.js';
import type { Review, ReviewKind } from './result.js';
import type { Step } from './step.js';

/**
 * Says what a signer is asked to do, what is dangerous in it, and which hashes a device should show.
 * It takes calldata, a raw transaction, or any request that docs/review.md lists, as JSON or parsed.
 *
 * @example
 * const data = encodeWithSignature('approve(address,uint256)', [`0x${'11'.repeat(20)}`, 2n ** 256n - 1n]);
 * review({ to: `0x${'22'.repeat(20)}`, data }).warnings[0]?.code; // => 'UNLIMITED_APPROVAL'
 */
export function review(input: Binary | string | object, options?: ReviewOptions): Review {
  const { abi, ...rest } = onlyOptions(options, 'abi', ...EXPECTED_KEYS);
  const expected = expectationsOf(rest);
  return reviewPasted(recognise(input), abi === undefined ? [] : readAbi(abi), expected);
}

/** Like `review`, with the input recognised and the options read. */
export function reviewPasted(
  pasted: Pasted,
  items: readonly Item[],
  expected: Expectations,
): Review {
  return reviewOne(pasted, { items, expected, callCount: 0, effort: effortFor(0) });
}

function reviewOne(given: Pasted, job: Job): Review {
  const findings = new Findings(job);
  return findings.finish(reviewInto(findings, unwrapped(given)));
}

function reviewInto(findings: Findings, pasted: Pasted): ReviewKind {
  switch (pasted.kind) {
    case 'bytes':
      reviewCalldata(findings, pasted.parts[0] as Part);
      return 'calldata';
    case 'raw transaction':
      reviewRawTransaction(findings, pasted.raw);
      return 'transaction';
    case 'transaction': {
      const { fields, data } = pasted;
      const { safe } = findings.expected;
      // With a Safe named, a bare call is one that it is to make.
      const isSafes =
        safe && fields.to && !isExecution(data) && `${fields.from ?? safe}`.toLowerCase() === safe;
      if (isSafes) {
        const { input: _, ...rest } = fields;
        reviewSafeTransaction(findings, { ...rest, data });
        return 'safe-transaction';
      }
      reviewJsonTransaction(findings, pasted);
      return 'transaction';
    }
    case 'Safe transaction':
      reviewSafeTransaction(findings, pasted.fields);
      return 'safe-transaction';
    case 'wallet batch':
      reviewWalletBatch(findings, pasted);
      return 'wallet-batch';
    case 'Safe batch':
      reviewSafeBatch(findings, pasted);
      return 'safe-batch';
    case 'user operation':
      reviewUserOperation(findings, pasted.fields);
      return 'user-operation';
    case 'typed data':
      reviewTypedData(findings, pasted);
      return 'typed-data';
    case 'list':
      reviewList(findings, pasted.members);
      return 'list';
    default:
      throw nothingToSign(`a ${pasted.kind}`);
  }
}

/** The one request in a list, which may be the parameters of a call to a wallet or a bundler. */
function unwrapped(pasted: Pasted): Pasted {
  if (pasted.kind !== 'list') return pasted;
  const [first, second, third] = pasted.members;
  if (!first || third) return pasted;
  if (!second) return unwrapped(first);
  const addressIn = ({ kind, parts }: Pasted): unknown =>
    kind === 'bytes' && String(parts[0]?.data).length === 42 ? parts[0]?.data : undefined;
  const [account, entryPoint] = [addressIn(first), addressIn(second)];
  if (second.kind === 'typed data' && account) return { ...second, account };
  if (first.kind !== 'user operation' || !entryPoint) return pasted;
  return { ...first, fields: { ...first.fields, entryPoint } };
}

/** Each member is a step, with its details and hashes as the arguments. */
function reviewList(findings: Findings, members: readonly Pasted[]): void {
  if (members.length === 0) throw nothingToSign('an empty list');
  for (const [i, member] of members.entries()) {
    const inner = atPath(i, () => reviewOne(member, findings.job));
    const path = `[${i}]`;
    const placed = (step: Step): Step => ({
      ...step,
      path: joinPath(path, step.path),
      steps: step.steps.map(placed),
    });
    const facts = [
      ...inner.details.map(({ label, text }) => [label, text]),
      ...labelledHashes(inner.hashes),
    ];
    findings.steps.push({
      ...saying(KIND_TITLES[inner.kind], path, inner.steps.map(placed)),
      described: false,
      args: facts.map(([name = '', value = '']) => ({ name, type: 'text', value })),
    });
    for (const each of inner.warnings)
      findings.warnings.push({ ...each, path: joinPath(path, each.path) });
    findings.needs.push(...inner.needs.filter((name) => !findings.needs.includes(name)));
    findings.complete &&= inner.complete;
  }
  findings.aboutHashes = 'Each request is signed alone, and has its hashes beside it.';
}

function nothingToSign(what: string): SolwireError {
  return new SolwireError('INVALID_VALUE', `this is ${what}, and so holds nothing to sign`);
}
