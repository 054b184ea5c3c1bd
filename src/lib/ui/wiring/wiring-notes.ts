/** What to know before wiring this board. Warnings come first. */
import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import { abilitiesOf } from '../../chain/abilities.ts';
import { standardRext } from '../../chips/design.ts';
import { formatQuantity } from '../../units.ts';
import { levelShiftOf, PULL_OHMS, restStateOf, rowDriveOf } from './levels.ts';
import { gpioList, HEADER_PINS, isUnregulated, sharedPin } from './nets.ts';

export interface WiringNote {
  title: string;
  text: string;
  warns?: boolean;
}

type Notes = Generator<WiringNote>;

const TYPICAL_MA = 20;
const volts = (value: number): string => formatQuantity(value, 'V');
const ohms = (value: number): string => formatQuantity(value, 'Ω');

function* levelNotes(board: Board): Notes {
  const { inputHighV, buffer, divider, outOfRange } = levelShiftOf(board);
  const vdd = volts(board.logicSupplyV);
  if (outOfRange) {
    const text = 'This drawing holds from 3 to 6 V. Check VDD, and wire nothing until it is right.';
    yield { title: `A VDD of ${vdd} is out of range.`, text, warns: true };
    return;
  }
  if (buffer) {
    const text = `At ${vdd} the chips need ${volts(inputHighV)} for a high. Put a ${buffer}, on VDD and always enabled, between the Pico and their inputs.`;
    yield { title: 'Shift the levels up.', text };
  }
  if (divider) {
    const text = `Its ${vdd} would harm the Pico. Put ${ohms(divider.highOhms)} in series, and ${ohms(divider.lowOhms)} from GP6 to ground.`;
    yield { title: 'Divide SDO down.', text };
  }
}

function* rowNotes(board: Board): Notes {
  const drive = rowDriveOf(board);
  if (!drive) return;
  if (drive.staysOn) {
    const cure = drive.buffer
      ? `Drive them through a ${drive.buffer} that runs on VLED.`
      : 'Put an NPN transistor or an N-channel MOSFET before each, and then choose “High” under Rows.';
    const text = `The row transistors are on ${volts(board.ledSupplyV!)}, so every row would stay on, and the Pico’s pins would see that voltage. ${cure}`;
    yield { title: '3.3 V cannot turn a row off.', text, warns: true };
  } else if (drive.staysOn === null) {
    const text = 'Above about 3.7 V, the Pico’s 3.3 V cannot turn the row transistors off.';
    yield { title: 'Give VLED before you wire the rows.', text, warns: true };
  }
  const pins = drive.gpios.map(({ gpio }) => `GP${gpio} is pin ${HEADER_PINS[gpio]}`).join(', ');
  const through = drive.buffer && !drive.highSide ? ` They need a ${drive.buffer} too.` : '';
  yield { title: 'Row lines.', text: `${pins}.${through}` };
}

function* restNotes(board: Board): Notes {
  const { oe, rows, power } = restStateOf(board);
  const pulls = [
    ...(oe ? [`from GP5 to ${oe}`] : []),
    ...rows.map(({ rail, gpios }) => `from ${gpios.length > 1 ? 'each of ' : ''}${gpioList(gpios)} to ${rail}`), // prettier-ignore
  ];
  const hasOwnPwm = abilitiesOf(board).can.pwm;
  const holdsRowsOff = rows.flatMap(({ gpios }) => gpios).length === board.rows?.lines.length;
  if (pulls.length > 0) {
    const text = `In reset, in the boot loader and until the app has connected, the Pico does not drive its pins, and they may light LEDs. Fit ${ohms(PULL_OHMS)} ${pulls.join(', and ')}, at the Pico’s end.`;
    yield { title: 'Keep it dark through a reset.', text };
  }
  if (hasOwnPwm && !board.rows) {
    const text = 'The chips start dark, and go dark about 1 s after PWCLK stops.';
    yield { title: 'A reset needs no resistor.', text };
  } else if (!holdsRowsOff && !oe) {
    const risk = board.rows ? ', with a row left on' : '';
    const text = `The chips may show whatever they hold at power-on and while the Pico is off${risk}. Switch the LED supply on after you connect, and off before you unplug.`;
    yield { title: 'No resistor can keep this board dark.', text, warns: true };
  }
  if (power === 'VSYS') {
    const text = 'A Schottky diode from VDD to VSYS lets it blank the LEDs when the USB cable is pulled.'; // prettier-ignore
    yield { title: 'Keep the Pico powered.', text };
  }
}

function* chipNotes(board: Board): Notes {
  const { chips } = geometryOf(board);
  const kinds = [...new Map(chips.map((chip) => [chip.part, chip])).values()];
  for (const chip of kinds) {
    const { part, facts, rextOhms } = chip;
    if (facts.rext && rextOhms === null) {
      const typical = ohms(standardRext(part, TYPICAL_MA, 'E96').ohms);
      const text = `${typical} gives about ${TYPICAL_MA} mA on the ${part}. A board made for another part may have one that gives far too much.`;
      yield { title: 'R-EXT sets the current.', text };
    } else if (isUnregulated(chip)) {
      const clear = facts.pinout?.CLEAR ? ` Tie its clear input, pin ${facts.pinout.CLEAR}, to VDD.` : ''; // prettier-ignore
      yield { title: `The ${part} limits no current.`, text: `Each LED needs a resistor.${clear}` };
    }
  }
  if (board.invert.length > 0) {
    yield {
      title: 'The inverters drawn are the board’s own.',
      text: 'The Pico makes up for them.',
    };
  }
  if (chips.length > 1) {
    const text = 'Each chip’s SDO feeds the next one’s SDI. The other lines go to every chip.';
    yield { title: 'Chain the data.', text };
  }
  const pins = sharedPin(board, 'CLK')
    ? `The chips’ pin numbers are for the ${board.package ?? 'packages with leads'}.`
    : 'Take the chips’ pin numbers from their datasheets.';
  const text = `Join its ground to the Pico’s, and put 100 nF across each chip. ${pins}`;
  yield { title: 'Give the LEDs their own supply.', text };
}

export function wiringNotesOf(board: Board): WiringNote[] {
  const notes = [levelNotes, rowNotes, restNotes, chipNotes].flatMap((find) => [...find(board)]);
  return notes.sort((a, b) => Number(b.warns ?? false) - Number(a.warns ?? false));
}
