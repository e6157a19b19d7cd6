export { Tracking } from './tracking/TrackingProvider.js';
