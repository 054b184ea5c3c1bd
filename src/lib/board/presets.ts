/** Public boards, each a plain board file that says where its facts came from. */
import { SinkbenchError } from '../errors.ts';
import { parseBoard } from './board.ts';
import type { Board } from './types.ts';

export interface Preset {
  id: string;
  name: string;
  summary: string;
}

export const PRESETS: readonly Preset[] = [
  { id: 'meggy-jr-rgb', name: 'Meggy Jr RGB', summary: '8 × 8 RGB matrix, 8 rows' },
  { id: 'peggy-2', name: 'Peggy 2', summary: '25 × 25 matrix, 25 rows' },
  { id: 'p10-hub12', name: 'P10 panel, 32 × 16, HUB12', summary: '32 × 16 matrix, 4 rows' },
  { id: 'handheld-tetris', name: 'Handheld Tetris', summary: '8 × 16 RGB matrix, 8 rows' },
  { id: 'frekvens', name: 'IKEA Frekvens', summary: '16 × 16 matrix, static' },
  { id: 'obegransad', name: 'IKEA Obegränsad', summary: '16 × 16 matrix, static' },
  { id: 'four-digit-display', name: 'Four-digit display', summary: 'Seven-segment digits, 4 rows' },
  { id: 'sweet-sixteen', name: 'Sweet Sixteen', summary: 'Eight 16-segment digits, static' },
];

/** By its id or its name, in any letter case. */
export function findPreset(text: string): Preset | undefined {
  const typed = text.trim().toLowerCase();
  return PRESETS.find(({ id, name }) => id === typed || name.toLowerCase() === typed);
}

export async function loadPreset(id: string): Promise<Board> {
  const preset = findPreset(id);
  if (!preset) {
    throw new SinkbenchError('input', `There is no preset named "${id}".`, [
      `The presets are ${PRESETS.map((each) => each.id).join(', ')}.`,
    ]);
  }
  const { FILES } = await import('./presets/files.ts');
  return parseBoard(FILES[preset.id]);
}
