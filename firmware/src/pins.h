#pragma once

#define PIN_CLK 2
#define PIN_SDI 3  // SDI and LE are neighbours: the player writes them together.
#define PIN_LE 4
#define PIN_GATE 5  // PWCLK or OE, by the part.
#define PIN_SDO 6
#define PIN_FIRST_ROW 7
#define ROW_PIN_SPAN 16
#define PIN_LED 25  // The Pico's LED. On a Pico W it is the idle radio's chip select: harmless.
