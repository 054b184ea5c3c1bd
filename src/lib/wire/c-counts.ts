/** The C header's code for chips that have their own PWM. */
import { driverOf, lines, type DriverShape } from './c-driver.ts';

export interface CountsShape extends DriverShape {
  isLong: boolean;
  hasOffPattern: boolean;
}

const ROUNDS = `
/* A round for each output. With no levels, it sends zeros. */
static inline void sinkbench_frame(const uint16_t levels[][16], int in_flash) {
    for (int out = 15; out >= 0; out--) {
        int latch = out ? SINKBENCH_LE_DATA_LATCH : SINKBENCH_LE_GLOBAL_LATCH;
        for (int chip = SINKBENCH_CHIPS - 1; chip >= 0; chip--) {
            uint16_t word = levels ? sinkbench_level(&levels[chip][out], in_flash) : 0;
            sinkbench_shift(word, 16, chip ? 0 : latch);
        }
    }
}`;

const LONG = `
/* At 12-bit depth the datasheet leaves open whether a word is 16 clocks or 12. 16 is likelier. */
#ifndef SINKBENCH_WORD_BITS
#define SINKBENCH_WORD_BITS 16
#endif

/* All the words, and one latch. With no levels, it sends zeros. */
static inline void sinkbench_frame(const uint16_t levels[][16], int in_flash) {
    for (int chip = SINKBENCH_CHIPS - 1; chip >= 0; chip--) {
        for (int out = 15; out >= 0; out--) {
            uint16_t word = levels ? sinkbench_level(&levels[chip][out], in_flash) : 0;
            sinkbench_shift(word, SINKBENCH_WORD_BITS, chip || out ? 0 : SINKBENCH_LE_GLOBAL_LATCH);
        }
    }
}`;

function configure({ hasRowPins }: CountsShape): string {
  return lines(
    `
/* Call it at start-up. PWCLK must run at SINKBENCH_PWCLK_HZ from then on, from a timer. */
static inline void sinkbench_configure(void) {`,
    hasRowPins && '    sinkbench_select(0);',
    `    SINKBENCH_LE(0);
    SINKBENCH_CLK(0);
    sinkbench_shift(0, 16, SINKBENCH_LE_RESET_TO_16_BIT_SHIFT_REGISTER);
    for (int chip = SINKBENCH_CHIPS - 1; chip >= 0; chip--) {
        uint16_t word = SINKBENCH_READ(&sinkbench_config[chip]);
        sinkbench_shift(word, 16, chip ? 0 : SINKBENCH_LE_WRITE_CONFIGURATION);
    }
}`,
  );
}

/** A row is lit for one whole period: by its switch, or by the data where some row is always on. */
function turn({ hasOffPattern }: CountsShape): string[] {
  const frame = 'sinkbench_frame(levels + (row - 1) * SINKBENCH_CHIPS, in_flash);';
  const select = 'sinkbench_select(row);';
  const dead = 'SINKBENCH_WAIT_NS(SINKBENCH_DEAD_TIME_NS);';
  const period = 'SINKBENCH_WAIT_NS(SINKBENCH_PERIOD_NS);';
  return hasOffPattern
    ? [frame, select, period, 'sinkbench_select(0);', dead]
    : [select, dead, frame, period, 'sinkbench_frame(0, 0);'];
}

function send(shape: CountsShape): string {
  const body = shape.isScanned
    ? [
        'for (int row = 1; row <= SINKBENCH_ROWS; row++) {',
        ...turn(shape).map((line) => `    ${line}`),
        '}',
        ...(shape.hasOffPattern ? ['sinkbench_frame(0, 0);'] : []),
      ]
    : ['sinkbench_frame(levels, in_flash);'];
  return lines(
    '\nstatic inline void sinkbench_send(const uint16_t levels[][16], int in_flash) {',
    ...body.map((line) => `    ${line}`),
    '}',
  );
}

export function countsDriver(shape: CountsShape): string {
  return driverOf(
    shape,
    lines(configure(shape), shape.isLong ? LONG : ROUNDS, send(shape)),
    shape.isScanned
      ? 'A call is one refresh,\n * and ends dark: call it over and over.'
      : 'It stays lit.',
  );
}
