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
