/** Seeded boards before the virtual camera, and the score of a map or a check against what was planted. */
import { plainBoard } from '../src/lib/board/board.ts';
import { geometryOf } from '../src/lib/board/geometry.ts';
import type { Board, LedColour } from '../src/lib/board/types.ts';
import type { Camera, CameraCheck, CameraMap, PatternChain } from '../src/lib/camera/types.ts';
import { seededRandom } from '../src/lib/random.ts';
import { scramble } from '../src/lib/virtual/camera/camera.ts';
import { Scene } from '../src/lib/virtual/camera/scene.ts';
import { ALL_TROUBLES } from '../src/lib/virtual/camera/types.ts';
import type {
  FilmedLed,
  Point,
  SceneLed,
  SceneOptions,
  VirtualFrame,
} from '../src/lib/virtual/camera/types.ts';

export type Planted = { kind: 'dark' | 'dim' | 'stuck-on' } | { kind: 'bridged'; to: number };

export interface Plan extends SceneOptions {
  count: number;
  shape: 'grid' | 'rings' | 'scattered';
  /** `rgb` puts three outputs in each place. */
  colours: 'rgb' | LedColour[];
  rows: number;
}

const DIM_SHARE = 0.2;
const COUNTS = [16, 32, 64, 128, 256, 512, 1024];
const SHAPES = ['grid', 'grid', 'rings', 'grid', 'scattered'] as const;
const COLOURS: Plan['colours'][] = [['red'], 'rgb', ['white'], ['red', 'green', 'blue', 'amber']];

/** Every trouble is on. One scene in three is scanned, and one in four has the least spacing. */
export function planOf(seed: number): Plan {
  const random = seededRandom(seed);
  const count = COUNTS[seed % COUNTS.length];
  const widest = Math.min(60, 420 / Math.sqrt(count));
  return {
    seed,
    count,
    shape: SHAPES[seed % SHAPES.length],
    colours: COLOURS[seed % COLOURS.length],
    rows: seed % 3 === 0 ? Math.min(8, count / 16) : 1,
    spacingPx: random() < 0.25 ? 10 : 10 + random() * (widest - 10),
    troubles: ALL_TROUBLES,
  };
}

function placesOf(shape: Plan['shape'], count: number, random: () => number): Point[] {
  const columns = 2 ** Math.ceil(Math.log2(count) / 2);
  const stray = (): number => (shape === 'scattered' ? 0.5 * random() : 0);
  if (shape !== 'rings') {
    return Array.from({ length: count }, (_, at) => ({
      x: (at % columns) + stray(),
      y: Math.floor(at / columns) + stray(),
    }));
  }
  const places: Point[] = [];
  for (let radius = 2; places.length < count; radius++) {
    const round = Math.min(6 * radius, count - places.length);
    for (let at = 0; at < round; at++) {
      const angle = (2 * Math.PI * at) / round;
      places.push({ x: 50 + radius * Math.cos(angle), y: 50 + radius * Math.sin(angle) });
    }
  }
  return places;
}

/** A board that lights what it is told, with no bridge between, and a camera that films it. */
export class Stage implements PatternChain, Camera {
  readonly scene: Scene;
  readonly state: { board: Board };
  /** The same board with its true layout. */
  readonly mapped: Board;
  readonly planted: Map<number, Planted> = new Map();
  #levels: Uint16Array;
  #frame: VirtualFrame | undefined;

  constructor(plan: Plan) {
    const { count, colours, rows, seed = 1 } = plan;
    const dies = colours === 'rgb' ? 3 : 1;
    const names = colours === 'rgb' ? (['red', 'green', 'blue'] as const) : colours;
    const places = placesOf(plan.shape, Math.ceil(count / dies), seededRandom(seed));
    const lines = Array.from({ length: rows }, (_, row) => `GP${7 + row}`);
    const select = lines.map((on) => lines.map((line) => Number(line === on)).join(''));
    const more = rows > 1 ? { rows: { lines, select, off: '0'.repeat(rows) } } : {};
    const board = plainBoard('generic-16', count / rows / 16, more);
    const geometry = geometryOf(board);
    const wired = Array.from({ length: count }, (_, channel): SceneLed => ({
      ...places[Math.floor(channel / dies)],
      channel,
      row: geometry.addressOf(channel).row,
      colour: names[channel % names.length],
    }));
    const leds = scramble(wired, seed);
    this.scene = new Scene(leds, plan);
    this.state = { board };
    this.mapped = plainBoard('generic-16', count / rows / 16, {
      ...more,
      leds: leds.map(({ channel, x, y, colour }) => ({
        ...geometry.addressOf(channel),
        x,
        y,
        colour: colour as LedColour,
      })),
    });
    this.#levels = new Uint16Array(count);
  }

