/** All that the Gain page knows of chips that make their own PWM. */
import type { Board } from '../../board/types.ts';
import { geometryOf } from '../../board/geometry.ts';
import {
  encodeConfigurationOf,
  type Configuration,
  type CountingMode,
} from '../../chips/pwm/configuration.ts';

export {
  THERMAL_FLAG,
  type ChipConfig,
  type Configuration,
  type CountingMode,
} from '../../chips/pwm/configuration.ts';
export * from '../../chips/pwm/epwm.ts';

/** The word that this board's chips are sent. */
export function wordOf(board: Board, configuration: Configuration): number {
  return encodeConfigurationOf(geometryOf(board).chips[0].facts.configuration!, configuration);
}

/** The first mode that this board's chips cannot tell from `mode`. */
export function countingModeOn(board: Board, mode: CountingMode): CountingMode {
  const bits = geometryOf(board).chips[0].facts.configuration?.countingBits;
  return (bits?.indexOf(bits[mode]) ?? mode) as CountingMode;
}
