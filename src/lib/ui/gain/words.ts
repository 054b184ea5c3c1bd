/** Settings as the Gain page says them. */
import type { CountingMode, Flicker } from './own-pwm.ts';
import { formatQuantity } from '../../units.ts';

export function formatMa(currentMa: number): string {
  return formatQuantity(currentMa / 1000, 'A');
}

/** `Chip 4`, `Chips 1–3, 7`. Takes rising numbers, and ends a long list with how many it left out. */
export function chipList(chips: readonly number[]): string {
  const MAX_RUNS = 6;
  const runs: number[][] = [];
  for (const chip of chips) {
    if (runs.at(-1)?.at(-1) === chip - 1) runs[runs.length - 1].push(chip);
    else runs.push([chip]);
  }
  const named = runs
    .slice(0, MAX_RUNS)
    .map((run) => (run.length > 1 ? `${run[0]}–${run.at(-1)}` : run[0]));
  const others = runs.slice(MAX_RUNS).flat().length;
  return `Chip${chips.length > 1 ? 's' : ''} ${named.join(', ')}${others ? ` and ${others} more` : ''}`;
}

/** The chips that share each value. Takes one value a chip, chip 1 first. */
export function chipsBy<Value>(values: readonly Value[]): Map<Value, number[]> {
  const groups = new Map<Value, number[]>();
  values.forEach((value, index) => {
    if (!groups.has(value)) groups.set(value, []);
    groups.get(value)!.push(index + 1);
  });
  return groups;
}

export const COUNTING_MODES: { value: CountingMode; label: string }[] = [
  { value: 0, label: 'e-PWM, 64 pulses' },
  { value: 1, label: 'e-PWM, 16 pulses' },
  { value: 2, label: 'e-PWM, 4 pulses' },
  { value: 3, label: 'Plain PWM, 1 pulse' },
];

export const FLICKER_TONES = {
  eye: 'warn',
  'moving-eye': 'info',
  camera: 'info',
  none: 'ok',
} as const satisfies Record<Flicker, string>;

export const FLICKER_WORDS: Record<Flicker, string> = {
  eye: 'will flicker to the eye',
  'moving-eye': 'will look steady, but strobe when the eye moves and band on camera',
  camera: 'will look steady, but may band on camera at a fast shutter',
  none: 'should be steady to the eye and on camera',
};
