import { Stage, type Plan } from '../../bench/camera-scenes.ts';
import { ALL_TROUBLES } from '../../src/lib/virtual/camera/types.ts';

/** Small frames, which take a sixteenth of the benchmark's time. */
export const SMALL = { width: 288, height: 200 };

export function stageOf(plan: Partial<Plan> = {}) {
  const usual = {
    count: 64,
    shape: 'grid',
    rows: 1,
    spacingPx: 14,
    troubles: ALL_TROUBLES,
  } as const;
  return new Stage({ ...usual, ...SMALL, colours: ['red'], seed: 1, ...plan });
}
