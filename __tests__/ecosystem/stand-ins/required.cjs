// The same question for CommonJS, and for each subpath entry.
const { createStore } = require('hookdux/redux');

const answers = [
  require('redux').createStore === createStore,
  String(require('@reduxjs/toolkit').createStore).includes("'the reducer'"),
  require('react-redux').useSelector === require('hookdux').useSelector,
  typeof require('hookdux/persist').persist === 'function',
  typeof require('hookdux/concurrent').ConcurrentProvider === 'function',
];
exports.which = answers.every(Boolean) ? 'hookdux' : `Redux: ${answers}`;
