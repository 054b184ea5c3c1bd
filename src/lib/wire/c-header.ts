/** A chain's configuration and picture as a C header, with the code to send them, for the user's own firmware. */
import { chipCurrentsMa, configurationOf, type ChainSettings } from '../chain/settings.ts';
import { encodeConfiguration } from '../chips/pwm/configuration.ts';
import { familyOf, levelToCount, OUTPUTS } from '../chips/parts.ts';
import { realRateHz } from '../protocol/rates.ts';
import { onOffDriver, pwmDriver } from './c-driver.ts';
import { PWM_COMMANDS } from './decode.ts';
import { hexWord } from './words.ts';

const ON_OFF_DEPTH = 8;

/** Only plain characters stay as they are: no name can end the string or spell a trigraph. */
function stringLiteral(text: string): string {
  const escaped = Array.from(new TextEncoder().encode(text), (byte) => {
    const character = String.fromCharCode(byte);
    return /[\w ,.:+()-]/.test(character) ? character : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `"${escaped.join('')}"`;
}

function define(name: string, value: string | number): string {
  return `#define SINKBENCH_${name} ${value}`;
}

function table(comment: string, declarator: string, rows: readonly string[]): string[] {
  return [
    '',
    `/* ${comment} */`,
    `static const uint16_t sinkbench_${declarator} SINKBENCH_UNUSED = {`,
    ...rows.map((row, index) => `    ${row}, /* chip ${index + 1} */`),
    '};',
  ];
}

function pwmSection(settings: ChainSettings, chips: readonly number[]): string[] {
  return [
    define('PWCLK_HZ', `${Math.round(realRateHz(settings.pwclkHz))}UL`),
    define('REGISTER_BITS', settings.registerBits),
    '',
    '/* A command is LE held high over the last clocks of a burst, and runs when LE falls. */',
    ...PWM_COMMANDS.map((name, index) =>
      define(`LE_${name.toUpperCase().replace(/\W/g, '_')}`, 2 * index + 1),
    ),
    ...table(
      'The configuration register of each chip.',
      'config[SINKBENCH_CHIPS]',
      chips.map((chip) => hexWord(encodeConfiguration(configurationOf(settings, chip)))),
    ),
  ];
}

function onOffSection(settings: ChainSettings): string[] {
  return [
    '/* The share of time to hold OE low, in thousandths. The levels do not include it. */',
    define('DIMMING_PERMILLE', Math.round(settings.dimming * 1000)),
  ];
}

/** What the supply limit multiplies the counts by. It holds in the user's firmware too. */
function limitScaleOf(settings: ChainSettings, counts: number[][], depth: number): number {
  const currents = chipCurrentsMa(settings);
  if (!currents || settings.supplyLimitMa === null) return 1;
  const duty = familyOf(settings.part) === 'pwm' ? 1 : settings.dimming;
  const weighted = counts.flatMap((row, index) => row.map((count) => count * currents[index]));
  const currentMa = (duty * weighted.reduce((sum, part) => sum + part)) / (2 ** depth - 1);
  return Math.min(1, settings.supplyLimitMa / currentMa);
}

/** `levels` are 16-bit, chip 1 OUT0 first. Channels that they do not reach are dark. */
export function writeCHeader(
  name: string,
  settings: ChainSettings,
  levels: ArrayLike<number>,
): string {
  const isPwm = familyOf(settings.part) === 'pwm';
  const depth = isPwm ? settings.depth : ON_OFF_DEPTH;
  const chips = Array.from({ length: settings.chips }, (_, index) => index + 1);
  const counts = chips.map((_, index) =>
    Array.from({ length: OUTPUTS }, (_, at) =>
      levelToCount(levels[index * OUTPUTS + at] ?? 0, depth),
    ),
  );
  const currents = chipCurrentsMa(settings);
  const scale = limitScaleOf(settings, counts, depth);
  const limited = `, scaled to ${Math.round(scale * 100)}% for a supply limit of ${settings.supplyLimitMa} mA`;
  return [
    '/* Made by Sinkbench. Chip 1 is nearest the controller, and comes first in every table.',
    " * On the wire the farthest chip's word goes first, MSB first, on rising CLK. */",
    '#ifndef SINKBENCH_H',
    '#define SINKBENCH_H',
    '',
    '#include <stdint.h>',
    '',
    '#ifdef __GNUC__',
    define('UNUSED', '__attribute__((unused))'),
    '#else',
    '#define SINKBENCH_UNUSED',
    '#endif',
    '',
    define('PROJECT', stringLiteral(name)),
    define('PART', stringLiteral(settings.part)),
    define('CHIPS', settings.chips),
    define('DEPTH', depth),
    ...(currents
      ? [
          `/* An output sinks up to ${Math.max(...currents).toFixed(1)} mA with this R-EXT. */`,
          define('REXT_OHMS', `${Math.round(settings.rextOhms!)}UL`),
        ]
      : []),
    define('CLK_HZ', `${Math.round(realRateHz(settings.clockHz))}UL`),
    ...(isPwm ? pwmSection(settings, chips) : onOffSection(settings)),
    ...table(
      `The picture, OUT0 first, from 0 to ${2 ** depth - 1}${scale < 1 ? limited : ''}.`,
      `levels[SINKBENCH_CHIPS][${OUTPUTS}]`,
      counts.map((row) => `{${row.map((count) => Math.floor(count * scale)).join(', ')}}`),
    ),
    isPwm ? pwmDriver(settings.registerBits) : onOffDriver(),
    '',
    '#endif /* SINKBENCH_H */',
    '',
  ].join('\n');
}
