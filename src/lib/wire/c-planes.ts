/** The C header's code for chips that only switch on and off. */
import { driverOf, lines, type DriverShape } from './c-driver.ts';

export interface PlanesShape extends DriverShape {
  hasOffPattern: boolean;
  hasGain: boolean;
  /** Of the shortest plane, where OE times it. */
  stepUs: number;
  minPulseNs: number;
  afterLatchNs: number;
}

function load({ isScanned, afterLatchNs }: PlanesShape): string {
  return lines(
    `
/* Shifts in one bit of each level of a row. With no bit, every column is off. */
static inline void sinkbench_load(const uint16_t levels[][16], int in_flash, int row, uint16_t bit) {`,
    isScanned ? '    int first = row ? (row - 1) * SINKBENCH_CHIPS : 0;' : '    int first = 0;',
    afterLatchNs > 0 && `    SINKBENCH_WAIT_NS(${afterLatchNs}); /* From the last latch. */`,
    `    for (int chip = SINKBENCH_CHIPS - 1; chip >= 0; chip--) {
        int outputs = SINKBENCH_READ(&sinkbench_outputs[chip]);
        uint16_t lit = 0;
        for (int out = outputs - 1; out >= 0; out--) {
            uint16_t level = sinkbench_level(&levels[first + chip][out], in_flash);
            lit = (uint16_t)(lit << 1 | ((level & bit) != 0));
        }
        lit &= SINKBENCH_READ(&sinkbench_fitted[first + chip]);
        sinkbench_shift(lit ^ SINKBENCH_READ(&sinkbench_dark[row * SINKBENCH_CHIPS + chip]), outputs, 0);
    }
}

static inline void sinkbench_latch(void) {
    SINKBENCH_LE(1);
    SINKBENCH_WAIT_NS(100);
    SINKBENCH_LE(0);
}`,
  );
}

function blank({ hasRowPins, hasOffPattern }: PlanesShape): string {
  return lines(
    `
/* Latches every column off, with no row selected. */
static inline void sinkbench_blank(void) {
    sinkbench_load(sinkbench_levels, 1, 0, 0);`,
    hasRowPins && hasOffPattern && '    sinkbench_select(0);',
    '    sinkbench_latch();\n}',
  );
}

function key({ afterLatchNs }: PlanesShape): string {
  return `
/* The five clocks that enter or leave the mode in which a latch sets the gain. Other chips may
 * latch around the fourth, so the first four clocks end sinkbench_keyed. */
static inline void sinkbench_key(int enter) {
    uint16_t word = 0;
    SINKBENCH_WAIT_NS(${afterLatchNs + 100});
    sinkbench_shift(SINKBENCH_KEYED_FIRST_BIT, 1, 0);
    for (int chip = SINKBENCH_CHIPS - 1; chip >= 0; chip--) {
        int outputs = SINKBENCH_READ(&sinkbench_outputs[chip]);
        word = SINKBENCH_READ(&sinkbench_keyed[chip]);
        if (chip) sinkbench_shift(word, outputs, 0);
        else sinkbench_shift(word >> 3, outputs - 3, 0);
    }
    SINKBENCH_OE(0);
    SINKBENCH_WAIT_NS(1000);
    sinkbench_shift(word >> 2, 1, 0);
    SINKBENCH_OE(1);
    SINKBENCH_WAIT_NS(1000);
    sinkbench_shift(word, 2, enter);
    SINKBENCH_WAIT_NS(1000);
    sinkbench_shift(0, 1, 0);
}`;
}

const WRITE_GAIN = `    sinkbench_key(0);
    sinkbench_blank();
    sinkbench_key(1);
    for (int chip = SINKBENCH_CHIPS - 1; chip >= 0; chip--) {
        int outputs = SINKBENCH_READ(&sinkbench_outputs[chip]);
        sinkbench_shift(SINKBENCH_READ(&sinkbench_config[chip]), outputs, 0);
    }
    sinkbench_latch();
    sinkbench_key(0);`;

