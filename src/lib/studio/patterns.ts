/** Test patterns. Those that check wiring go by channel, and the others by the layout. */
import type { Geometry } from '../board/geometry.ts';
import { nameLed } from '../board/names.ts';
import { countToLevel, FULL_LEVEL } from '../chips/parts.ts';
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

/** Outputs with no LED stay off. */
function lit({ fitted }: Geometry, levelOf: (channel: number) => number): Uint16Array {
  return new Uint16Array(fitted.length).map((_, channel) => fitted[channel] && levelOf(channel));
}

/** Lights each group of fitted channels in turn. */
function walk(
  geometry: Geometry,
  stepMs: number,
  groupOf: (channel: number) => number,
  nameOf: (group: number) => string,
): Source {
  const fitted = [...geometry.fitted.keys()].filter((channel) => geometry.fitted[channel]);
  const groups = [...new Set(fitted.map(groupOf))].sort((a, b) => a - b);
  if (groups.length === 0) return still(new Uint16Array(geometry.channels));
  return stepped(groups.length, stepMs, (step) => ({
    levels: lit(geometry, (channel) => (groupOf(channel) === groups[step] ? FULL_LEVEL : 0)),
    caption: nameOf(groups[step]),
  }));
}

export const PATTERNS: Record<PatternName, Pattern> = {
  'all-on': {
    label: 'All on',
    purpose: 'Every LED at full level: dead and dim LEDs stand out.',
    source: ({ surface }) => still(lit(surface.geometry, () => FULL_LEVEL)),
  },
  'walking-channel': {
    label: 'Walking channel',
    purpose: 'One channel at a time: two that light together are bridged.',
    source: ({ surface: { geometry } }) =>
      walk(
        geometry,
        WALK_CHANNEL_MS,
        (channel) => channel,
        (channel) => nameLed(geometry.board, channel),
      ),
  },
  'walking-chip': {
    label: 'Walking chip',
    purpose: 'One chip at a time, in order from the bridge.',
    source: ({ surface: { geometry } }) =>
      walk(
        geometry,
        WALK_CHIP_MS,
        (channel) => geometry.chipOf(channel).number,
        (chip) => `chip ${chip}`,
      ),
  },
  checkerboard: {
    label: 'Checkerboard',
    purpose: 'Alternate pixels, swapping each second: a wrong layout shows as stripes.',
    source: ({ surface }) =>
      stepped(2, CHECKER_MS, (phase) => ({
        levels: render(surface, ({ x, y }) =>
          grey((Math.round(x) + Math.round(y) + phase + 1) % 2),
        ),
      })),
  },
  ramp: {
    label: 'Ramp',
    purpose: 'From dark on the left to full on the right.',
    source: ({ surface }) =>
      still(
        render(surface, ({ x }) =>
          grey(surface.width > 1 ? Math.min(1, x / (surface.width - 1)) : 1),
        ),
      ),
  },
  'lowest-levels': {
    label: 'Lowest levels',
    purpose: 'Count 1 on OUT0, 2 on OUT1 and so on, whatever the light settings.',
    source: ({ surface, bits }) => {
      const levels = lit(surface.geometry, (channel) =>
        countToLevel(Math.min(surface.geometry.addressOf(channel).output + 1, 2 ** bits - 1), bits),
      );
      return () => ({ levels, lastsMs: Infinity, exact: true });
    },
  },
  'colour-bars': {
    label: 'Colour bars',
    purpose: 'White, yellow, cyan, green, magenta, red, blue, black; or eight steps of one colour.',
    source: ({ surface }) =>
      still(
        render(surface, ({ x }) => {
          const bar = Math.floor((x * BARS.length) / Math.max(surface.width, BARS.length));
          if (!surface.mixes) return grey(1 - bar / (BARS.length - 1));
          const level = (bit: number): number => (BARS[bar] & bit ? FULL_LEVEL : 0);
          return [level(0b100), level(0b010), level(0b001)];
        }),
      ),
  },
  breathe: {
    label: 'Breathe',
    purpose: 'Every LED rises and falls: steps and flicker show.',
    source:
      ({ surface }) =>
      (timeMs) => {
        const level = Math.round(FULL_LEVEL * Math.sin((Math.PI * timeMs) / BREATH_MS) ** 2);
        return { levels: lit(surface.geometry, () => level), lastsMs: 0 };
      },
  },
};
