/** Scanned boards through the driver and the firmware, measured on the models in emulated time. */
import { strict as assert } from 'node:assert';
import { geometryOf } from '../src/lib/board/geometry.ts';
import { connect } from '../src/lib/index.ts';
import { Bench } from '../src/lib/virtual/bench.ts';
import { readBundledFirmware } from '../src/lib/virtual/bundled-firmware.ts';
import type { Figure } from './figure.ts';
import { ROW_CASES, type RowCase } from './row-boards.ts';

const FULL_LEVEL = 0xffff;
/** Both ends of the scale, and levels scattered between them. Every fourth channel is dark. */
const levelOf = (channel: number): number =>
  channel % 4 === 3 ? 0 : channel < 16 ? FULL_LEVEL >> channel : (channel * 40_503) & FULL_LEVEL;

async function measure({ name, board, target }: RowCase): Promise<Figure[]> {
  const firmware = await readBundledFirmware();
  const bench = await Bench.start({ board, firmware, followWallClock: false });
  try {
    const chain = await connect(await bench.open(), { board, clockHz: 10_000_000 });
    const { channels, rows } = geometryOf(chain.state.board);
    const levels = new Uint16Array(channels).map((_, channel) => levelOf(channel));
    await chain.show(levels);
    const { duty, periodNs, violations } = await bench.snapshot();
    await chain.close();
    assert.deepEqual(violations, []);

    // The depth is that of the faintest light, and every other level must be within a step of it.
    const [full] = duty;
    const bits = Math.round(Math.log2(full / Math.min(...duty.filter(Boolean)) + 1));
    const errors = Array.from(levels, (level, at) => duty[at] / full - level / FULL_LEVEL);
    const errorSteps = Math.max(...errors.map(Math.abs)) * (2 ** bits - 1);
    const ghosts = duty.filter((share, at) => share > 0 && levels[at] === 0).length;
    const figures: Figure[] = [
      { name: 'Depth', value: bits, unit: 'bits', target: { atLeast: target.bits } },
      {
        name: 'Refresh',
        value: 1e9 / periodNs!,
        unit: 'Hz',
        target: { atLeast: target.refreshHz },
      },
      {
        name: 'LitShare',
        value: full * rows,
        unit: '',
        limit: 1,
        target: { atLeast: target.share },
      },
      { name: 'Error', value: errorSteps, unit: 'steps', target: { atMost: 1 } },
      { name: 'Ghosts', value: ghosts, unit: 'LEDs', target: { atMost: 0 } },
    ];
    return figures.map((figure) => ({ ...figure, name: name + figure.name }));
  } finally {
    await bench.close();
  }
}

export async function* rowFigures(): AsyncGenerator<Figure> {
  for (const each of ROW_CASES) yield* await measure(each);
}
