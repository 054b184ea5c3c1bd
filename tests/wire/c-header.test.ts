import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { directRows, gpioLines } from '../../bench/row-boards.ts';
import { parseBoard, plainBoard } from '../../src/lib/board/board.ts';
import { geometryOf } from '../../src/lib/board/geometry.ts';
import { defaultDrive, defaultSettings } from '../../src/lib/chain/settings.ts';
import { writeCHeader } from '../../src/lib/wire/c-header.ts';
import { createChainModel } from '../../src/lib/virtual/models/index.ts';
import { PIN } from '../../src/lib/virtual/models/types.ts';
import { SCANNED_BOARDS, STATIC_BOARDS } from '../frames/boards.ts';
import { noise } from '../frames/support.ts';
import { OnOffPins, PwmPins, type Pins } from '../models/pins.ts';
import { lacks } from '../support/tools.ts';

function splitSettings({ part, chips, rextOhms, supplyLimitMa, ...drive }) {
  return { board: plainBoard(part, chips, { rextOhms, supplyLimitMa }), drive };
}

const headerOf = (settings, levels) => writeCHeader('Sign', splitSettings(settings), levels);

function headerFor(file, levels, changes = {}) {
  const board = parseBoard(file);
  return writeCHeader('Sign', { board, drive: { ...defaultDrive(board), ...changes } }, levels);
}

