import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { levelToCount } from '../../src/lib/chips/parts.ts';
import { loadPreset } from '../../src/lib/board/presets.ts';
import { missingFromDigits } from '../../src/lib/studio/digit-font.ts';
import { surfaceOf } from '../../src/lib/studio/surface.ts';
import { missingCharacters, textColumns } from '../../src/lib/studio/font.ts';
import { PATTERNS } from '../../src/lib/studio/patterns.ts';
import { Player } from '../../src/lib/studio/player.ts';
import {
  addScene,
  contentSource,
  sequenceSource,
  withContent,
} from '../../src/lib/studio/scenes.ts';
import { WIRINGS } from '../../src/lib/board/layouts/layout.ts';
import {
  newStudio,
  PATTERN_NAMES,
  StudioSchema,
  type Content,
  type PatternName,
  type Scene,
} from '../../src/lib/studio/schema.ts';
import { still, type Source } from '../../src/lib/studio/source.ts';
import { drawing, gridLayout, gridSurface, layoutWith, surfaceWith } from './support.ts';

const STAGE = { surface: surfaceWith(layoutWith(), 2), bits: 12 };
const pattern = (name: PatternName, timeMs = 0, stage = STAGE) =>
  PATTERNS[name].source(stage)(timeMs);
const litChannels = (levels: Uint16Array) =>
  [...levels.keys()].filter((channel) => levels[channel]);

describe('patterns', () => {
  test('walks go in the order of the chain, and start again', () => {
    expect(pattern('walking-channel', 21 * 250 + 50)).toMatchObject({
      caption: expect.stringMatching(/^Chip 2 OUT5\b/),
      lastsMs: 200,
    });
    expect(litChannels(pattern('walking-channel', 21 * 250).levels)).toEqual([21]);
    expect(litChannels(pattern('walking-channel', 32 * 250).levels)).toEqual([0]);
    expect(drawing(pattern('walking-chip', 500).levels, 16, 2)).toEqual([
      '.'.repeat(16),
      '#'.repeat(16),
    ]);
  });

  test('the checkerboard follows the layout, and swaps', () => {
    const stage = { surface: gridSurface(4, 2), bits: 12 };
    expect(drawing(pattern('checkerboard', 0, stage).levels, 4, 2)).toEqual(['#.#.', '.#.#']);
    expect(drawing(pattern('checkerboard', 1000, stage).levels, 4, 2)).toEqual(['.#.#', '#.#.']);
  });

  test.each([8, 12, 16])('the lowest levels are counts 1 to 16 at %i bits', (bits) => {
    const { levels, exact } = pattern('lowest-levels', 0, { ...STAGE, bits });
    expect([0, 1, 15, 16].map((channel) => levelToCount(levels[channel], bits))).toEqual([
      1, 2, 16, 1,
    ]);
    expect(exact).toBe(true);
  });

  test('ramp and breathe go from dark to full', () => {
    const { levels } = pattern('ramp');
    expect([levels[0], levels[1], levels[31]]).toEqual([0, 2114, 65535]);
    expect([0, 2000, 4000].map((timeMs) => pattern('breathe', timeMs).levels[9])).toEqual([
      0, 65535, 0,
    ]);
  });

  test('colour bars are white, yellow, cyan, green, magenta, red, blue and black', () => {
    const surface = surfaceWith(gridLayout({ width: 8, height: 1 }, { wiring: 'rgb-packed' }), 2);
    expect(drawing(pattern('colour-bars', 0, { surface, bits: 12 }).levels, 3, 8).join(' ')).toBe(
      '### ##. .## .#. #.# #.. ..# ...',
    );
  });

  test('each gives a whole frame on one chip, whatever the wiring', () => {
    for (const wiring of WIRINGS) {
      const stage = { surface: surfaceWith(layoutWith({ wiring }), 1), bits: 8 };
      for (const name of PATTERN_NAMES) expect(pattern(name, 777, stage).levels).toHaveLength(16);
    }
  });
});

