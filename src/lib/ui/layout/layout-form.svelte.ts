/** The layout form: what it shows of the board, and the changes that it makes. */
import { changeBoard } from '$lib/board/board.ts';
import {
  gridSizeFor,
  MAX_CELLS,
  MAX_SIDE,
  newLayout,
  placesOfMap,
  type Grid,
  type Layout,
  type PixelMap,
} from '$lib/board/layouts/layout.ts';
import { pixelsOf } from '$lib/board/layouts/leds.ts';
import type { Led, LedColour } from '$lib/board/types.ts';
import { SinkbenchError } from '$lib/errors.ts';
import { layoutOfBoard, ledsFor, ledsOnMap } from '$lib/studio/board-layout.ts';
import { turnLayout, turnLeds, type Turn } from '$lib/studio/turn-layout.ts';
import { plural } from '$lib/units.ts';
import { studio } from '../paint/studio.svelte.ts';
import { session } from '../shell/session.svelte.ts';

export function checkCells(width: number, height: number, most: number = MAX_CELLS): void {
  if (width * height <= most) return;
  throw new SinkbenchError('input', `There can be up to ${plural(most, 'cell')}.`);
}

export function wiringName({ wiring, order }: Pick<Layout, 'wiring' | 'order'>): string {
  const kind = order.length > 3 ? 'RGBW' : 'RGB';
  return {
    single: 'One LED',
    'rgb-in-chip': `${kind}, within a chip`,
    'rgb-packed': `${kind}, running across chips`,
    'rgb-chip-per-colour': `${kind}, one chip per colour`,
  }[wiring];
}

class LayoutForm {
  readonly #found: Layout | null = $derived(layoutOfBoard(session.board, studio.layout));
  /** False where the board's colours follow none of the usual wirings. */
  readonly inUse: boolean = $derived(this.#found !== null);
  readonly layout: Layout = $derived(
    this.#found ?? { ...studio.layout, wiring: studio.surface.mixes ? 'rgb-packed' : 'single' },
  );
  readonly pixels: number = $derived(pixelsOf(this.layout, session.board).length);

  /** Pixels of the chain with no place, and places past the end of the chain. */
  readonly misfit: { leftOut: number; beyond: number } = $derived.by(() => {
    const [{ shape, grid, map }, { pixels }] = [this.layout, this];
    if (shape === 'grid') {
      const spare = grid.width * grid.height - pixels;
      return { leftOut: Math.max(0, -spare), beyond: Math.max(0, spare) };
    }
    const listed = studio.surface.laidOut ? pixels : (session.board.leds?.length ?? pixels);
    if (shape === 'chain') return { leftOut: Math.max(0, pixels - listed), beyond: 0 };
    // A map that was worked out from the board leaves out just what the board does.
    if (!map || map !== studio.layout.map) return { leftOut: 0, beyond: 0 };
    const all = placesOfMap(map).map(({ pixel }) => pixel);
    const within = all.filter((pixel) => pixel < pixels);
    return { leftOut: pixels - new Set(within).size, beyond: all.length - within.length };
  });

  /** Throws, and changes nothing, if the layout would have no LED. */
  async edit(changes: Partial<Layout>): Promise<void> {
    const layout = { ...this.layout, ...changes };
    const leds = ledsFor(layout, session.board);
    if (pixelsOf(layout, session.board).length === 0) {
      const needed = layout.order.length;
      throw new SinkbenchError('input', `One chip per colour needs at least ${needed} chips.`);
    }
    await this.#setLeds(leds, layout);
  }

  /** A board of no usual wiring keeps its own pixels. */
  useMap(map: PixelMap): Promise<void> {
    if (this.inUse) return this.edit({ shape: 'map', map });
    return this.#setLeds(ledsOnMap(map, session.board));
  }

  async editGrid(changes: Partial<Grid>): Promise<void> {
    const grid = { ...this.layout.grid, ...changes };
    checkCells(grid.width, grid.height);
    await this.edit({ grid });
  }

  /** A grid that the user has never set takes the size of the board. */
  chooseShape(shape: Layout['shape']): Promise<void> {
    const { grid } = this.layout;
    const unset = shape === 'grid' && JSON.stringify(grid) === JSON.stringify(newLayout().grid);
    return this.edit({ shape, grid: unset ? { ...grid, ...this.likelySize } : grid });
  }

  /** Of a grid that holds every pixel: the board's outline, or a line to each scanned row. */
  get likelySize(): Pick<Grid, 'width' | 'height'> {
    const { height, geometry } = studio.surface;
    const rows = [height, geometry.rows].find(
      (count) =>
        count > 1 && this.pixels % count === 0 && Math.max(count, this.pixels / count) <= MAX_SIDE,
    );
    return rows ? { width: this.pixels / rows, height: rows } : gridSizeFor(this.pixels);
  }

  turn(turn: Turn): Promise<void> {
    const turned = this.inUse && turnLayout(this.layout, turn);
    return turned ? this.edit(turned) : this.#setLeds(turnLeds(session.board.leds ?? [], turn));
  }

  /** For a board of single LEDs. It sets their forward voltage too, where the board has one by colour. */
  setColour(colour: LedColour | null): Promise<void> {
    const { board, geometry } = session;
    const outputs = (): Led[] => pixelsOf(this.layout, board).map(([at]) => geometry.addressOf(at));
    const leds = (board.leds ?? outputs()).map((led) => {
      const changed: Led = { ...led };
      delete changed.colour;
      return colour ? { ...changed, colour } : changed;
    });
    return this.#setLeds(leds);
  }

  async #setLeds(leds: Led[] | null, layout?: Layout): Promise<void> {
    if (leds?.length === 0) {
      throw new SinkbenchError(
        'input',
        'Every pixel of that layout lies past the end of the chain.',
      );
    }
    return studio.setBoard(changeBoard(session.board, { leds }), layout);
  }
}

export const form = new LayoutForm();
