import { expect } from 'vitest';

/** The SolwireError that an action throws. The test fails if it throws anything else, or nothing. */
export function failure(action) {
  try {
    action();
  } catch (error) {
    expect(error.name, error.stack).toBe('SolwireError');
    return error;
  }
  return expect.unreachable('it did not throw');
}

/** Like `failure`, for a promise. */
export async function rejection(promise) {
  const error = await promise.then(
    () => expect.unreachable('it did not reject'),
    (error) => error,
  );
  expect(error.name, error.stack).toBe('SolwireError');
  return error;
}