function folderWith(header: string) {
  const cwd = mkdtempSync(join(tmpdir(), 'sinkbench-header-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'sinkbench.h'), header);
  return cwd;
}

/** Compiles the header in a program, and alone if that has no pins, and gives what that prints. */
function run(header: string, main: string, prelude = '') {
  const cwd = folderWith(header);
  const includes = '#include "sinkbench.h"\n#include "sinkbench.h"';
  const source = `#include <stdio.h>\n${prelude}\n${includes}\nint main(void) { ${main} }\n`;
  writeFileSync(join(cwd, 'main.c'), source);
  const flags = ['-std=c99', '-Wall', '-Wextra', '-pedantic', '-Werror'];
  if (!prelude) execFileSync('cc', [...flags, '-fsyntax-only', '-x', 'c', 'sinkbench.h'], { cwd });
  execFileSync('cc', [...flags, 'main.c', '-o', 'main'], { cwd });
  return execFileSync(join(cwd, 'main'), { encoding: 'utf8', maxBuffer: 1e8 });
}

const printed = (header: string, values: string) => run(header, `printf(${values});`);

const PIN_MACROS = `
#define SINKBENCH_SET_CLK(level) printf("CLK %d\\n", level)
#define SINKBENCH_SET_SDI(level) printf("SDI %d\\n", level)
#define SINKBENCH_SET_LE(level) printf("LE %d\\n", level)
#define SINKBENCH_SET_OE(level) printf("GATE %d\\n", level)
#define SINKBENCH_SET_ROWS(levels) printf("rows %d\\n", levels)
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
  test('asks for a PWCLK at which a period under a supply limit is short', () => {
    const board = { chain: [{ part: 'STP1612PW05', rextOhms: 34_700 }], supplyLimitMa: 100 };
    const header = headerFor(board, [], { pwclkHz: 1e5, depth: 16 });
    expect(Number(printed(header, '"%lu", SINKBENCH_PERIOD_NS'))).toBeLessThan(17e6);
  });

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
    expect(printed(headerOf(settings, levels), `"%x %x %d %d %d %lu", ${values}`)).toBe(
      '1eae 1f02 4095 2048 11 34700',
    );
  });

  test('holds an on-off chain’s levels and dimming, past the picture’s end too', () => {
    const settings = { ...defaultSettings('STP16DPS05', 1024), dimming: 0.25 };
    const values = `sinkbench_levels[0][0], sinkbench_levels[1][5],
      sinkbench_levels[1023][15], SINKBENCH_DIMMING_PERMILLE`;
    expect(printed(headerOf(settings, levels), `"%d %d %d %d", ${values}`)).toBe('255 128 0 250');
  });

  test('scales the picture to the supply limit', () => {
    const settings = { ...defaultSettings('STP16DPPS05', 2), rextOhms: 1000, supplyLimitMa: 160 };
    const header = headerOf(settings, new Uint16Array(32).fill(0xffff));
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
      drive(pins, headerOf(settings, levelsOf(top)), main, prelude);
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
    const header = headerOf(settings, levelsOf(255));
    drive(pins, header, 'sinkbench_show(sinkbench_levels);', '', (ns) => {
      if (!(pins.levels & PIN.GATE)) latched.forEach((on, at) => (litNs[at] += on ? ns : 0));
    });
    // A quarter of 8 µs a step.
    expect(litNs).toEqual(ramp(255).map((count) => count * 2000));
    expect(pins.snapshot()).toMatchObject({ violations: [], inDetectionMode: false });
  });

  /** The second of two refreshes, on the models. */
  function refreshOn(file, header) {
    const model = createChainModel({ board: file, rowResistors: true });
    const gpios = (file.rows?.lines ?? []).filter((line) => line.startsWith('GP'));
    const spread = (levels) =>
      gpios.reduce((bits, line, at) => bits | (((levels >> at) & 1) << (line.slice(2) - 7)), 0);
    const show = 'printf("refresh 0\\n"); sinkbench_show(sinkbench_levels);';
    let [timeNs, startNs, pins] = [1000, 0, model.undrivenLevels];
    if (header.includes('PWCLK_HZ')) model.freeRun(timeNs, 100);
    const printed = run(header, `sinkbench_configure(); ${show} ${show}`, PIN_MACROS);
    for (const [name, value] of printed
      .trim()
      .split('\n')
      .map((line) => line.split(' '))) {
      if (name === 'refresh') startNs = timeNs;
      else if (name === 'wait') timeNs += +value;
      else if (name === 'rows') model.driveRows(timeNs, spread(+value), spread(0xffff));
      else model.drive((timeNs += 50), (pins = +value ? pins | PIN[name] : pins & ~PIN[name]));
    }
    return { ...model.snapshot(timeNs, timeNs - startNs), after: model.snapshot(timeNs + 5e6) };
  }

  const ALL = Object.entries({ ...STATIC_BOARDS, ...SCANNED_BOARDS });
  test.each(ALL.filter(([name]) => name !== 'own PWM'))(
    'drives any board, and ends dark: %s',
    (name, file) => {
      const { channels, fitted } = geometryOf(parseBoard(file));
      const levels = noise(channels, 5).with(fitted.indexOf(1), 0xffff);
      const { duty, violations, mostRowsOn, after } = refreshOn(file, headerFor(file, levels));
      expect(violations).toEqual([]);
      const full = duty[fitted.indexOf(1)];
      expect(full).toBeGreaterThan(0.1);
      // With no off code a PWM row is lit while its zeros are sent, too.
      const tolerance = name === 'own PWM, no off code' ? 0.2 : 0.02;
      const wrong = [...levels].filter((level, at) => {
        const wanted = (level * fitted[at]) / 0xffff;
        return Math.abs(duty[at] / full - wanted) > (wanted && tolerance);
      });
      expect(wrong).toEqual([]);
      expect(mostRowsOn).toBeLessThanOrEqual(1);
      expect(after.averageMa).toBe(0);
    },
  );

  test('writes the gain of TI’s chips in a mixed chain', () => {
    const file = { ...STATIC_BOARDS['mixed chain of 24 bits'], rows: directRows(['1:0', '1:5']) };
    const header = headerFor(file, [], { overrides: { 3: { gainCode: 0x03 } } });
    const { gain, peakMa, mostRowsOn, inDetectionMode } = refreshOn(file, header);
    // Equations 6, 7 and 11 give 0.5 for this code.
    expect([gain[2], peakMa, inDetectionMode]).toEqual([expect.closeTo(0.5), 0, false]);
    expect(mostRowsOn).toBeLessThanOrEqual(1);
  });

  test('has the MBI5030’s own sense of the depth bit', () => {
    const header = headerFor({ chain: [{ part: 'MBI5030' }] }, []);
    expect(printed(header, '"%x", sinkbench_config[0] & 0xb800')).toBe('3000');
  });

  test('is refused for settings that are unsafe', () => {
    const file = { chain: [{ part: 'STP1612PW05' }], rextOhms: 1000 };
    expect(() => headerFor(file, [])).toThrow(/past/);
  });

  test('keeps any project name as text', () => {
    const name = '*/ "a"\n#error x ??/ %s /* Ω7 💡 \u202e\\';
    expect(
      printed(writeCHeader(name, splitSettings(defaultSettings()), []), '"%s", SINKBENCH_PROJECT'),
    ).toBe(name);
  });
});

describe.skipIf(lacks('avr-gcc'))('on an Arduino Uno', () => {
  const SKETCH = `
#include <avr/io.h>
#include <util/delay_basic.h>
#define PIN(bit, level) ((level) ? (PORTB |= 1 << (bit)) : (PORTB &= ~(1 << (bit))))
#define SINKBENCH_SET_CLK(level) PIN(5, level)
#define SINKBENCH_SET_SDI(level) PIN(3, level)
#define SINKBENCH_SET_LE(level) PIN(2, level)
#define SINKBENCH_SET_OE(level) PIN(1, level)
#define SINKBENCH_SET_ROWS(levels) (PORTD = (uint8_t)(levels))
#define SINKBENCH_WAIT_NS(ns) _delay_loop_2((uint16_t)((ns) / 250 + 1))
#include "sinkbench.h"
int main(void) { sinkbench_configure(); for (;;) sinkbench_show(sinkbench_levels); }
`;
  test.each([
    ['STP1612PW05', 64, 'c', {}],
    ['STP16DPS05', 64, 'c++', {}],
    ['TLC5926', 8, 'c', { rows: directRows(gpioLines(8)) }],
    ['STP16DP05', 8, 'c++', { rows: directRows(gpioLines(8)), oe: 'grounded' }],
  ])('%s × %d as %s takes no RAM, and fits the flash', (part, count, language, more) => {
    const cwd = folderWith(headerFor({ chain: [{ part, count }], ...more }, noise(1024)));
    writeFileSync(join(cwd, 'main.c'), SKETCH);
    const flags = ['-mmcu=atmega328p', '-Os', '-Wall', '-Wextra', '-Werror', '-x', language];
    execFileSync('avr-gcc', [...flags, 'main.c', '-o', 'main.elf'], { cwd });
    const sizes = execFileSync('avr-size', ['main.elf'], { cwd, encoding: 'utf8' });
    const [text, data, bss] = sizes.match(/\d+/g).map(Number);
    expect(data + bss).toBe(0);
    // The picture alone is 2,048 bytes, and the boot loader leaves 32,256.
    expect(text).toBeGreaterThan(2048);
    expect(text).toBeLessThan(32_256 / 4);
  });
});
