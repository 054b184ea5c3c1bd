// The STP1612PW05's configuration register (table 12), and the waveform that it selects. The
// MBI5030's (page 13) is read by turning it into the STP1612PW05's word of the same effect: its mode.

export const POWER_ON_WORDS = { st: 0x1eac, macroblock: 0x02ac };

/** The MBI5030's own meanings. */
export const SEPARATE_GLOBAL_LATCH = 1 << 15;
const ONE_PULSE = 1 << 12;
export const COUNTER_RESET = 1 << 11;
export const QUARTER_WHEN_HOT = 1 << 1;

export const LONG_REGISTER = 1 << 15;
export const THERMAL_FLAG = 1 << 14;
const DEPTH_16 = 1 << 13;
export const MANUAL_SYNC = 1 << 10;
export const THERMAL_SHUTDOWN = 1 << 1;
export const TIME_OUT_DISABLED = 1 << 0;

const LSB_SLOT_TICKS = 64;
/** By bits 12 and 11. Mode 11 is plain PWM, with no slot for the low bits. */
const MSB_PULSES = [64, 16, 4, 0];

export function modeOfMacroblock(word: number): number {
  const own = SEPARATE_GLOBAL_LATCH | ONE_PULSE | COUNTER_RESET | QUARTER_WHEN_HOT;
  return ((word & ~own) ^ DEPTH_16) | (word & ONE_PULSE ? 3 << 11 : 0);
}

export function periodTicks(word: number): number {
  return word & DEPTH_16 ? 65_536 : 4096;
}

/** Section 13. */
export function gainOf(word: number): number {
  return (128 + 3 * ((word >> 2) & 127)) / (word & (1 << 9) ? 256 : 1024);
}

/** Whether an output with this value is on at this count of the PWM counter. */
export function isOn(word: number, value: number, count: number): boolean {
  const pulses = MSB_PULSES[(word >> 11) & 3];
  if (pulses === 0) return count < value;
  const msbTicks = periodTicks(word) - LSB_SLOT_TICKS;
  if (count >= msbTicks) return count - msbTicks < (value & 63);
  return count % (msbTicks / pulses) < (value >> 6) * (64 / pulses);
}

/** For how long such an output has been on, from count 0 to a count that may have a fraction. */
export function ticksOnBefore(word: number, value: number, count: number): number {
  const period = periodTicks(word);
  const periods = Math.floor(count / period);
  const rest = count - periods * period;
  const pulses = MSB_PULSES[(word >> 11) & 3];
  if (pulses === 0) return periods * value + Math.min(rest, value);
  const msbTicks = period - LSB_SLOT_TICKS;
  if (rest >= msbTicks)
    return periods * value + (value & ~63) + Math.min(rest - msbTicks, value & 63);
  const slot = msbTicks / pulses;
  const width = (value >> 6) * (64 / pulses);
  return periods * value + Math.floor(rest / slot) * width + Math.min(rest % slot, width);
}

/** Ticks from this count until outputs next turn on for the high bits, or for the low bits. */
export function ticksToPulse(word: number, count: number, bits: 'high' | 'low'): number {
  const period = periodTicks(word);
  const pulses = MSB_PULSES[(word >> 11) & 3];
  if (pulses === 0) return (period - count) % period;
  const msbTicks = period - LSB_SLOT_TICKS;
  if (bits === 'low') return (msbTicks - count + period) % period;
  const start = Math.ceil(count / (msbTicks / pulses)) * (msbTicks / pulses);
  return (start < msbTicks ? start : period) - count;
}
