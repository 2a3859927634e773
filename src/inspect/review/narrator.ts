// Walks the readings of a call in the order in which things run, and tells each as a step.
import { SELECTOR_SIZE } from '../../contract/calls.js';
import { WORD } from '../../schema/model.js';
import { escapeInvisible, plural, shorten } from '../../text.js';
import { type Applied, appliedTo, draftOf } from '../explain/annotate.js';
import { type Draft, joinPath } from '../explain/draft.js';
import type { Explanation } from '../explain/explanation.js';
import type { Selected } from '../explain/read-call.js';
import { contentsOf } from '../explain/read-inner.js';
import type { Reading } from '../explain/reading.js';
import { delegatecallRisk } from '../protocols/known.js';
import type { Encoded, InnerCall, Nest, Risk, Scene } from '../protocols/protocol.js';
import {
  type Call,
  sayCall,
  sayEncoded,
  sayHandedOver,
  sayNonCall,
  type Told,
} from './sentences.js';
import type { ReviewWarning, Step, StepArgument } from './step.js';

/** A call, with where it lies. */
interface PlacedCall extends Call {
  /** Its calldata. */
  readonly node: Draft;
  /** The argument that makes it a delegatecall. */
  readonly operation?: Draft | undefined;
}

const IF_GUESSED_RIGHT = 'if the data around it means what it seems to';
const IF_CODE_IS_HONEST = 'if that code does what its signature says';

/** Tells the readings of one input. Its warnings grow as it goes. */
export class Narrator {
  readonly warnings: ReviewWarning[] = [];
  private readonly readings: Map<Draft, Reading>;
  private readonly prefix: string;
  /** How many of the calls around the present one will not run. */
  private inert = 0;

  constructor(readings: readonly Reading[], prefix: string) {
    this.readings = new Map(readings.map((reading) => [reading.region.owner, reading]));
    this.prefix = prefix;
  }

  /** The step for a call that is made from `outer`. */
  call(call: PlacedCall, outer: Scene): Step {
    const { node, size, to, value = 0n, isDelegated } = call;
    const reading = this.readings.get(node);
    if (isDelegated) this.warn(delegatecallRisk(to, call.delegate), call.operation ?? node);
    if (size > 0 && size < SELECTOR_SIZE && !call.signature) {
      this.unread(node, `calldata of ${plural(size, 'byte')} is too short for a selector`);
    }
    const scene = isDelegated ? outer : { words: outer.words, self: to, value: call.value };
    const step = this.stepOf(node, reading, scene, sayCall(call, reading, scene));
    if (isDelegated && !step.described) addRemark(step.steps, IF_CODE_IS_HONEST);
    return {
      ...step,
      ...(to !== undefined && { to }),
      ...(value > 0n && !isDelegated && { value: String(value) }),
      ...(isDelegated && { operation: 'delegatecall' }),
    };
  }

  /** The step for a revert, an envelope or bare values. */
  nonCall(top: Selected, scene: Scene): Step {
    return this.stepOf(top.reading.region.owner, top.reading, scene, sayNonCall(top, scene));
  }

  unread(node: Draft, message: string): void {
    this.warn({ code: 'NOT_DECODED', severity: 'caution', message }, node);
  }

  /** Adds what the bytes themselves gave cause for. */
  addWarningsOf({ warnings, error }: Pick<Explanation, 'warnings' | 'error'>): void {
    const found = error
      ? [
          {
            code: 'NOT_DECODED',
            path: error.path,
            message: `the data is broken: ${error.message}`,
          } as const,
          ...warnings,
        ]
      : warnings;
    for (const { code, path, message } of found) {
      const severity = code === 'TRAILING_BYTES' ? 'note' : 'caution';
      this.warnings.push({ code, severity, path: joinPath(this.prefix, path), message });
    }
  }

  private warn({ code, severity, message }: Omit<Risk, 'at'>, node: Draft): void {
    const path = joinPath(this.prefix, node.path);
    this.warnings.push(
      this.inert > 0
        ? { code, severity: 'note', path, message: `${message} (in a call that is cancelled)` }
        : { code, severity, path, message },
    );
  }

