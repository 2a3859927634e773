import { defineConfig } from 'vitest/config';

const project = (name, include, exclude = []) => ({
  test: { name, include, exclude, testTimeout: 120_000, hookTimeout: 120_000 },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project(
        'unit',
        ['test/**/*.test.ts'],
        ['test/corpus/**', 'test/browser/**', 'test/package/**'],
      ),
      project('corpus', ['test/corpus/**/*.test.ts']),
      project('package', ['test/package/**/*.test.ts']),
      project('browser', ['test/browser/**/*.test.ts']),
    ],
  },
});
