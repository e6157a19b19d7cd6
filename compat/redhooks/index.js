const entry = require('hookdux/redhooks');

// The default export is spelled out for the tools that read this file without running it.
Object.defineProperty(exports, '__esModule', { value: true });
Object.assign(exports, entry);
exports.default = entry.default;
