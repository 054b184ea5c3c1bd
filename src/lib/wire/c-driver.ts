/** The functions of the C header, which send its tables on pins that the user supplies. */

function pinMacros(gate: string): string {
  return `
/* To get the functions below, define these before you include this file:
 *   SINKBENCH_SET_CLK(level)  SINKBENCH_SET_SDI(level)  SINKBENCH_SET_LE(level)${gate}
 *   SINKBENCH_WAIT_NS(ns)     waits at least that long
 * A level is 0 or 1. CLK and LE start low. */
#ifdef SINKBENCH_SET_CLK

/* Shifts the low bits of a word, with LE high over the last le_clocks of them. */
static inline void sinkbench_shift(uint16_t word, int bits, int le_clocks) {
    while (bits-- > 0) {
        SINKBENCH_SET_SDI((word >> bits) & 1);
        SINKBENCH_SET_LE(bits < le_clocks);
        SINKBENCH_WAIT_NS(500000000UL / SINKBENCH_CLK_HZ);
        SINKBENCH_SET_CLK(1);
        SINKBENCH_WAIT_NS(500000000UL / SINKBENCH_CLK_HZ);
        SINKBENCH_SET_CLK(0);
    }
    SINKBENCH_SET_LE(0);
}
`;
}

const CONFIGURE = `
/* Call it at start-up. PWCLK must run at SINKBENCH_PWCLK_HZ from then on, from a timer. */
static inline void sinkbench_configure(void) {
    sinkbench_shift(0, 16, SINKBENCH_LE_RESET_TO_16_BIT_SHIFT_REGISTER);
    for (int chip = SINKBENCH_CHIPS - 1; chip >= 0; chip--) {
        sinkbench_shift(sinkbench_config[chip], 16, chip ? 0 : SINKBENCH_LE_WRITE_CONFIGURATION);
    }
}
`;

const SHOW_ROUNDS = `
/* Sends a picture, such as sinkbench_levels, which then stays lit: a round for each output. */
static inline void sinkbench_show(const uint16_t levels[SINKBENCH_CHIPS][16]) {
    for (int out = 15; out >= 0; out--) {
        int latch = out ? SINKBENCH_LE_DATA_LATCH : SINKBENCH_LE_GLOBAL_LATCH;
        for (int chip = SINKBENCH_CHIPS - 1; chip >= 0; chip--) {
            sinkbench_shift(levels[chip][out], 16, chip ? 0 : latch);
        }
    }
}
`;

const SHOW_LONG = `
/* At 12-bit depth the datasheet leaves open whether a word is 16 clocks or 12. 16 is likelier. */
#ifndef SINKBENCH_WORD_BITS
#define SINKBENCH_WORD_BITS 16
#endif

/* Sends a picture, such as sinkbench_levels, which then stays lit: all its words, and one latch. */
static inline void sinkbench_show(const uint16_t levels[SINKBENCH_CHIPS][16]) {
    for (int chip = SINKBENCH_CHIPS - 1; chip >= 0; chip--) {
        for (int out = 15; out >= 0; out--) {
            int latch = chip || out ? 0 : SINKBENCH_LE_GLOBAL_LATCH;
            sinkbench_shift(levels[chip][out], SINKBENCH_WORD_BITS, latch);
        }
    }
}
`;

const SHOW_PLANES = `
/* The time of the lowest bit. A pass takes 255 of these, and the shifting. */
#ifndef SINKBENCH_STEP_US
#define SINKBENCH_STEP_US 8
#endif

/* Lights a picture, such as sinkbench_levels, for one pass: call it over and over. Each bit of the
 * levels is latched in turn, and lit for twice as long as the one before. OE starts high. */
static inline void sinkbench_show(const uint16_t levels[SINKBENCH_CHIPS][16]) {
    for (int bit = 0; bit < SINKBENCH_DEPTH; bit++) {
        uint32_t us = (uint32_t)SINKBENCH_STEP_US << bit;
        for (int chip = SINKBENCH_CHIPS - 1; chip >= 0; chip--) {
            for (int out = 15; out >= 0; out--) sinkbench_shift(levels[chip][out] >> bit, 1, 0);
        }
        SINKBENCH_SET_LE(1);
        SINKBENCH_WAIT_NS(100);
        SINKBENCH_SET_LE(0);
        SINKBENCH_WAIT_NS(2000); /* A chip that held only zeros must wake. */
        if (us * SINKBENCH_DIMMING_PERMILLE >= 100) { /* The shortest OE pulse, in ns. */
            SINKBENCH_SET_OE(0);
            SINKBENCH_WAIT_NS(us * SINKBENCH_DIMMING_PERMILLE);
            SINKBENCH_SET_OE(1);
        }
        SINKBENCH_WAIT_NS(us * (1000 - SINKBENCH_DIMMING_PERMILLE));
    }
}
`;

const END = '\n#endif /* SINKBENCH_SET_CLK */';

export function pwmDriver(registerBits: 16 | 256): string {
  return pinMacros('') + CONFIGURE + (registerBits === 16 ? SHOW_ROUNDS : SHOW_LONG) + END;
}

export function onOffDriver(): string {
  return pinMacros('\n *   SINKBENCH_SET_OE(level)') + SHOW_PLANES + END;
}
