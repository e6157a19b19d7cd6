export { ConcurrentProvider } from './concurrent/ConcurrentProvider.js';
