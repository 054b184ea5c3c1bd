/**
 * Stands in for the boot ROM, which rp2040js does not ship (RP2040 datasheet, 2.8.3). The SDK finds
 * ROM functions through a look-up routine, so each gets an address, and runs here when called.
 */
import { crash, Halt } from './halt.ts';
import type { Chip } from './chip.ts';

export const ROM_BYTES = 0x4000;
const LOOKUP_ADDRESS = 0x100;
const FIRST_FUNCTION_ADDRESS = 0x104;
/** Copies and fills go this many bytes at a step, so that interrupts are not held off. */
const STEP_BYTES = 32;

/** Does one step of the job, and gives its cycles. */
type RomFunction = (mcu: Chip, registers: Uint32Array) => number;

function leave(registers: Uint32Array, cycles: number): number {
  registers[15] = registers[14] & ~1;
  return cycles;
}

/** Cycles are the averages in the datasheet's table of bit functions. */
function bitFunction(cycles: number, compute: (value: number) => number): RomFunction {
  return (_, registers) => {
    registers[0] = compute(registers[0]);
    return leave(registers, cycles);
  };
}

/** Works down from the end, so that r2 alone holds the progress and r0 stays the result. */
function memoryFunction(step: (mcu: Chip, at: number, count: number) => number): RomFunction {
  return (mcu, registers) => {
    const count = Math.min(registers[2], STEP_BYTES);
    registers[2] -= count;
    const cycles = step(mcu, registers[2], count);
    return registers[2] ? cycles : leave(registers, cycles + 20);
  };
}

/** Equally aligned, four words take a load, a store and a branch: 13 cycles. Else a byte takes 5. */
const copy = memoryFunction((mcu, at, count) => {
  const to = mcu.core.registers[0] + at;
  const from = mcu.core.registers[1] + at;
  for (let i = 0; i < count; i++) mcu.writeUint8(to + i, mcu.readUint8(from + i));
  return (to ^ from) & 3 || count < 8 ? 5 * count : Math.ceil((13 * count) / 16);
});

const fill = memoryFunction((mcu, at, count) => {
  const { registers } = mcu.core;
  for (let i = 0; i < count; i++) mcu.writeUint8(registers[0] + at + i, registers[1]);
  return Math.ceil(count / 2);
});

const flashSetUp: RomFunction = (mcu, registers) => {
  mcu.flashPort.endCommand();
  return leave(registers, 500);
};

/** Both take a W25Q16's typical time. */
const eraseFlash: RomFunction = (mcu, registers) => {
  mcu.flash.fill(0xff, registers[0], registers[0] + registers[1]);
  return leave(registers, 5_400_000);
};

/** Programming only clears bits. */
const programFlash: RomFunction = (mcu, registers) => {
  const [offset, from, count] = registers;
  for (let i = 0; i < count; i++) mcu.flash[offset + i] &= mcu.readUint8(from + i);
  return leave(registers, 48_000);
};

const bitsOf = (value: number): string[] => [...value.toString(2).padStart(32, '0')];

const FUNCTIONS: Record<string, RomFunction> = {
  P3: bitFunction(20, (value) => bitsOf(value).filter((bit) => bit === '1').length),
  R3: bitFunction(22, (value) => parseInt(bitsOf(value).reverse().join(''), 2)),
  L3: bitFunction(10, Math.clz32),
  T3: bitFunction(11, (value) => (value ? 31 - Math.clz32(value & -value) : 32)),
  MS: fill,
  S4: fill,
  MC: copy,
  C4: copy,
  IF: flashSetUp,
  EX: flashSetUp,
  FC: flashSetUp,
  CX: flashSetUp,
  RE: eraseFlash,
  RP: programFlash,
  UB: () => {
    throw new Halt('bootloader', 'The virtual bridge restarted in its boot loader.');
  },
};
const CODES = Object.keys(FUNCTIONS);
const BODIES = Object.values(FUNCTIONS);

export function installRom(mcu: Chip): void {
  // The ROM's own stack pointer, which is what a null pointer reads.
  mcu.bootrom[0] = 0x20041f00;
  // 'M', 'u', 1, and the version of B2 silicon; then the pointer to the look-up routine.
  mcu.bootrom[0x10 / 4] = 0x0301754d;
  mcu.bootrom[0x18 / 4] = LOOKUP_ADDRESS | 1;
}

/** Runs a step of the ROM function at the program counter, and gives the cycles that it took. */
export function stepRom(mcu: Chip): number {
  const { registers } = mcu.core;
  const address = registers[15] & ~1;
  if (address === LOOKUP_ADDRESS) {
    const index = CODES.indexOf(String.fromCharCode(registers[1] & 0xff, registers[1] >> 8));
    registers[0] = index < 0 ? 0 : (FIRST_FUNCTION_ADDRESS + 4 * index) | 1;
    return leave(registers, 12 + 9 * Math.max(index, 0));
  }
  const body = BODIES[(address - FIRST_FUNCTION_ADDRESS) / 4];
  return body ? body(mcu, registers) : crash(`it jumped to 0x${address.toString(16)} in ROM`);
}
