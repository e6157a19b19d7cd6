import { TestEnvironment } from 'jest-environment-jsdom';

/** jsdom, with Node's fetch. */
export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    Object.assign(this.global, { fetch, Request, Response, Headers, AbortController, AbortSignal });
  }
}
