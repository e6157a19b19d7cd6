export { Tracking } from './tracking/Tracking.js';
