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
} from '$lib/board/layouts/layout.ts';
import { pixelsOf } from '$lib/board/layouts/leds.ts';
import type { Led, LedColour } from '$lib/board/types.ts';
import { SinkbenchError } from '$lib/errors.ts';
import {
  describesBoard,
  ledsFor,
  turnLayout,
  turnLeds,
  type Turn,
} from '$lib/studio/layout-edits.ts';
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
  /** False where the board's LEDs came from elsewhere: a preset, a board file or the camera. */
  readonly inUse: boolean = $derived(describesBoard(studio.layout, session.board));
  readonly pixels: number = $derived(pixelsOf(studio.layout, session.board).length);

  /** Pixels of the chain with no place, and places past the end of the chain. */
  readonly misfit: { leftOut: number; beyond: number } = $derived.by(() => {
    const [{ shape, grid, map }, { pixels }] = [studio.layout, this];
    if (shape === 'grid') {
      const spare = grid.width * grid.height - pixels;
      return { leftOut: Math.max(0, -spare), beyond: Math.max(0, spare) };
    }
    if (shape === 'chain' || !map) return { leftOut: 0, beyond: 0 };
    const all = placesOfMap(map).map(({ pixel }) => pixel);
    const within = all.filter((pixel) => pixel < pixels);
    return { leftOut: pixels - new Set(within).size, beyond: all.length - within.length };
  });

  /** Throws, and changes nothing, if the layout would have no LED. */
  async edit(changes: Partial<Layout>): Promise<void> {
    const layout = { ...studio.layout, ...changes };
    const leds = ledsFor(layout, session.board, !studio.surface.mixes);
    if (leds?.length === 0) {
      const few = pixelsOf(layout, session.board).length === 0;
      throw new SinkbenchError(
        'input',
        few
          ? `One chip per colour needs at least ${layout.order.length} chips.`
          : 'Every pixel of that layout lies past the end of the chain.',
      );
    }
    await this.#setLeds(leds, layout);
  }

  async editGrid(changes: Partial<Grid>): Promise<void> {
    const grid = { ...studio.layout.grid, ...changes };
    checkCells(grid.width, grid.height);
    await this.edit({ grid });
  }

  /** A grid that the user has never set takes the size of the board. */
  chooseShape(shape: Layout['shape']): Promise<void> {
    const { grid } = studio.layout;
    const { rows } = session.geometry;
    const unset = shape === 'grid' && JSON.stringify(grid) === JSON.stringify(newLayout().grid);
    const width = this.pixels / rows;
    const size =
      rows > 1 && width >= 1 && width <= MAX_SIDE
        ? { width, height: rows }
        : gridSizeFor(this.pixels);
    return this.edit({ shape, grid: unset ? { ...grid, ...size } : grid });
  }

  turn(turn: Turn): Promise<void> {
    const turned = this.inUse && turnLayout(studio.layout, turn);
    return turned ? this.edit(turned) : this.#setLeds(turnLeds(session.board.leds ?? [], turn));
  }

  /** For a board of single LEDs. It sets their forward voltage too, where the board has one by colour. */
  setColour(colour: LedColour | null): Promise<void> {
    const leds = (session.board.leds ?? []).map((led) => {
      const changed: Led = { ...led };
      delete changed.colour;
      return colour ? { ...changed, colour } : changed;
    });
    return this.#setLeds(leds);
  }

  #setLeds(leds: Led[] | null, layout?: Layout): Promise<void> {
    return studio.setBoard(changeBoard(session.board, { leds }), layout);
  }
}

export const form = new LayoutForm();
