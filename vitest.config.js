import { defineConfig } from 'vitest/config';

// The tests' nodes are on loopback, which a contributor's proxy could not reach.
const env = { no_proxy: '127.0.0.1' };

const project = (name, include, exclude = [], timeout = 120_000) => ({
  test: { name, include, exclude, env, testTimeout: timeout, hookTimeout: timeout },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project(
        'unit',
        ['test/**/*.test.ts'],
        ['test/{corpus,browser,package,upgrades-core,spark}/**'],
      ),
      project('corpus', ['test/corpus/**/*.test.ts']),
      project('package', ['test/package/**/*.test.ts']),
      project('upgrades-core', ['test/upgrades-core/*.test.ts']),
      project('spark', ['test/spark/**/*.test.ts'], [], 900_000),
      project('browser', ['test/browser/**/*.test.ts']),
    ],
  },
});
