const transformer = '<rootDir>/tools/jest-transform.mjs';
const modulePathIgnorePatterns = ['<rootDir>/(dist|tmp|\\.nx)/'];

// On a busy machine a plugin's second of CPU can run out before the limit that a test is about.
process.env.OMOOSPACE_MAX_PLUGIN_TASK_SECONDS = '60';
// Blender takes three times as long to start if it may not cache its compiled Python.
delete process.env.PYTHONDONTWRITEBYTECODE;

export default {
  testTimeout: 600_000,
  projects: [
    {
      displayName: 'unit',
      testMatch: ['<rootDir>/packages/**/*.spec.ts'],
      transform: {
        '(\\.[jt]s|(bundles|programs|sample-\\w+|reference|hucre/.*)\\.mjs)$': transformer,
      },
      moduleNameMapper: {
        '/guest-source$': '<rootDir>/packages/plugin-host/testing/guest-source.ts',
        // import() names a file as it will be built.
        '^(\\.\\.?/[\\w./-]+)\\.js$': ['$1.ts', '$1.js'],
        '/worker-path$': '<rootDir>/packages/core/testing/worker-path.ts',
        '/page-source$': '<rootDir>/packages/report/testing/page-source.ts',
      },
      // QuickJS loads its parts with import().
      transformIgnorePatterns: ['/node_modules/(?!@jitl|quickjs-emscripten|hucre)'],
      modulePathIgnorePatterns,
    },
    {
      displayName: 'e2e',
      testMatch: ['<rootDir>/e2e/**/*.spec.ts'],
      transform: {
        '(\\.ts|(scratch-workspace|demo|demo-film|exfat|chromium|programs|sample-\\w+|production|surface|hucre/.*)\\.mjs)$':
          transformer,
      },
      transformIgnorePatterns: ['/node_modules/(?!hucre)'],
      globalSetup: '<rootDir>/e2e/start-registry.mjs',
      globalTeardown: '<rootDir>/e2e/stop-registry.mjs',
      modulePathIgnorePatterns,
    },
  ],
};
