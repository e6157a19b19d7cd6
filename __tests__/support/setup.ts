import { format, TextEncoder } from 'node:util';

Object.assign(globalThis, { TextEncoder, setImmediate: jest.requireActual('timers').setImmediate });

// A test that expects a warning says so with `captureConsole`. Any other fails it.
let logged;
beforeEach(() => {
  logged = [];
  for (const level of ['error', 'warn']) {
    jest.spyOn(console, level).mockImplementation((...args) => logged.push(format(...args)));
  }
});
afterEach(() => expect(logged).toEqual([]));
