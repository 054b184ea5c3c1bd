/** Test patterns. Those that check wiring go by channel, and the others by the layout. */
import { countToLevel, FULL_LEVEL, locate, OUTPUTS } from '../chips/parts.ts';
import type { Colour, PatternName } from './schema.ts';
import { stepped, still, type Source, type Stage } from './source.ts';
import { render } from './surface.ts';

const WALK_CHANNEL_MS = 250;
const WALK_CHIP_MS = 500;
/** Slow enough not to be a flashing light. */
const CHECKER_MS = 1000;
const BREATH_MS = 4000;
/** White, yellow, cyan, green, magenta, red, blue and black, as red, green and blue bits. */
const BARS = [0b111, 0b110, 0b011, 0b010, 0b101, 0b100, 0b001, 0b000];

interface Pattern {
  label: string;
  purpose: string;
  source: (stage: Stage) => Source;
}

function grey(share: number): Colour {
  const level = Math.round(share * FULL_LEVEL);
  return [level, level, level];
}

function lit(channels: number, start: number, end: number): Uint16Array {
  return new Uint16Array(channels).fill(FULL_LEVEL, start, end);
}

export const PATTERNS: Record<PatternName, Pattern> = {
  'all-on': {
    label: 'All on',
    purpose: 'Every channel at full level: dead and dim LEDs stand out.',
    source: ({ surface: { channels } }) => still(lit(channels, 0, channels)),
  },
  'walking-channel': {
    label: 'Walking channel',
    purpose: 'One channel at a time: two that light together are bridged.',
    source: ({ surface: { channels } }) =>
      stepped(channels, WALK_CHANNEL_MS, (channel) => {
        const { chip, output } = locate(channel);
        return {
          levels: lit(channels, channel, channel + 1),
          caption: `chip ${chip} OUT${output}`,
        };
      }),
  },
  'walking-chip': {
    label: 'Walking chip',
    purpose: 'One chip at a time, in order from the bridge.',
    source: ({ surface: { channels } }) =>
      stepped(channels / OUTPUTS, WALK_CHIP_MS, (index) => ({
        levels: lit(channels, index * OUTPUTS, (index + 1) * OUTPUTS),
        caption: `chip ${index + 1}`,
      })),
  },
  checkerboard: {
    label: 'Checkerboard',
    purpose: 'Alternate pixels, swapping each second: a wrong layout shows as stripes.',
    source: ({ surface }) =>
      stepped(2, CHECKER_MS, (phase) => ({
        levels: render(surface, (x, y) => grey((x + y + phase + 1) % 2)),
      })),
  },
  ramp: {
    label: 'Ramp',
    purpose: 'From dark on the left to full on the right.',
    source: ({ surface }) =>
      still(render(surface, (x) => grey(surface.width > 1 ? x / (surface.width - 1) : 1))),
  },
  'lowest-levels': {
    label: 'Lowest levels',
    purpose: 'Counts 1 to 16 on OUT0 to OUT15, whatever the light settings.',
    source: ({ surface, bits }) => {
      const levels = new Uint16Array(surface.channels).map((_, channel) =>
        countToLevel(Math.min((channel % OUTPUTS) + 1, 2 ** bits - 1), bits),
      );
      return () => ({ levels, lastsMs: Infinity, exact: true });
    },
  },
  'colour-bars': {
    label: 'Colour bars',
    purpose: 'White, yellow, cyan, green, magenta, red, blue, black; or eight steps of one colour.',
    source: ({ surface }) =>
      still(
        render(surface, (x) => {
          const bar = Math.floor((x * BARS.length) / Math.max(surface.width, BARS.length));
          if (surface.colours === 1) return grey(1 - bar / (BARS.length - 1));
          const level = (bit: number): number => (BARS[bar] & bit ? FULL_LEVEL : 0);
          return [level(0b100), level(0b010), level(0b001)];
        }),
      ),
  },
  breathe: {
    label: 'Breathe',
    purpose: 'Every channel rises and falls: steps and flicker show.',
    source:
      ({ surface }) =>
      (timeMs) => {
        const level = Math.round(FULL_LEVEL * Math.sin((Math.PI * timeMs) / BREATH_MS) ** 2);
        return { levels: new Uint16Array(surface.channels).fill(level), lastsMs: 0 };
      },
  },
};
