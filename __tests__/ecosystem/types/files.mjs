/** Every TypeScript file is a type test, except declarations and the Jest test that runs them. */
export const isTypeTest = (name) => /(?<!\.test|\.d)\.tsx?$/.test(name);
