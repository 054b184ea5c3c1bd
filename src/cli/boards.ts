/** `sinkbench boards`: the presets, or one of them as a board file to start from. */
import { writeBoardFile } from '../lib/board/board-file.ts';
import { describeChain } from '../lib/board/board.ts';
import { geometryOf } from '../lib/board/geometry.ts';
import { loadPreset, PRESETS } from '../lib/board/presets.ts';
import { abilitiesOf } from '../lib/chain/abilities.ts';
import type { Report } from './report.ts';

async function list(): Promise<Report> {
  const boards = await Promise.all(
    PRESETS.map(async (preset) => {
      const board = await loadPreset(preset.id);
      const { rows, channels } = geometryOf(board);
      const canScan = abilitiesOf(board).can.opens;
      return { ...preset, chain: describeChain(board), rows, channels, canScan };
    }),
  );
  const width = Math.max(...boards.map(({ id }) => id.length));
  return {
    fields: { boards },
    lines: [
      ...boards.map(
        ({ id, name, summary, chain }) => `${id.padEnd(width)}  ${name}: ${summary}; ${chain}`,
      ),
      '',
      'None has been tried on hardware. "sinkbench boards NAME" prints one as a board file.',
    ],
  };
}

export async function boards(preset: string | undefined): Promise<Report> {
  if (preset === undefined) return list();
  const file = writeBoardFile(await loadPreset(preset));
  return { fields: JSON.parse(file), lines: [file.trimEnd()] };
}
