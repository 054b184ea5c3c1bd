import { decodedRows, directRows, gpioLines } from '../../bench/row-boards.ts';

const chips = (count, more = {}) => ({
  chain: [{ part: 'STP16DP05', count }],
  rextOhms: 1000,
  ...more,
});
const pwm = (count, more = {}) => ({
  chain: [{ part: 'STP1612PW05', count }],
  rextOhms: 34_700,
  ...more,
});
const mixed = {
  chain: [
    { part: 'STP08DP05' },
    { part: '74HC595', activeLow: true, currentMa: 5 },
    { part: 'TLC5916' },
  ],
  rextOhms: 1000,
};
const inChain = ['1:0', '1:1', '1:2', '1:3'];
const grounded = { oe: 'grounded' };

export const STATIC_BOARDS = {
  'plain chain': chips(3),
  'mixed chain of 24 bits': mixed,
  'slow latch': { chain: [{ part: 'CAT4016', count: 2 }], rextOhms: 3000 },
  'OE grounded': chips(2, grounded),
  'mixed chain, OE grounded': { ...mixed, ...grounded },
  'own PWM': pwm(2),
};

export const SCANNED_BOARDS = {
  'high-active pins': chips(1, { rows: directRows(gpioLines(3), '1') }),
  'decoder with no off code': chips(1, { rows: decodedRows(gpioLines(2), false) }),
  'no off code, OE grounded': chips(1, { rows: decodedRows(gpioLines(2), false), ...grounded }),
  'chain bits': chips(2, { rows: directRows(inChain, '1') }),
  'low-active chain bits, OE grounded': chips(2, { rows: directRows(inChain), ...grounded }),
  'pins and chain bits': chips(2, { rows: directRows(['GP7', '2:15', 'GP22', '1:0']) }),
  'pins and chain bits, OE grounded': chips(2, {
    rows: directRows(['GP7', '2:15', 'GP22', '1:0']),
    ...grounded,
  }),
  'mixed and inverted': { ...mixed, invert: ['OE', 'LE', 'SDI'], rows: directRows(gpioLines(2)) },
  'own PWM, direct': pwm(2, { rows: directRows(gpioLines(3)) }),
  'own PWM, no off code': pwm(1, { rows: decodedRows(gpioLines(1), false) }),
};
