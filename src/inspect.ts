export { TrackingInspector } from './inspect/TrackingInspector.js';