describe('text', () => {
  const text: Content = { kind: 'text', text: 'L1', colour: [9, 9, 9], pixelsPerSecond: 10 };
  const at = (timeMs: number, side: number) =>
    drawing(
      contentSource(text, { surface: gridSurface(side, side), bits: 12 })(timeMs).levels,
      side,
      side,
    );

  test('comes in from the right, upright', () => {
    expect(at(0, 8)[0]).toBe('.......#');
    expect(at(700, 8)).toEqual([
      '#.....#.',
      '#....##.',
      '#.....#.',
      '#.....#.',
      '#.....#.',
      '#.....#.',
      '####.###',
      '........',
    ]);
  });

  test('doubles on a grid twice as high', () => {
    expect(at(1500, 16).slice(12)).toEqual([
      '##..........##..',
      '########..######',
      '########..######',
      '................',
    ]);
  });

  test('has all of ASCII, drops accents, and names what it lacks', () => {
    const ascii = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));
    expect(missingCharacters(`${ascii}’é日`)).toEqual(['日']);
    expect(new Set([...ascii].map((character) => textColumns(character).join())).size).toBe(95);
    expect(textColumns('é')).toEqual(textColumns('e'));
  });
});

describe('text on digits', () => {
  /** The lit segments of each digit, by the board's own labels. */
  async function shown(preset: string, text: string, timeMs = 0) {
    const surface = surfaceOf(await loadPreset(preset));
    const content: Content = { kind: 'text', text, colour: [9, 9, 9], pixelsPerSecond: 5 };
    const { levels } = contentSource(content, { surface, bits: 12 })(timeMs);
    const digits = {};
    for (const channel of litChannels(levels)) {
      const [digit, part] = surface.geometry.ledOf(channel).label.split(', ');
      const letter = part === 'point' ? '.' : part.at(-1);
      digits[digit] = [...(digits[digit] ?? ''), letter].sort().join('');
    }
    return digits;
  }

  test('a number that fits stands still, with its point on the digit before', async () => {
    expect(await shown('four-digit-display', '1.470', 9000)).toEqual({
      'digit 1': '.bc',
      'digit 2': 'bcfg',
      'digit 3': 'abc',
      'digit 4': 'abcdef',
    });
  });

  test('longer text comes in from the right, a digit at a time', async () => {
    expect(await shown('four-digit-display', 'hello', 1000)).toEqual({
      'digit 3': 'bcefg',
      'digit 4': 'adefg',
    });
  });

  test('two lines of sixteen segments fill in reading order, whatever the order of the chain', async () => {
    expect(await shown('sweet-sixteen', 'X   L  T')).toEqual({
      'top digit 1': 'knrt',
      'bottom digit 1': 'efgh',
      'bottom digit 4': 'abms',
    });
    expect(missingFromDigits('a+b. é', 'seven')).toEqual(['+']);
  });
});

