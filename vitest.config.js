import { defineConfig } from 'vitest/config';

// The tests' nodes are on loopback, which a contributor's proxy could not reach.
const env = { no_proxy: '127.0.0.1' };

const project = (name, include, exclude = []) => ({
  test: { name, include, exclude, env, testTimeout: 120_000, hookTimeout: 120_000 },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project(
        'unit',
        ['test/**/*.test.ts'],
        ['test/corpus/**', 'test/browser/**', 'test/package/**', 'test/upgrades-core/**'],
      ),
      project('corpus', ['test/corpus/**/*.test.ts']),
      project('package', ['test/package/**/*.test.ts']),
      project('upgrades-core', ['test/upgrades-core/*.test.ts']),
      project('browser', ['test/browser/**/*.test.ts']),
    ],
  },
});
