// Only what React Native's own preset would set. Nothing here names Redux.
module.exports = {
  resolver: {
    sourceExts: ['js', 'mjs', 'cjs', 'json'],
    resolverMainFields: ['react-native', 'browser', 'main'],
    unstable_conditionNames: ['react-native'],
    unstable_enablePackageExports: process.env.EXPORTS === 'on',
    useWatchman: false,
  },
  transformer: {
    getTransformOptions: async () => ({ transform: { experimentalImportSupport: true } }),
  },
};
