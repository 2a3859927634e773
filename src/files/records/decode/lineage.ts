// A frame fails with any frame above it. Flat traces list a parent before its children, so it is
// enough to remember the last frame, and the outermost one over it that failed.

type Path = readonly number[];

/** A frame's place. */
export interface Step {
  readonly transaction: string | null;
  readonly path: Path;
}

/** What the frames so far mean for the next. */
export interface Trail {
  readonly last?: Step;
  readonly failed?: Path | undefined;
}

/** How a batch is joined to those around it. Batches are decoded before the one ahead is done. */
export interface Lineage {
  /** Its first frame, if that was taken to follow its parent, and that parent to have worked. */
  readonly assumed: Step | undefined;
  readonly end: Trail;
}

/** The trail before any frame. */
export const START: Trail = {};

/** Follows the frames of one batch. */
export class FrameWalk {
  private assumed: Step | undefined;
  private trail: Trail | undefined;

  constructor(after: Trail | undefined) {
    this.trail = after;
  }

  /** Takes the next frame, and tells what is known of those above it. */
  enter(step: Step, fails: boolean): 'worked' | 'failed' | 'unseen' {
    if (!this.trail) this.assumed = step;
    const above = this.trail ? stateAbove(step, this.trail) : 'worked';
    const own = fails ? step.path : undefined;
    this.trail = { last: step, failed: above === 'failed' ? this.trail?.failed : own };
    return above;
  }

  /** What `enter` would tell, but for the first frame of a batch, which only `enter` may take. */
  peek(step: Step): 'worked' | 'failed' | 'unseen' {
    return this.trail ? stateAbove(step, this.trail) : 'failed';
  }

  /** Goes on after frames that were taken elsewhere, the last of which worked, as all above it did. */
  resumeAfter(last: Step): void {
    this.trail = { last };
  }

  lineage(): Lineage | undefined {
    return this.trail && { assumed: this.assumed, end: this.trail };
  }
}

/** Whether what a batch assumed holds after the batches before it. */
export function follows(lineage: Lineage | undefined, after: Trail): boolean {
  return !lineage?.assumed || stateAbove(lineage.assumed, after) === 'worked';
}

function stateAbove({ transaction, path }: Step, { last, failed }: Trail) {
  if (path.length === 0) return 'worked';
  if (last?.transaction !== transaction) return 'unseen';
  if (failed && failed.length < path.length && startsWith(path, failed)) return 'failed';
  return startsWith(last.path, path.slice(0, -1)) ? 'worked' : 'unseen';
}

function startsWith(path: Path, start: Path): boolean {
  return start.every((index, i) => path[i] === index);
}