describe('scenes', () => {
  const scene = (levels: string, changes: Partial<Scene> = {}): Scene => ({
    name: levels,
    content: { kind: 'picture', levels },
    inSequence: true,
    fadeMs: 100,
    holdMs: 400,
    ...changes,
  });
  const scenes = [scene('1000'), scene('7', { inSequence: false }), scene('3000')];
  const levelsAt = (source: Source, ...timesMs: number[]) =>
    timesMs.map((timeMs) => source(timeMs).levels[0]);

  test('a sequence fades in from dark, from scene to scene, and round the loop', () => {
    const source = sequenceSource(scenes, true, STAGE);
    expect(levelsAt(source, 0, 50, 100, 499, 525, 600, 1025, 1100)).toEqual([
      0, 500, 1000, 1000, 1500, 3000, 2500, 1000,
    ]);
    expect(source(700)).toMatchObject({ scene: 2, lastsMs: 300 });
  });

  test('without a loop the last scene stays', () => {
    const last = sequenceSource(scenes, false, STAGE)(99_000);
    expect([last.levels[0], last.lastsMs]).toEqual([3000, Infinity]);
  });

  test('scenes of no length still take turns', () => {
    const source = sequenceSource(
      scenes.map((each) => ({ ...each, fadeMs: 0, holdMs: 0 })),
      true,
      STAGE,
    );
    expect(levelsAt(source, 0, 20, 40)).toEqual([1000, 3000, 1000]);
  });

  test('an animation keeps the length of each frame', () => {
    const frames = [
      { levels: '1', durationMs: 30 },
      { levels: '2', durationMs: 70 },
    ];
    expect(
      levelsAt(contentSource({ kind: 'animation', frames }, STAGE), 0, 29, 30, 99, 100),
    ).toEqual([1, 1, 2, 2, 1]);
  });

  test('a new scene can be stored, however long its name or its text', () => {
    const slow: Content = {
      kind: 'text',
      text: 'W'.repeat(500),
      colour: [1, 1, 1],
      pixelsPerSecond: 1,
    };
    const added = addScene(
      addScene([], ' ', slow, gridSurface(64, 64)),
      'n'.repeat(300),
      slow,
      STAGE.surface,
    );
    expect(v.parse(StudioSchema, { ...newStudio(), scenes: added }).scenes[0].name).toBe('Scene 1');
  });

  test('a full project refuses another scene', () => {
    const { content } = scene('1');
    expect(() => addScene(Array(200).fill(scene('1')), '', content, STAGE.surface)).toThrow(
      /200 scenes/,
    );
    expect(() => addScene([scene('1'.repeat(16e6))], '', content, STAGE.surface)).toThrow(/16 MB/);
  });

  test('a hold follows longer text, unless the user has set it', () => {
    const surface = gridSurface(8, 8);
    const text = (text) => ({ kind: 'text', text, colour: [1, 1, 1], pixelsPerSecond: 1 });
    const [short] = addScene([], '', text('|'), surface);
    // One more bar and its gap are two more pixels, and so two more seconds.
    expect(withContent(short, text('||'), surface).holdMs).toBe(short.holdMs + 2000);
    expect(withContent({ ...short, holdMs: 5 }, text('||'), surface).holdMs).toBe(5);
  });
});

describe('the player', () => {
  const clock: Source = (timeMs) => ({ levels: Uint16Array.of(timeMs), lastsMs: 0 });

  function rig() {
    const shown: number[] = [];
    const ticks = new Set<() => void>();
    let nowMs = 0;
    let settle = { resolve: () => {}, reject: () => {} };
    const player = new Player({
      now: () => nowMs,
      ticker: (tick) => (ticks.add(tick), () => ticks.delete(tick)),
      show: ({ levels }) => (
        shown.push(levels[0]),
        new Promise((resolve, reject) => (settle = { resolve, reject }))
      ),
    });
    const tickAt = (timeMs: number) => ((nowMs = timeMs), ticks.forEach((tick) => tick()));
    const reply = async (how: keyof typeof settle = 'resolve') => settle[how]();
    return { player, shown, ticks, tickAt, reply };
  }

  test('a slow link gets the frame of the moment that it answers, and none of those between', async () => {
    const { player, shown, tickAt, reply } = rig();
    player.play(clock);
    for (let timeMs = 16; timeMs <= 800; timeMs += 16) tickAt(timeMs);
    expect(shown).toEqual([0]);
    await reply();
    await reply();
    expect(shown).toEqual([0, 800]);
  });

  test('a frame is not sent again while it lasts, and a still needs no clock', async () => {
    const { player, shown, ticks, tickAt, reply } = rig();
    player.play((timeMs) => ({ ...clock(timeMs), lastsMs: 100 }));
    await reply();
    [50, 99, 100].forEach(tickAt);
    player.play(still(Uint16Array.of(7)));
    await reply();
    expect([shown, ticks.size]).toEqual([[0, 100, 7], 0]);
  });

  test('a failed frame does not end playback, and a late reply does not restart it', async () => {
    const { player, shown, ticks, tickAt, reply } = rig();
    player.play(clock);
    await reply('reject');
    [16, 32].forEach(tickAt);
    player.stop();
    await reply();
    expect([shown, ticks.size]).toEqual([[0, 16], 0]);
  });
});
