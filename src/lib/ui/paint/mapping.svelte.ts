/** One run of the mapping wizard: what the user has seen so far, and what to light next. */
import { FULL_LEVEL, OUTPUTS } from '$lib/chips/parts.ts';
import { SinkbenchError } from '$lib/errors.ts';
import type { Layout } from '$lib/board/layouts/layout.ts';
import { gridSizeFor } from '$lib/board/layouts/layout.ts';
import { NONE, pixelChannels, pixelCount } from '$lib/studio/surface.ts';
import {
  continueLine,
  mapOfPlaces,
  nextWiringStep,
  resizePlaces,
  type Seen,
} from '$lib/studio/wizard.ts';
import { checkCells } from './layouts.ts';

type Pixels = Pick<Layout, 'wiring' | 'order'>;

interface Progress {
  /** The colours seen, once the user has said that the board is RGB. */
  seen: Seen[] | null;
  pixels: Pixels | null;
  width: number;
  height: number;
  /** The cell of each pixel in turn, or NONE where nothing lit. */
  places: number[];
}

export class Mapping {
  readonly chips: number;
  /** Each answer adds one, so that Back is exact. */
  #steps: Progress[] = $state.raw([{ seen: null, pixels: null, width: 1, height: 1, places: [] }]);

  readonly now: Progress = $derived(this.#steps.at(-1)!);
  readonly begun: boolean = $derived(this.#steps.length > 1);
  readonly line: number[] = $derived(
    continueLine(this.now.width, this.now.height, this.now.places).slice(0, this.#left),
  );

  constructor(chips: number) {
    this.chips = chips;
  }

  get total(): number {
    return this.now.pixels ? pixelCount(this.now.pixels.wiring, this.chips) : 0;
  }

  /** The channels that the user is being asked about. */
  get asked(): number[] {
    const { seen, pixels, places } = this.now;
    if (pixels) return this.#left > 0 ? pixelChannels(pixels, places.length) : [];
    const step = seen && nextWiringStep(seen, this.chips);
    return step && 'ask' in step ? [step.ask] : [];
  }

  get levels(): Uint16Array {
    const levels = new Uint16Array(this.chips * OUTPUTS);
    for (const channel of this.asked) levels[channel] = FULL_LEVEL;
    return levels;
  }

  /** Null until a pixel has its place. */
  get layout(): Partial<Layout> | null {
    const { pixels, width, height, places } = this.now;
    if (places.every((cell) => cell === NONE)) return null;
    return { ...pixels, shape: 'map', map: mapOfPlaces(width, height, places) };
  }

  get #left(): number {
    return this.total - this.now.places.length;
  }

  chooseColours(colours: 1 | 3): void {
    if (colours === 3) this.#add({ seen: [] });
    else this.#beginPlacing({ wiring: 'single', order: 'RGB' });
  }

  /** Throws, and changes nothing, if no wiring fits. */
  see(colour: Seen): void {
    const seen = [...(this.now.seen ?? []), colour];
    const step = nextWiringStep(seen, this.chips);
    if ('found' in step) this.#beginPlacing(step.found);
    else this.#add({ seen });
  }

  place(cells: number[]): void {
    if (this.#left === 0) return;
    const { places } = this.now;
    const taken = cells.find((cell) => cell !== NONE && places.includes(cell));
    if (taken !== undefined) {
      throw new SinkbenchError('input', `Pixel ${places.indexOf(taken) + 1} is there already.`, [
        'Click a free place, or go back.',
      ]);
    }
    this.#add({ places: [...places, ...cells] });
  }

  resize(width: number, height: number): void {
    checkCells(width, height);
    const places = resizePlaces(this.now.places, this.now.width, width, height);
    this.#add({ width, height, places });
  }

  back(): void {
    if (this.begun) this.#steps = this.#steps.slice(0, -1);
  }

  #beginPlacing(pixels: Pixels): void {
    this.#add({ pixels, ...gridSizeFor(pixelCount(pixels.wiring, this.chips)) });
  }

  #add(changes: Partial<Progress>): void {
    this.#steps = [...this.#steps, { ...this.now, ...changes }];
  }
}
