/** Finds the Pico SDK: PICO_SDK_PATH, or Debian 13's source packages unpacked into firmware/sdk. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';
const ADVICE = 'Set PICO_SDK_PATH to a Pico SDK 2.1 or later, with its TinyUSB submodule.';

/** @returns {string} The Debian mirror that this machine already uses. */
function debianMirror() {
  const query = ['indextargets', '--format', '$(REPO_URI)', 'Origin: Debian', 'Label: Debian'];
  const mirror = existsSync(KEYRING) && execFileSync('apt-get', query).toString().split('\n')[0];
  if (!mirror) throw new Error(`No Debian package lists here (run apt-get update). ${ADVICE}`);
  return mirror;
}

/** With a private source list and state, so that the system's own are not touched. */
function unpackFromDebian(/** @type {string} */ folder) {
  const mirror = debianMirror();
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'lists/partial'), { recursive: true });
  writeFileSync(join(folder, 'sources.list'), `deb [signed-by=${KEYRING}] ${mirror} trixie main\n`);
  const options = [
    `Dir::Etc::SourceList=${join(folder, 'sources.list')}`,
    'Dir::Etc::SourceParts=/dev/null',
    `Dir::State::Lists=${join(folder, 'lists')}`,
    `Dir::Cache=${folder}`,
    'APT::Sandbox::User=root',
  ].flatMap((option) => ['-o', option]);
  /** @type {(command: string, args: string[]) => unknown} */
  const run = (command, args) => execFileSync(command, args, { cwd: folder, stdio: 'inherit' });
  run('apt-get', [...options, '-qq', 'update']);
  run('apt-get', [...options, '-qq', 'download', 'pico-sdk-source', 'tinyusb-source']);
  for (const name of readdirSync(folder)) {
    if (name.endsWith('.deb')) run('dpkg', ['-x', name, 'partial']);
  }
  renameSync(join(folder, 'partial'), join(folder, 'root'));
}

/** @returns {string} */
export function findSdk(/** @type {string} */ folder) {
  const given = process.env.PICO_SDK_PATH;
  if (given && !existsSync(join(given, 'pico_sdk_init.cmake'))) {
    throw new Error(`There is no Pico SDK in ${given}. ${ADVICE}`);
  }
  if (given) return given;
  const unpacked = join(folder, 'root/usr/src/pico-sdk');
  if (!existsSync(unpacked)) unpackFromDebian(folder);
  return unpacked;
}
