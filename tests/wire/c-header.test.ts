import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { defaultSettings } from '../../src/lib/chain/settings.ts';
import { writeCHeader } from '../../src/lib/project/wire/c-header.ts';
import { lacks } from '../support/tools.ts';

/** Compiles the header alone and in a program, and gives what that prints. */
function printed(header: string, printfArguments: string) {
  const cwd = mkdtempSync(join(tmpdir(), 'sinkbench-header-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'sinkbench.h'), header);
  const includes = '#include <stdio.h>\n#include "sinkbench.h"\n#include "sinkbench.h"\n';
  writeFileSync(join(cwd, 'main.c'), `${includes}int main(void) { printf(${printfArguments}); }\n`);
  const flags = ['-std=c99', '-Wall', '-Wextra', '-pedantic', '-Werror'];
  execFileSync('cc', [...flags, '-fsyntax-only', '-x', 'c', 'sinkbench.h'], { cwd });
  execFileSync('cc', [...flags, 'main.c', '-o', 'main'], { cwd });
  return execFileSync(join(cwd, 'main'), { encoding: 'utf8' });
}

describe.skipIf(lacks('cc'))('the C header', () => {
  const levels = new Uint16Array(32);
  levels[0] = 0xffff;
  levels[21] = 0x8000;

  test('holds each STP1612PW05’s configuration and counts', () => {
    const settings = {
      ...defaultSettings('STP1612PW05', 2),
      rextOhms: 34_700,
      overrides: { 2: { gainCode: 0xc0 } },
    };
    const values = `sinkbench_config[0], sinkbench_config[1], sinkbench_levels[0][0],
      sinkbench_levels[1][5], SINKBENCH_LE_WRITE_CONFIGURATION, SINKBENCH_REXT_OHMS`;
    expect(printed(writeCHeader('Sign', settings, levels), `"%x %x %d %d %d %lu", ${values}`)).toBe(
      '1eae 1f02 4095 2048 11 34700',
    );
  });

  test('holds an on-off chain’s words, levels and dimming, past the picture’s end too', () => {
    const settings = { ...defaultSettings('STP16DPS05', 1024), dimming: 0.25 };
    const values = `sinkbench_lit[0], sinkbench_lit[1], sinkbench_levels[1][5],
      sinkbench_levels[1023][15], SINKBENCH_DIMMING_PERMILLE`;
    expect(printed(writeCHeader('Sign', settings, levels), `"%x %x %d %d %d", ${values}`)).toBe(
      '1 20 128 0 250',
    );
  });

  test('keeps any project name as text', () => {
    const name = '*/ "a"\n#error x ??/ %s /* Ω7 💡 \u202e\\';
    expect(printed(writeCHeader(name, defaultSettings(), []), '"%s", SINKBENCH_PROJECT')).toBe(
      name,
    );
  });
});