function configure({ hasOe, hasRowPins, hasGain }: PlanesShape): string {
  return lines(
    '\n/* Call it at start-up. */\nstatic inline void sinkbench_configure(void) {',
    hasOe && '    SINKBENCH_OE(1);',
    hasRowPins && '    sinkbench_select(0);',
    '    SINKBENCH_LE(0);\n    SINKBENCH_CLK(0);\n    sinkbench_blank();',
    hasGain && WRITE_GAIN,
    '}',
  );
}

/** Latches the loaded word as the rows change. No pattern between them selects two rows. */
function changeRow({ hasRowPins, hasOffPattern, isScanned }: PlanesShape): string[] {
  return [
    ...(hasRowPins && hasOffPattern ? ['sinkbench_select(0);'] : []),
    'sinkbench_latch();',
    ...(hasRowPins ? ['sinkbench_select(row);'] : []),
    ...(isScanned ? ['SINKBENCH_WAIT_NS(SINKBENCH_DEAD_TIME_NS);'] : []),
  ];
}

function indented(rows: readonly string[], depth: number): string {
  return rows.map((row) => '    '.repeat(depth) + row).join('\n');
}

function sendByOe(shape: PlanesShape): string {
  const latch = shape.isScanned
    ? ['if (bit == 0) {', indented(changeRow(shape), 1), '} else {', '    sinkbench_latch();', '}']
    : ['sinkbench_latch();'];
  return `
/* The time of the lowest bit. Each row takes 255 of these, and the shifting. */
#ifndef SINKBENCH_STEP_US
#define SINKBENCH_STEP_US ${shape.stepUs}
#endif

/* Each bit of the levels is latched in turn, and lit for twice as long as the one before. */
static inline void sinkbench_send(const uint16_t levels[][16], int in_flash) {
    for (int row = 1; row <= SINKBENCH_ROWS; row++) {
        for (int bit = 0; bit < SINKBENCH_DEPTH; bit++) {
            uint32_t us = (uint32_t)SINKBENCH_STEP_US << bit;
            uint32_t lit_ns = us * SINKBENCH_DIMMING_PERMILLE;
            sinkbench_load(levels, in_flash, row, (uint16_t)(1u << bit));
${indented(latch.join('\n').split('\n'), 3)}
            SINKBENCH_WAIT_NS(2000); /* A chip that held only zeros must wake. */
            if (lit_ns >= ${shape.minPulseNs}) { /* The shortest pulse of OE. */
                SINKBENCH_OE(0);
                SINKBENCH_WAIT_NS(lit_ns);
                SINKBENCH_OE(1);
            }
            SINKBENCH_WAIT_NS(us * 1000 - lit_ns);
        }
    }${shape.isScanned ? '\n    sinkbench_blank();' : ''}
}`;
}

function sendByData(shape: PlanesShape): string {
  return `
/* With no OE, a bit is lit from its latch to the next. The step is the time of one load, whatever
 * that is: the next bit is loaded twice as many times as the one before. The last load is dark. */
static inline void sinkbench_send(const uint16_t levels[][16], int in_flash) {
    const uint16_t top = (1u << SINKBENCH_DEPTH) - 1;
    for (int row = 1; row <= SINKBENCH_ROWS; row++) {
${shape.isScanned ? `${indented(['sinkbench_load(levels, in_flash, row, 0);', ...changeRow(shape)], 2)}\n` : ''}        sinkbench_load(levels, in_flash, row, 1);
        for (uint16_t bit = 1; bit <= top; bit <<= 1) {
            sinkbench_latch();
            for (uint16_t step = 0; step < bit; step++) {
                sinkbench_load(levels, in_flash, row, (bit << 1) & top);
            }
        }
        sinkbench_latch();
    }${shape.isScanned ? '\n    sinkbench_blank();' : ''}
}`;
}

export function planesDriver(shape: PlanesShape): string {
  const send = shape.hasOe ? sendByOe : sendByData;
  return driverOf(
    shape,
    lines(load(shape), blank(shape), shape.hasGain && key(shape), configure(shape), send(shape)),
    'A call is one refresh,\n * and ends dark: call it over and over.',
  );
}