  /** Plants faults on LEDs that are in clear view, chosen by the seed. */
  plant(kinds: readonly Planted['kind'][], seed: number): void {
    const random = seededRandom(seed);
    const free = this.scene.leds.filter(({ view }) => view === 'clear');
    const take = (from: FilmedLed[]): FilmedLed =>
      free.splice(free.indexOf(from[Math.floor(random() * from.length)]), 1)[0];
    for (const kind of kinds) {
      if (free.length < 2) return;
      const { channel, row } = take(free);
      if (kind !== 'bridged') this.planted.set(channel, { kind });
      else {
        const to = take(free.filter((other) => other.row === row)).channel;
        this.planted.set(channel, { kind, to }).set(to, { kind, to: channel });
      }
    }
  }

  async show(levels: Uint16Array): Promise<void> {
    this.#levels = levels;
  }

  async grab(): ReturnType<Camera['grab']> {
    const shine = Float32Array.from(this.#levels, (level) => level / 65_535);
    const brightest = Math.max(...shine);
    for (const [channel, fault] of this.planted) {
      if (fault.kind === 'bridged')
        shine[channel] = (shine[channel] + this.#levels[fault.to] / 65_535) / 2;
      else if (fault.kind === 'stuck-on') shine[channel] = this.mapped.rows && !brightest ? 0 : 1;
      else shine[channel] *= fault.kind === 'dim' ? DIM_SHARE : 0;
    }
    this.scene.expose(shine);
    // Half of all frames are never looked at, and reading them out would double the time.
    let frame: VirtualFrame | undefined;
    const read = (): VirtualFrame => (frame ??= this.#frame = this.scene.read(this.#frame?.data));
    return {
      width: this.scene.width,
      height: this.scene.height,
      get data() {
        return read().data;
      },
    };
  }
}

const gapOf = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** Lists of channels. `misplaced` is nearer to another LED's place than to its own, or is dark. */
export function scoreMap(
  { scene, planted, mapped }: Stage,
  { leds }: CameraMap,
): Record<'visible' | 'missed' | 'misplaced' | 'miscoloured', number[]> {
  const found = new Map(leds.map((led) => [geometryOf(mapped).channelOf(led), led]));
  const where = (test: (led: FilmedLed) => boolean | undefined): number[] =>
    scene.leds.filter(test).map(({ channel }) => channel);
  const isVisible = (led: FilmedLed): boolean => led.view === 'clear' && !planted.has(led.channel);
  const errorOf = (led: FilmedLed): number =>
    gapOf(led, found.get(led.channel) ?? { x: NaN, y: NaN });
  return {
    visible: where(isVisible),
    missed: where((led) => isVisible(led) && !(errorOf(led) <= scene.spacingPx / 4)),
    misplaced: where((led) => {
      const at = found.get(led.channel);
      if (at && planted.get(led.channel)?.kind === 'dark') return true;
      return at && scene.leds.some((other) => gapOf(other, at) < errorOf(led));
    }),
    miscoloured: where(
      (led) => isVisible(led) && (found.get(led.channel) ?? led).colour !== led.colour,
    ),
  };
}

/** Lists of channels. `misnamed` is a planted fault that is unknown, or is called another fault. */
export function scoreCheck(
  { scene, planted }: Stage,
  { leds }: CameraCheck,
): Record<'falseGood' | 'falseFaults' | 'misnamed' | 'unproven', number[]> {
  const where = (test: (status: string, led: FilmedLed, fault?: string) => unknown): number[] =>
    scene.leds
      .filter((led) => test(leds[led.channel].status, led, planted.get(led.channel)?.kind))
      .map(({ channel }) => channel);
  return {
    falseGood: where((status, { view }, fault) => status === 'good' && (fault || view === 'none')),
    falseFaults: where((status, _, fault) => !fault && status !== 'good' && status !== 'unknown'),
    misnamed: where((status, _, fault) => fault && status !== fault && status !== 'good'),
    unproven: where(
      (status, { view }, fault) => !fault && view === 'clear' && status === 'unknown',
    ),
  };
}
