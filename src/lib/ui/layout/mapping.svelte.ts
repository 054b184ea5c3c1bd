/** One run of the mapping wizard: what the user has seen so far, and what to light next. */
import { geometryOf } from '$lib/board/geometry.ts';
import { gridSizeFor, HOLE, type Layout } from '$lib/board/layouts/layout.ts';
import { pixelsOf } from '$lib/board/layouts/leds.ts';
import { MAX_CHANNELS, type Board } from '$lib/board/types.ts';
import { FULL_LEVEL } from '$lib/chips/parts.ts';
import { SinkbenchError } from '$lib/errors.ts';
import {
  continueLine,
  mapOfPlaces,
  nextWiringStep,
  resizePlaces,
  type Pixels,
  type Seen,
} from '$lib/studio/wizard.ts';
import { checkCells } from './layout-form.svelte.ts';

interface Progress {
  /** The colours seen, once the user has said that the board is RGB or RGBW. */
  seen: Seen[] | null;
  pixels: Pixels | null;
  width: number;
  height: number;
  /** The cell of each pixel in turn, or HOLE where nothing lit. */
  places: number[];
}

export class Mapping {
  readonly board: Board;
  /** Each answer adds one, so that Back is exact. */
  #steps: Progress[] = $state.raw([{ seen: null, pixels: null, width: 1, height: 1, places: [] }]);

  readonly now: Progress = $derived(this.#steps.at(-1)!);
  readonly #wiring: Pixels | null = $derived(this.now.pixels);
  /** Each pixel's channels. */
  readonly #pixels: number[][] = $derived.by(() =>
    this.#wiring ? pixelsOf(this.#wiring, this.board) : [],
  );
  readonly begun: boolean = $derived(this.#steps.length > 1);
  readonly line: number[] = $derived(
    continueLine(this.now.width, this.now.height, this.now.places).slice(0, this.#left),
  );

  constructor(board: Board) {
    this.board = board;
  }

  get total(): number {
    return this.#pixels.length;
  }

  /** The channels that the user is being asked about. */
  get asked(): number[] {
    const { seen, pixels, places } = this.now;
    if (pixels) return this.#pixels[places.length] ?? [];
    const step = seen && nextWiringStep(seen, this.board);
    return step && 'ask' in step ? [step.ask] : [];
  }

  get levels(): Uint16Array {
    const levels = new Uint16Array(geometryOf(this.board).channels);
    for (const channel of this.asked) levels[channel] = FULL_LEVEL;
    return levels;
  }

  /** Null until a pixel has its place. */
  get layout(): Partial<Layout> | null {
    const { pixels, width, height, places } = this.now;
    if (places.every((cell) => cell === HOLE)) return null;
    return { ...pixels, shape: 'map', map: mapOfPlaces(width, height, places) };
  }

  get #left(): number {
    return this.total - this.now.places.length;
  }

  chooseColours(mixed: boolean): void {
    if (mixed) this.#add({ seen: [] });
    else this.#beginPlacing({ wiring: 'single', order: 'RGB' });
  }

  /** Throws, and changes nothing, if no wiring fits. */
  see(colour: Seen): void {
    const seen = [...(this.now.seen ?? []), colour];
    const step = nextWiringStep(seen, this.board);
    if ('found' in step) this.#beginPlacing(step.found);
    else this.#add({ seen });
  }

  place(cells: number[]): void {
    if (this.#left === 0) return;
    const { places } = this.now;
    const taken = cells.find((cell) => cell !== HOLE && places.includes(cell));
    if (taken !== undefined) {
      throw new SinkbenchError('input', `Pixel ${places.indexOf(taken) + 1} is there already.`, [
        'Click a free place, or go back.',
      ]);
    }
    this.#add({ places: [...places, ...cells] });
  }

  resize(width: number, height: number): void {
    checkCells(width, height, MAX_CHANNELS);
    const places = resizePlaces(this.now.places, this.now.width, width, height);
    this.#add({ width, height, places });
  }

  back(): void {
    if (this.begun) this.#steps = this.#steps.slice(0, -1);
  }

  #beginPlacing(pixels: Pixels): void {
    this.#add({ pixels, ...gridSizeFor(pixelsOf(pixels, this.board).length) });
  }

  #add(changes: Partial<Progress>): void {
    this.#steps = [...this.#steps, { ...this.now, ...changes }];
  }
}
