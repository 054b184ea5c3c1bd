/** The configuration register: the STP1612PW05's (rev 5, table 12), and the MBI5030's (page 13). */
import { POWER_ON_GAIN_CODE } from './gain.ts';
import type { ConfigurationFacts } from '../part-facts.ts';
import { ALL_PARTS } from '../part-table.ts';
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

type Decoded = Configuration & { overTemperature: boolean };

export const LONG_REGISTER = 1 << 15;
export const THERMAL_FLAG = 1 << 14;
const ST = ALL_PARTS.STP1612PW05.configuration!;

export const POWER_ON_CONFIG: ChipConfig = {
  gainCode: POWER_ON_GAIN_CODE,
  countingMode: 3,
  manualSync: true,
  thermalShutdown: false,
  pwclkTimeout: true,
};

export function encodeConfigurationOf(facts: ConfigurationFacts, config: Configuration): number {
  const { longRegister, depthWhenSet, countingBits } = facts;
  return (
    (Number(longRegister && config.registerBits === 256) << 15) |
    (Number(config.depth === depthWhenSet) << 13) |
    (countingBits[config.countingMode] << 11) |
    (Number(config.manualSync) << 10) |
    (config.gainCode << 2) |
    (Number(config.thermalShutdown) << 1) |
    Number(!config.pwclkTimeout)
  );
}

export function decodeConfigurationOf(facts: ConfigurationFacts, word: number): Decoded {
  const { longRegister, depthWhenSet, countingBits } = facts;
  const usedBits = countingBits.reduce((all, bits) => all | bits);
  return {
    registerBits: longRegister && word & LONG_REGISTER ? 256 : 16,
    overTemperature: (word & THERMAL_FLAG) !== 0,
    depth: ((word & (1 << 13)) !== 0) === (depthWhenSet === 16) ? 16 : 12,
    countingMode: countingBits.indexOf((word >> 11) & usedBits) as CountingMode,
    manualSync: (word & (1 << 10)) !== 0,
    gainCode: (word >> 2) & 0xff,
    thermalShutdown: (word & 2) !== 0,
    pwclkTimeout: (word & 1) === 0,
  };
}

/** For the STP1612PW05. */
export function encodeConfiguration(config: Configuration): number {
  return encodeConfigurationOf(ST, config);
}

/** For the STP1612PW05. */
export function decodeConfiguration(word: number): Decoded {
  return decodeConfigurationOf(ST, word);
}
