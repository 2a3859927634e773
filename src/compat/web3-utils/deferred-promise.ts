import { Web3Error } from './errors.js';
import type { Timeout } from './promises.js';

type State = 'pending' | 'fulfilled' | 'rejected';

interface Options {
  /** In milliseconds. With 0 it waits for ever. */
  timeout: number;
  /** Whether the timer starts now, rather than at `startTimer`. */
  eagerStart: boolean;
  timeoutMessage: string;
}

/** A promise that is settled from outside, or by a timeout. */
export class Web3DeferredPromise<T> implements Promise<T> {
  readonly [Symbol.toStringTag] = 'Promise' as const;
  private readonly options: Options | undefined;
  private readonly promise: Promise<T>;
  private settlers!: { resolve(value: T | PromiseLike<T>): void; reject(reason: unknown): void };
  private current: State = 'pending';
  private timer: Timeout | undefined;

  constructor(options?: Options) {
    this.options = options;
    this.promise = new Promise((resolve, reject) => {
      this.settlers = { resolve, reject };
    });
    if (options?.eagerStart) this.startTimer();
  }

  get state(): State {
    return this.current;
  }

  // biome-ignore lint/suspicious/noThenProperty: it is meant to be awaited
  then<Fulfilled = T, Rejected = never>(
    onfulfilled?: ((value: T) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onrejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    return this.promise.then(onfulfilled, onrejected);
  }

  catch<Rejected = never>(
    // biome-ignore lint/suspicious/noExplicitAny: as in the standard Promise
    onrejected?: ((reason: any) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<T | Rejected> {
    return this.promise.catch(onrejected);
  }

  finally(onfinally?: (() => void) | null): Promise<T> {
    return this.promise.finally(onfinally);
  }

  resolve(value: T | PromiseLike<T>): void {
    this.settlers.resolve(value);
    this.settle('fulfilled');
  }

  reject(reason?: unknown): void {
    this.settlers.reject(reason);
    this.settle('rejected');
  }

  startTimer(): void {
    const { timeout = 0, timeoutMessage = '' } = this.options ?? {};
    if (timeout <= 0 || this.current !== 'pending') return;
    const expire = (): void => this.reject(new Web3Error('OperationTimeoutError', timeoutMessage));
    this.timer ??= setTimeout(expire, timeout);
  }

  private settle(state: State): void {
    if (this.current === 'pending') this.current = state;
    clearTimeout(this.timer);
  }
}
