import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { defaultSettings } from '../../src/lib/chain/settings.ts';
import { writeCHeader } from '../../src/lib/wire/c-header.ts';
import { PIN } from '../../src/lib/virtual/models/types.ts';
import { OnOffPins, PwmPins, type Pins } from '../models/pins.ts';
import { lacks } from '../support/tools.ts';

/** Compiles the header alone and in a program, and gives what that prints. */
function run(header: string, main: string, prelude = '') {
  const cwd = mkdtempSync(join(tmpdir(), 'sinkbench-header-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'sinkbench.h'), header);
  const includes = '#include "sinkbench.h"\n#include "sinkbench.h"';
  const source = `#include <stdio.h>\n${prelude}\n${includes}\nint main(void) { ${main} }\n`;
  writeFileSync(join(cwd, 'main.c'), source);
  const flags = ['-std=c99', '-Wall', '-Wextra', '-pedantic', '-Werror'];
  execFileSync('cc', [...flags, '-fsyntax-only', '-x', 'c', 'sinkbench.h'], { cwd });
  execFileSync('cc', [...flags, 'main.c', '-o', 'main'], { cwd });
  return execFileSync(join(cwd, 'main'), { encoding: 'utf8' });
}

const printed = (header: string, values: string) => run(header, `printf(${values});`);

const PIN_MACROS = `
#define SINKBENCH_SET_CLK(level) printf("CLK %d\\n", level)
#define SINKBENCH_SET_SDI(level) printf("SDI %d\\n", level)
#define SINKBENCH_SET_LE(level) printf("LE %d\\n", level)
#define SINKBENCH_SET_OE(level) printf("GATE %d\\n", level)
#define SINKBENCH_WAIT_NS(ns) printf("wait %lu\\n", (unsigned long)(ns))`;

/** Runs the header's own functions on the pins of the chip models. */
function drive(
  pins: Pins,
  header: string,
  main: string,
  prelude = '',
  onWait?: (ns: number) => void,
) {
  for (const line of run(header, main, prelude + PIN_MACROS)
    .trim()
    .split('\n')) {
    const [pin, value] = line.split(' ');
    if (pin !== 'wait') pins.set(pin, Number(value));
    else pins.wait(Number(value));
    if (pin === 'wait') onWait?.(Number(value));
  }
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

  test('holds an on-off chain’s levels and dimming, past the picture’s end too', () => {
    const settings = { ...defaultSettings('STP16DPS05', 1024), dimming: 0.25 };
    const values = `sinkbench_levels[0][0], sinkbench_levels[1][5],
      sinkbench_levels[1023][15], SINKBENCH_DIMMING_PERMILLE`;
    expect(printed(writeCHeader('Sign', settings, levels), `"%d %d %d %d", ${values}`)).toBe(
      '255 128 0 250',
    );
  });

  test('scales the picture to the supply limit', () => {
    const settings = { ...defaultSettings('STP16DPPS05', 2), rextOhms: 1000, supplyLimitMa: 160 };
    const header = writeCHeader('Sign', settings, new Uint16Array(32).fill(0xffff));
    expect(header).toContain('scaled to 25% for a supply limit of 160 mA');
    expect(printed(header, '"%d", sinkbench_levels[1][15]')).toBe('63');
  });

  const ramp = (top: number) => Array.from({ length: 32 }, (_, at) => (at * 0x9e37 + 1) & top);
  const levelsOf = (top: number) => ramp(top).map((count) => Math.round((count * 0xffff) / top));

  test.each([
    [12, 16, 16, 0x1eae],
    [16, 16, 16, 0x3eae],
    [16, 256, 16, 0xbeae],
    [12, 256, 16, 0x9eae],
    [12, 256, 12, 0x9eae],
  ])(
    'drives STP1612PW05s at %d bits, %d-bit register, %d-bit words',
    (depth, registerBits, wordBits, word) => {
      const settings = {
        ...defaultSettings('STP1612PW05', 2),
        ...{ depth, registerBits, overrides: { 2: { gainCode: 0 } } },
      };
      const top = 2 ** depth - 1;
      const pins = new PwmPins({
        chips: 2,
        switches: { longRegisterAt12Bit: 16 * wordBits },
      }).run();
      // Twice, as after a reset of the controller alone.
      const main =
        'sinkbench_configure(); sinkbench_configure(); sinkbench_show(sinkbench_levels);';
      const prelude = wordBits === 12 ? '#define SINKBENCH_WORD_BITS 12' : '';
      drive(pins, writeCHeader('Sign', settings, levelsOf(top)), main, prelude);
      const { duty, configuration, violations } = pins.wait(20e6).snapshot();
      expect([...configuration]).toEqual([word, word & ~0x3fc]);
      expect([...duty].map((share) => Math.round(share * (top + 1)))).toEqual(ramp(top));
      expect(violations).toEqual([]);
    },
  );

  test('drives on-off parts, each output for its level’s time', () => {
    const settings = { ...defaultSettings('STP16DPS05', 2), dimming: 0.25 };
    const pins = new OnOffPins({ chips: 2 });
    let latched = new Uint16Array(32);
    pins.model.onLatch = (values) => (latched = values.slice());
    const litNs = Array(32).fill(0);
    const header = writeCHeader('Sign', settings, levelsOf(255));
    drive(pins, header, 'sinkbench_show(sinkbench_levels);', '', (ns) => {
      if (!(pins.levels & PIN.GATE)) latched.forEach((on, at) => (litNs[at] += on ? ns : 0));
    });
    // A quarter of 8 µs a step.
    expect(litNs).toEqual(ramp(255).map((count) => count * 2000));
    expect(pins.snapshot()).toMatchObject({ violations: [], inDetectionMode: false });
  });

  test('keeps any project name as text', () => {
    const name = '*/ "a"\n#error x ??/ %s /* Ω7 💡 \u202e\\';
    expect(printed(writeCHeader(name, defaultSettings(), []), '"%s", SINKBENCH_PROJECT')).toBe(
      name,
    );
  });
});
