export { combineReducers } from './core/combineReducers.js';
