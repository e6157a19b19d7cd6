module.exports = require('hookdux/redux');