  private stepOf(node: Draft, reading: Reading | undefined, scene: Scene, told: Told): Step {
    const steps = reading ? this.within(reading, scene) : [];
    const shown = new Set(steps.map(({ path }) => path));
    const unopened = node.value === undefined || node.value === '0x' ? [] : [node];
    return {
      sentence: escapeInvisible(told.sentence),
      described: told.described,
      path: joinPath(this.prefix, node.path),
      ...(reading && { signature: shorten(reading.signature, 2000), source: reading.source }),
      args: argumentsOf(reading?.fields ?? unopened, '', ({ path }) =>
        shown.has(joinPath(this.prefix, path)),
      ),
      steps,
    };
  }

  /** Warns of a reading's risks, and gives the steps for what it holds. */
  private within(reading: Reading, scene: Scene): Step[] {
    const applied = appliedTo(reading);
    const steps = applied ? this.ruled(applied, scene) : [];
    if (reading.source === 'guess') addRemark(steps, IF_GUESSED_RIGHT);
    for (const [{ node, start, end }, purpose] of contentsOf(reading)) {
      if (purpose.kind === 'call' || purpose.kind === 'encoded') continue;
      const inner = this.readings.get(node);
      // Neither the target nor the value of what is found here is known.
      const unplaced = { words: scene.words };
      if (inner) steps.push(this.stepOf(node, inner, unplaced, sayHandedOver(inner, unplaced)));
      // A guess has said already that nothing in it is known.
      else if (purpose.kind === 'payload' && end - start > WORD && reading.source !== 'guess') {
        this.unread(
          node,
          `${plural(end - start, 'byte')} are handed to other code, in no known format`,
        );
      }
    }
    return steps;
  }

  private ruled({ rule, args }: Applied, scene: Scene): Step[] {
    for (const risk of rule.risks?.(args, scene) ?? []) {
      const node = draftOf(risk.at);
      if (node) this.warn(risk, node);
    }
    return (rule.nests?.(args) ?? []).flatMap((nest) => {
      const steps = this.nested(nest, scene);
      return nest.remark ? addRemark(steps, nest.remark) : steps;
    });
  }

  private nested(nest: Nest, scene: Scene): Step[] {
    const node = draftOf(nest.data);
    // What is missing has failed, which is told. Payloads come after all that is known to run.
    if (node === undefined || nest.kind === 'payload') return [];
    if (nest.kind === 'call') return [this.innerCall(nest, node, scene)];
    if (nest.kind === 'encoded') return this.encoded(nest, node, scene);
    const inner = { ...scene, self: nest.self ?? scene.self };
    const steps = this.ruled({ rule: nest.rule, args: nest.data }, inner);
    const told = { sentence: nest.rule.say?.(nest.data, inner) ?? '', described: true };
    return [{ ...this.stepOf(node, undefined, inner, told), steps }];
  }

  private innerCall(nest: InnerCall, node: Draft, scene: Scene): Step {
    const { value, delegatedBy, delegate, signature, isInert = false } = nest;
    const isToSelf = nest.to === 'self';
    const call = {
      node,
      // Data that is cut short has no value, and is not empty.
      size: node.value === undefined ? Infinity : nest.data.size(),
      to: isToSelf ? scene.self : nest.to || undefined,
      value,
      isDelegated: delegatedBy !== undefined,
      operation: delegatedBy && draftOf(delegatedBy),
      delegate,
      isToSelf,
      signature,
    };
    this.inert += Number(isInert);
    const step = this.call(call, scene);
    this.inert -= Number(isInert);
    return step;
  }

  private encoded({ isDetail }: Encoded, node: Draft, scene: Scene): Step[] {
    if (isDetail) return [];
    const reading = this.readings.get(node);
    const isKnown = reading !== undefined && reading.source !== 'guess';
    if (isKnown && !reading.meaning?.rule.say) return this.within(reading, scene);
    return [this.stepOf(node, reading, scene, sayEncoded(reading, scene))];
  }
}

function addRemark(steps: Step[], remark: string): Step[] {
  for (const step of steps) step.sentence += ` (${remark})`;
  return steps;
}

/** The leaves among some values. `bytes` that are steps of their own are listed without a value. */
function argumentsOf(
  nodes: readonly Draft[],
  outer: string,
  isStep: (node: Draft) => boolean,
): StepArgument[] {
  return nodes.flatMap((node) => {
    const { type, value, children } = node;
    const name = joinPath(outer, node.name);
    if (isStep(node)) return [{ name, type }];
    if (value !== undefined) return [{ name, type, value }];
    return children.length > 0 ? argumentsOf(children, name, isStep) : [{ name, type }];
  });
}
