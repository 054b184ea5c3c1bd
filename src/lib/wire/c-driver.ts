/** The functions of the C header, which send its tables on pins that the user supplies. */
import type { Signal } from '../board/types.ts';

/** What the code must allow for. */
export interface DriverShape {
  invert: readonly Signal[];
  hasOe: boolean;
  isScanned: boolean;
  hasRowPins: boolean;
}

export function lines(...parts: (string | false)[]): string {
  return parts.filter((part) => part !== false).join('\n');
}

function pinMacro(name: Signal, { invert }: DriverShape): string {
  const [level, why] = invert.includes(name) ? ['!(level)', ' /* inverted */'] : ['level', ''];
  return `#define SINKBENCH_${name}(level) SINKBENCH_SET_${name}(${level})${why}`;
}

const SHIFT = `
/* Shifts the low bits of a word, with LE high over the last le_clocks of them. */
static inline void sinkbench_shift(uint16_t word, int bits, int le_clocks) {
    uint16_t bit = (uint16_t)(1u << (bits - 1));
    for (; bits-- > 0; bit >>= 1) {
        SINKBENCH_SDI((word & bit) != 0);
        SINKBENCH_LE(bits < le_clocks);
        SINKBENCH_WAIT_NS(500000000UL / SINKBENCH_CLK_HZ);
        SINKBENCH_CLK(1);
        SINKBENCH_WAIT_NS(500000000UL / SINKBENCH_CLK_HZ);
        SINKBENCH_CLK(0);
    }
    SINKBENCH_LE(0);
}

static inline uint16_t sinkbench_level(const uint16_t *level, int in_flash) {
    if (in_flash) return SINKBENCH_READ(level);
    return *level;
}`;

const SELECT = `
/* Rows count from 1, and 0 is none. */
static inline void sinkbench_select(int row) {
    SINKBENCH_SET_ROWS(SINKBENCH_READ(&sinkbench_row_pins[row]));
}`;

/** Wraps a family's `sinkbench_configure` and `sinkbench_send`. */
export function driverOf(shape: DriverShape, body: string, showing: string): string {
  const signals: Signal[] = shape.hasOe ? ['CLK', 'SDI', 'LE', 'OE'] : ['CLK', 'SDI', 'LE'];
  return lines(
    '\n/* To get the functions below, define these before you include this file:',
    ` *   ${signals.map((name) => `SINKBENCH_SET_${name}(level)`).join('  ')}`,
    shape.hasRowPins && ' *   SINKBENCH_SET_ROWS(levels)  sets the row pins, the first from bit 0',
    ' *   SINKBENCH_WAIT_NS(ns)  waits at least that long',
    " * A level is that of the controller's pin, 0 or 1. */",
    '#ifdef SINKBENCH_SET_CLK\n',
    ...signals.map((name) => pinMacro(name, shape)),
    SHIFT,
    shape.hasRowPins && SELECT,
    body,
    `
/* Shows sinkbench_levels, or a picture of the same shape in RAM. ${showing} */
static inline void sinkbench_show(const uint16_t levels[][16]) {
    sinkbench_send(levels, levels == sinkbench_levels);
}

/* The same, for a picture of your own that is declared with SINKBENCH_FLASH. */
static inline void sinkbench_show_flash(const uint16_t levels[][16]) {
    sinkbench_send(levels, 1);
}

#endif /* SINKBENCH_SET_CLK */`,
  );
}
