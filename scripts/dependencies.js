import { attempt, fail, readJson } from './run.js';

function isInstalled(name, lock) {
  try {
    const { version } = readJson('node_modules', name, 'package.json');
    return version === lock.packages[`node_modules/${name}`].version;
  } catch {
    return false;
  }
}

/** Installs the locked packages, unless they are there. */
export function ensureDependencies() {
  const { dependencies, devDependencies } = readJson('package.json');
  const lock = readJson('package-lock.json');
  const names = Object.keys({ ...dependencies, ...devDependencies });
  if (names.every((name) => isInstalled(name, lock))) return;
  console.error('Installing packages…');
  // Every native part comes prebuilt, and our own "prepare" would bring us back here. The other
  // flags undo what an outer npm, or NODE_ENV=production, hands down.
  const install = 'npm ci --ignore-scripts --include=dev --global=false --dry-run=false';
  if (!attempt(install, [], { shell: true, stdio: ['ignore', 2, 2] })) fail(`"${install}" failed.`);
}
