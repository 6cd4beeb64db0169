import { defineConfig } from 'vitest/config';
import { parse } from 'yaml';

// Mirrors build.mjs, which turns rule data into plain objects.
const yamlAsData = {
  name: 'yaml-as-data',
  transform: (text, id) => (id.endsWith('.yaml') ? `export default ${JSON.stringify(parse(text))}` : undefined),
};

export default defineConfig({
  plugins: [yamlAsData],
  test: {
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/live/**'], isolate: false },
      },
      {
        extends: true,
        test: { name: 'client', include: ['test/live/**/*.test.ts'], globalSetup: 'test/live/install-client.ts' },
      },
    ],
  },
});
