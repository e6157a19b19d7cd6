module.exports = require('redux');
