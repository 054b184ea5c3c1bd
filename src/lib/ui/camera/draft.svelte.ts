/** A map that the user is correcting, before it becomes the board's layout. */
import { changeBoard } from '$lib/board/board.ts';
import { geometryOf } from '$lib/board/geometry.ts';
import type { Board, Led, LedColour } from '$lib/board/types.ts';
import { agreesWithLayout } from '$lib/camera/agreement.ts';
import { fitLayout } from '$lib/camera/grid.ts';
import { distance } from '$lib/camera/neighbours.ts';
import type { CameraMap, Point } from '$lib/camera/types.ts';
import { projects } from '../projects/projects.svelte.ts';
import { wiringKeyOf } from '../shell/session.svelte.ts';
import { cropOf, withinCrop, type Crop } from './photo.ts';

export type DraftLed = Led & Point & { channel: number };

/** In spacings: an LED that is put this near to another shares its place, as in an RGB LED. */
const SAME_PLACE = 0.3;

/** All that a map depends on. It outlasts a change of R-EXT or of the supply limit. */
function basisOf({ id, board }: { id: string; board: Board }): string {
  return JSON.stringify([id, wiringKeyOf(board), board.leds, board.notFitted]);
}

export class Draft {
  readonly board: Board;
  readonly map: CameraMap;
  readonly crop: Crop;
  readonly #basis = basisOf(projects.current);
  leds: DraftLed[] = $state.raw([]);
  selected: number | null = $state(null);
  snap = $state(true);
  /** Otherwise the outputs with no place stay fitted, so that a dead LED is not forgotten. */
  dropUnplaced = $state(false);

  readonly current: DraftLed | undefined = $derived(
    this.leds.find(({ channel }) => channel === this.selected),
  );
  readonly unplaced: number[] = $derived.by(() => {
    const left = geometryOf(this.board).fitted.slice();
    for (const { channel } of this.leds) left[channel] = 0;
    return [...left.keys()].filter((channel) => left[channel]);
  });
  readonly agreesWithLayout: boolean = $derived.by(() => agreesWithLayout(this.board, this.leds));
  readonly layout = $derived(fitLayout(this.leds, this.snap));

  constructor(board: Board, map: CameraMap) {
    this.board = board;
    this.map = map;
    this.crop = cropOf(map, map.leds, map.unseen.length);
    this.leds = map.leds.map((led) => ({ ...led, channel: geometryOf(board).channelOf(led) }));
  }

  get isOutdated(): boolean {
    return this.#basis !== basisOf(projects.current);
  }

  /** The LEDs of the nearest place, if that is near enough. */
  ledsAt(point: Point, spacings: number = 0.5): DraftLed[] {
    const near = this.leds.filter((led) => distance(led, point) < spacings * this.crop.spacing);
    const [nearest] = near.toSorted((a, b) => distance(a, point) - distance(b, point));
    return near.filter((led) => distance(led, nearest) === 0);
  }

  /** Moves the selected LED, or gives it its first place. */
  put(point: Point, join: boolean): void {
    const { selected: channel, current } = this;
    if (channel === null) return;
    const others = join ? this.ledsAt(point, SAME_PLACE).filter((led) => led !== current) : [];
    const { x, y } = others[0] ?? withinCrop(this.crop, point);
    const led = { ...(current ?? this.#unplacedLed(channel)), channel, x, y };
    this.leds = [...this.leds.filter((other) => other !== current), led].sort(
      (a, b) => a.channel - b.channel,
    );
  }

  recolour(colour: LedColour | undefined): void {
    const { current } = this;
    this.leds = this.leds.map((led) => (led === current ? { ...led, colour } : led));
  }

  unplace(): void {
    this.leds = this.leds.filter(({ channel }) => channel !== this.selected);
  }

  /** `board` with this layout. Its outputs that are marked as not fitted stay listed. */
  layOut(board: Board): Board {
    const geometry = geometryOf(this.board);
    const marked = [...geometry.fitted.keys()].filter(
      (channel) => !geometry.fitted[channel] && geometry.ledOf(channel),
    );
    const kept = [...(this.dropUnplaced ? [] : this.unplaced), ...marked];
    const placed = this.layout.leds.map((led) => ledOf(led, ['channel']));
    return changeBoard(board, {
      leds: [...placed, ...kept.map((channel) => this.#unplacedLed(channel))],
    });
  }

  #unplacedLed(channel: number): Led {
    const geometry = geometryOf(this.board);
    return ledOf(geometry.ledOf(channel) ?? geometry.addressOf(channel), ['x', 'y']);
  }
}

function ledOf(led: Led, without: string[]): Led {
  const fields = Object.entries(led).filter(
    ([key, value]) => value !== undefined && !without.includes(key),
  );
  return Object.fromEntries(fields) as unknown as Led;
}
