import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ENTRIES, project } from './project.js';

describe.each([29, 30])('Jest %i, with no configuration,', (major) => {
  const { write, run } = project(`jest@${major}`, `jest-environment-jsdom@${major}`);

  test.each(['node', 'jsdom'])('uses the package in %s', (environment) => {
    const loads = ENTRIES.map((name) => `require('${name}');`).join('');
    write('use.test.js', loads + readFileSync('test/package/jest-suite.cjs', 'utf8'));
    const { status, output } = run('node_modules/.bin/jest', `--env=${environment}`);
    expect(status, output).toBe(0);
    expect(output).toContain('4 passed');
  });
});
