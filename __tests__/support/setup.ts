import { format, TextEncoder } from 'node:util';

Object.assign(globalThis, { TextEncoder, setImmediate: jest.requireActual('timers').setImmediate });

// Toolkit's checks time themselves, so any pause of the machine draws this. What they find counts.
const SLOW_CHECK = /^\w+StateInvariantMiddleware took \d+ms/;

// A test that expects a warning says so with `captureConsole`. Any other fails it.
let logged;
beforeEach(() => {
  logged = [];
  for (const level of ['error', 'warn']) {
    jest.spyOn(console, level).mockImplementation((...args) => logged.push(format(...args)));
  }
});
afterEach(() => expect(logged.filter((message) => !SLOW_CHECK.test(message))).toEqual([]));
