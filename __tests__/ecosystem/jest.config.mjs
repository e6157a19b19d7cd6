export default {
  testEnvironment: '<rootDir>/environment.mjs',
  testEnvironmentOptions: { customExportConditions: ['node'] },
  testMatch: ['<rootDir>/*.test.tsx'],
  modulePathIgnorePatterns: ['<rootDir>/next/'],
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
  moduleNameMapper: {
    '^(redux|react-redux)$': '<rootDir>/node_modules/hookdux/dist/cjs/$1.js',
  },
  restoreMocks: true,
  testTimeout: 60_000,
};
