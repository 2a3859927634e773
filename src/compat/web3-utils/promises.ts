import { isNullish } from './objects.js';

/** What `setInterval` gives. */
export type Timer = ReturnType<typeof setInterval>;

/** What `setTimeout` gives. */
export type Timeout = ReturnType<typeof setTimeout>;

/** A function that gives a promise. */
export type AsyncFunction<T, K = unknown> = (...args: K[]) => Promise<T>;

/** Whether a value has a `then` method. */
export function isPromise(object: unknown): boolean {
  if (typeof object !== 'object' && typeof object !== 'function') return false;
  return typeof (object as PromiseLike<unknown>).then === 'function';
}

/** Waits for a result, and throws `error` once the time is up. A result that is an `Error` is thrown. */
export function waitWithTimeout<T>(
  awaitable: Promise<T> | AsyncFunction<T>,
  timeout: number,
  error: Error,
): Promise<T>;
/** Waits for a result, and gives undefined once the time is up. */
export function waitWithTimeout<T>(
  awaitable: Promise<T> | AsyncFunction<T>,
  timeout: number,
): Promise<T | undefined>;
export async function waitWithTimeout<T>(
  awaitable: Promise<T> | AsyncFunction<T>,
  timeout: number,
  error?: Error,
): Promise<T | undefined> {
  let timer: Timeout | undefined;
  try {
    const result = await Promise.race([
      typeof awaitable === 'function' ? awaitable() : awaitable,
      new Promise<undefined>((resolve, reject) => {
        timer = setTimeout(() => (error ? reject(error) : resolve(undefined)), timeout);
      }),
    ]);
    if (result instanceof Error) throw result;
    return result;
  } finally {
    clearTimeout(timer);
  }
}

/** Like `pollTillDefined`, with the timer, which `clearInterval` stops. */
export function pollTillDefinedAndReturnIntervalId<T>(
  func: AsyncFunction<T>,
  interval: number,
): [Promise<Exclude<T, undefined>>, Timer] {
  let timer!: Timer;
  const defined = new Promise<Exclude<T, undefined>>((resolve, reject) => {
    const poll = (): void => {
      waitWithTimeout(func, interval).then((result) => {
        if (!isNullish(result)) resolve(result as Exclude<T, undefined>);
      }, reject);
    };
    timer = setInterval(poll, interval);
    poll();
  });
  return [defined.finally(() => clearInterval(timer)), timer];
}

/** Calls a function now and at every interval, until it gives neither null nor undefined. */
export function pollTillDefined<T>(
  func: AsyncFunction<T>,
  interval: number,
): Promise<Exclude<T, undefined>> {
  return pollTillDefinedAndReturnIntervalId(func, interval)[0];
}

/** A timer, and a promise that it rejects with `error`. */
export function rejectIfTimeout(timeout: number, error: Error): [Timer, Promise<never>] {
  let timer!: Timer;
  const rejection = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(error), timeout);
  });
  return [timer, rejection];
}

/** A timer that calls `cond`, and a promise that rejects with the first truthy thing it gives. */
export function rejectIfConditionAtInterval<T>(
  cond: AsyncFunction<T | undefined>,
  interval: number,
): [Timer, Promise<never>] {
  let timer!: Timer;
  const rejection = new Promise<never>((_, reject) => {
    timer = setInterval(async () => {
      const reason = await cond();
      if (!reason) return;
      clearInterval(timer);
      reject(reason);
    }, interval);
  });
  return [timer, rejection];
}
