/* eslint-disable @typescript-eslint/no-require-imports -- The package is CommonJS. */
// Usage, in an app's folder: node -p "require('redux/check')". Follows the app's dependencies as
// Node would, and throws if any of them gets the real Redux 5 or React Redux 9.
const { existsSync, readFileSync, realpathSync } = require('node:fs');
const { createRequire } = require('node:module');
const { join } = require('node:path');

const REPLACED_MAJORS = new Map([
  ['redux', 5],
  ['react-redux', 9],
]);

const TOOLKIT = '@reduxjs/toolkit';

const manifestIn = (folder) => join(folder, 'package.json');
const read = (folder) => JSON.parse(readFileSync(manifestIn(folder), 'utf8'));

/** The folder of the package that code in `from` gets by this name, if there is one. */
function locate(name, from) {
  const issuer = manifestIn(from);
  if (process.versions.pnp) {
    try {
      const folder = require('pnpapi').resolveToUnqualified(name, issuer, {
        considerBuiltins: false,
      });
      // Yarn names a folder even for an optional package that this system has no use for.
      return existsSync(manifestIn(folder)) ? folder : undefined;
    } catch {
      return undefined;
    }
  }
  // Not require.resolve, since a package's `exports` may hide its package.json.
  const folder = (createRequire(issuer).resolve.paths(name) ?? [])
    .map((modules) => join(modules, name))
    .find((candidate) => existsSync(manifestIn(candidate)));
  return folder && realpathSync(folder);
}

function findFaults(app) {
  const faults = new Set();
  // A library may keep an old Redux to itself, but the app's Toolkit makes the app's store.
  const { dependencies, devDependencies } = read(app);
  const toolkit = { ...dependencies, ...devDependencies }[TOOLKIT] && locate(TOOLKIT, app);
  // A Set's loop also visits what is added during it.
  const folders = new Set([app]);
  for (const folder of folders) {
    const isApp = folder === app;
    const manifest = read(folder);
    const user = isApp ? 'The app' : manifest.name;
    const wanted = {
      ...manifest.dependencies,
      ...manifest.optionalDependencies,
      ...manifest.peerDependencies,
      ...(isApp && manifest.devDependencies),
    };
    for (const name of Object.keys(wanted)) {
      const found = locate(name, folder);
      if (!found) continue;
      folders.add(found);
      if (!REPLACED_MAJORS.has(name)) continue;

      const { name: realName, version } = read(found);
      if (realName === `@hookdux/${name}`) {
        if (!locate('hookdux', found)) faults.add(`${user} gets a ${name} that lacks hookdux.`);
      } else if (isApp || parseInt(version) >= REPLACED_MAJORS.get(name)) {
        faults.add(`${user} gets the real ${name} ${version}.`);
      } else if (folder === toolkit && name === 'redux') {
        faults.add(
          `${user} ${manifest.version} is not on hookdux, since it keeps Redux ${version}.`,
        );
      }
    }
  }
  return [...faults];
}

const faults = findFaults(process.cwd());
if (faults.length > 0) {
  throw new Error(
    [
      'The swap to hookdux is incomplete.',
      ...faults,
      'See "Check the swap" in docs/migrating.md of hookdux.',
    ].join('\n'),
  );
}
module.exports = 'Every Redux 5 and React Redux 9 in this app is hookdux.';
