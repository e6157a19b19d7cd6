const shared = {
  testEnvironment: '<rootDir>/environment.mjs',
  testEnvironmentOptions: { customExportConditions: ['node'] },
  modulePathIgnorePatterns: ['<rootDir>/next/', '<rootDir>/stand-ins/'],
  setupFilesAfterEnv: ['<rootDir>/../support/setup.ts'],
  transform: {
    '\\.[jt]sx?$': [
      'ts-jest',
      {
        tsconfig: {
          allowJs: true,
          rootDir: '..',
          module: 'commonjs',
          jsx: 'react-jsx',
          target: 'es2022',
          isolatedModules: true,
        },
      },
    ],
  },
  // These ship only as ES modules.
  transformIgnorePatterns: ['/node_modules/(?!@redux-devtools|svelte|esm-env|clsx)'],
  restoreMocks: true,
};

export default {
  testTimeout: 60_000,
  projects: [
    {
      ...shared,
      displayName: 'aliased',
      testMatch: ['<rootDir>/*.test.tsx'],
      moduleNameMapper: {
        '^(redux|react-redux)$': '<rootDir>/node_modules/hookdux/dist/cjs/$1.js',
      },
    },
    { ...shared, displayName: 'real Redux', testMatch: ['<rootDir>/enhancer.test.tsx'] },
  ],
};
