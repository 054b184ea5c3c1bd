/** The STP1612PW05's configuration register (rev 5, table 12). */
import { POWER_ON_GAIN_CODE } from './gain.ts';
import type { Depth } from '../parts.ts';

/** 0, 1 and 2 are e-PWM with 64, 16 and 4 pulses a period. 3 is plain PWM. */
export type CountingMode = 0 | 1 | 2 | 3;

/** The bits that may differ from chip to chip. */
export interface ChipConfig {
  gainCode: number;
  countingMode: CountingMode;
  /** New data takes effect at once, rather than at the end of the PWM period. */
  manualSync: boolean;
  thermalShutdown: boolean;
  /** Outputs go off about 1 s after PWCLK stops. */
  pwclkTimeout: boolean;
}

/** The bits that set a frame's format, and so hold for a whole chain. */
export interface FrameFormat {
  depth: Depth;
  registerBits: 16 | 256;
}

export interface Configuration extends ChipConfig, FrameFormat {}

export const LONG_REGISTER = 1 << 15;
export const THERMAL_FLAG = 1 << 14;
export const POWER_ON_WORD = 0x1eac;
/** An MBI5030 takes the same commands, but its depth bit has the opposite sense. */
export const MBI5030_POWER_ON_WORD = 0x02ac;

export const POWER_ON_CONFIG: ChipConfig = {
  gainCode: POWER_ON_GAIN_CODE,
  countingMode: 3,
  manualSync: true,
  thermalShutdown: false,
  pwclkTimeout: true,
};

export function encodeConfiguration(config: Configuration): number {
  return (
    (Number(config.registerBits === 256) << 15) |
    (Number(config.depth === 16) << 13) |
    (config.countingMode << 11) |
    (Number(config.manualSync) << 10) |
    (config.gainCode << 2) |
    (Number(config.thermalShutdown) << 1) |
    Number(!config.pwclkTimeout)
  );
}

export function decodeConfiguration(word: number): Configuration & { overTemperature: boolean } {
  return {
    registerBits: word & LONG_REGISTER ? 256 : 16,
    overTemperature: (word & THERMAL_FLAG) !== 0,
    depth: word & (1 << 13) ? 16 : 12,
    countingMode: ((word >> 11) & 3) as CountingMode,
    manualSync: (word & (1 << 10)) !== 0,
    gainCode: (word >> 2) & 0xff,
    thermalShutdown: (word & 2) !== 0,
    pwclkTimeout: (word & 1) === 0,
  };
}
