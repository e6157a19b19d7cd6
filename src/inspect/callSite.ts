// Finds the component that is calling a hook, from the text of a stack trace.

/** Where a hook is called. */
export interface CallSite {
  /** This is the same for every instance of the component, and differs between its hooks. */
  id: string;
  component: string | undefined;
  file: string | undefined;
  /** The custom hook that the component calls, if it does not call `useSelector` itself. */
  hook: string | undefined;
}

interface Frame {
  name: string;
  file: string;
  position: string;
}

const V8_FRAME = /^\s*at (?:(?:new |async )?(.*?)(?: \[as .*?\])? \()?(.*):(\d+:\d+)\)?$/;
const FIREFOX_OR_SAFARI_FRAME = /^(?:([^@]*)@)?(.*):(\d+:\d+)$/;
const REACT_FRAME = /^(renderWithHooks|react.stack.bottom.frame)/;
const FRAME_LIMIT = 30;

export const isComponentName = (name: string): boolean => /^_*\p{Lu}/u.test(name);

function parseFrame(line: string): Frame[] {
  const match = V8_FRAME.exec(line) ?? FIREFOX_OR_SAFARI_FRAME.exec(line);
  if (!match) return [];
  const [, path = '', url = '', position = ''] = match;
  // V8 writes `Module.Row`. Firefox writes `outer/Row`, and `Row<` for a function that is passed on.
  const name = path.split(/[./]/).at(-1)!.replace(/<$/, '');
  // Vite adds a query after each edit.
  const file = url.replace(/\?.*/, '');
  return [{ name, file, position }];
}

export function parseCallSite(stack: string): CallSite {
  const frames = stack.split('\n').flatMap(parseFrame);
  const reactAt = frames.findIndex(({ name }) => REACT_FRAME.test(name));
  const own = reactAt < 0 ? frames : frames.slice(0, reactAt);
  const named = own.filter(({ name }) => isComponentName(name));
  // React calls the component, which may call others as functions. Without React's frame, a later
  // name could be that of anything further out.
  const frame = reactAt < 0 ? named[0] : (named.at(-1) ?? own.at(-1));
  const calls = frame ? own.slice(0, own.indexOf(frame) + 1) : own;
  const hook = calls.filter(({ name }) => /^use[A-Z]/.test(name)).at(-1)?.name;
  return {
    id: calls.map(({ file, position }) => `${file}:${position}`).join(),
    component: named.length > 0 ? frame!.name : undefined,
    file: frame?.file,
    hook: hook?.startsWith('useSelector') ? undefined : hook,
  };
}

/** A minifier renames this function, and so has probably renamed the app's components too. */
export const hasNames = (): boolean => parseCallSite.name.startsWith('parseCallSite');

/** The rows of a list all have one stack, which is parsed once. */
const sites = new Map<string, CallSite>();

export function findCallSite(): CallSite {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', FRAME_LIMIT);
  const stack = hasNames() ? String(new Error().stack) : '';
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  if (!sites.has(stack)) sites.set(stack, parseCallSite(stack));
  return sites.get(stack)!;
}

/** The file of the app's that called the function in which `error` was made. */
export function findCallerFile(error: Error | undefined): string | undefined {
  const [own, ...callers] = String(error?.stack).split('\n').flatMap(parseFrame);
  const isLibrary = (file: string): boolean =>
    file === own?.file || /node_modules|^node:/.test(file);
  return callers.find(({ file }) => !isLibrary(file))?.file;
}
