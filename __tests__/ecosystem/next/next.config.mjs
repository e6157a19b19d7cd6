import { fileURLToPath } from 'node:url';

export default {
  turbopack: {
    root: fileURLToPath(new URL('..', import.meta.url)),
    resolveAlias: { redux: 'hookdux/redux', 'react-redux': 'hookdux/react-redux' },
  },
};
