module.exports = require('hookdux/react-redux');
