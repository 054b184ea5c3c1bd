/** The steps that need the user's eyes. */
import { geometryOf } from '../../board/geometry.ts';
import { nameLed } from '../../board/names.ts';
import type { Board } from '../../board/types.ts';
import { FULL_LEVEL } from '../../chips/parts.ts';
import { formatQuantity } from '../../units.ts';
import { levelsOf } from '../eye.ts';
import { failed, inconclusive } from './judgements.ts';
import type { Choice, Situation, Step, StepContext } from './types.ts';

const LEVELS = [
  { name: 'bright', level: FULL_LEVEL },
  { name: 'dimmer', level: FULL_LEVEL >> 2 },
  { name: 'faint', level: FULL_LEVEL >> 4 },
];
/** A sixteenth of full scale needs this many bit planes. */
const LEVEL_BITS = 4;
/** The failsafe waits 3 s, which leaves 2 s of dark to be seen. */
const SILENCE_MS = 5000;

const YES: Choice = { label: 'Yes' };
const NOTHING_LIT: Choice = {
  label: 'Nothing is lit',
  causes: [
    'Check that the LED supply is on, and that the LEDs’ cathodes go to the outputs.',
    'Check that R-EXT joins its pin to GND.',
    'Check LE (GP4), and OE or PWCLK (GP5).',
  ],
};
const FLICKER: Choice = {
  label: 'They flicker',
  causes: [
    'Shorten the wires, and put 33 to 100 Ω in series with CLK and LE at the Pico.',
    'Look at the refresh rate on the Gain page: under 100 Hz, raise the clock.',
    'Check that the supplies are steady, with 100 nF at each chip.',
  ],
};

export function fittedChannels(board: Board): number[] {
  const { fitted } = geometryOf(board);
  return [...fitted.keys()].filter((channel) => fitted[channel]);
}

function whyNoLight({ board }: Situation): string | null {
  return fittedChannels(board).length > 0 ? null : 'Every output is marked as not fitted.';
}

/** Two at one end and one at the other, so that a reversed order shows. They are of one colour. */
function threeLeds(board: Board): number[] {
  const fitted = fittedChannels(board);
  const colourOf = (channel: number): unknown => geometryOf(board).ledOf(channel)?.colour;
  const alike = fitted.filter((channel) => colourOf(channel) === colourOf(fitted[0]));
  return alike.length > 3 ? [alike[0], alike[1], alike.at(-1)!] : alike;
}

/** One LED in each row, and each on another output while there are enough. */
function diagonal(board: Board): number[] {
  const geometry = geometryOf(board);
  const switched = fittedChannels(board).filter((channel) => !geometry.ledOf(channel)?.unswitched);
  return Array.from({ length: geometry.rows }, (_, row) => {
    const inRow = switched.filter((channel) => Math.floor(channel / geometry.bits) === row);
    return inRow.length > 0 ? [inRow[row % inRow.length]] : [];
  }).flat();
}

function noteLoad({ chain, note }: StepContext): void {
  const { clockHz, pwclkHz, planes, currentMa, limitScale, warnings } = chain.state;
  const facts = [
    `CLK ${formatQuantity(clockHz, 'Hz')}`,
    pwclkHz > 0 && `PWCLK ${formatQuantity(pwclkHz, 'Hz')}`,
    planes && `${planes.bits}-bit depth at ${formatQuantity(planes.refreshHz, 'Hz')}`,
    currentMa !== null && `${currentMa.toFixed(1)} mA by calculation`,
    limitScale < 1 && `dimmed to ${Math.round(100 * limitScale)}% by the supply limit`,
  ];
  note(`Shown with ${facts.filter(Boolean).join(', ')}.`);
  for (const warning of warnings) note(warning);
}

export const DARK: Step = {
  id: 'dark',
  title: 'Dark on connecting',
  needs: 'chain',
  prepare: ({ virtual }) =>
    virtual
      ? 'Mend any wire that you cut, and look at the LEDs on the virtual bench’s panel.'
      : 'With all power off, wire the board as the Board page shows, with no wire from GP3 to GP6. Watch the LEDs while you switch on, plug in and connect. If any lights, switch off at once.',
  expected: () => 'Every LED stays dark through power-on, the bridge’s reset and the first probe.',
  run: ({ ask }) =>
    ask({
      text: 'Has every LED stayed dark?',
      choices: [
        YES,
        {
          label: 'Some lit before connecting',
          causes: [
            'Fit 4.7 kΩ from OE or PWCLK (GP5) to its dark level, and from each row line to its off level. The Pico cannot drive its pins in reset.',
          ],
        },
        {
          label: 'Some are lit now',
          causes: [
            'Switch the LED supply off: the app does not control these LEDs.',
            'On the Board page, check which signals are inverted, and whether the outputs are active low.',
            'Check LE (GP4) and OE (GP5), and look for an output that is shorted to GND.',
          ],
        },
      ],
    }),
};

export const THREE_LEVELS: Step = {
  id: 'levels',
  title: 'Three levels',
  needs: 'chain',
  whyNot: whyNoLight,
  expected: ({ board }) =>
    `${threeLeds(board)
      .map((channel, at) => `${nameLed(board, channel)} is ${LEVELS[at].name}.`)
      .join(' ')} No other LED is lit, and none flickers.`,
  async run(context) {
    const { board, chain, show, ask, note } = context;
    const channels = threeLeds(board);
    const levels = levelsOf(board, []);
    channels.forEach((channel, at) => (levels[channel] = LEVELS[at].level));
    await show(levels);
    const hasDepth = (chain.state.planes?.bits ?? LEVEL_BITS) >= LEVEL_BITS;
    if (!hasDepth) {
      note('The board has too few levels with these settings, so all are lit in full.');
      await show(levelsOf(board, channels));
    }
    noteLoad(context);
    const wrongLevels: Choice = {
      label: 'The brightness is wrong',
      causes: [
        'Check OE or PWCLK (GP5): the levels are made by its timing.',
        'Read the chips’ marking, and check the part and its inverted signals on the Board page.',
      ],
    };
    const answer = await ask({
      text: hasDepth
        ? 'Is that what the board shows?'
        : 'This board cannot show three levels. Are just those LEDs lit, all alike?',
      choices: [
        YES,
        NOTHING_LIT,
        {
          label: 'Other LEDs are lit, or one is missing',
          causes: [
            'Check the LED that is missing, and that each goes to the output that is named.',
            'Check the chain’s parts, order and layout on the Board page. Chip 1 is nearest the Pico.',
            'Look for ringing on CLK, which shifts the picture along the chain.',
          ],
        },
        ...(hasDepth ? [wrongLevels] : []),
        FLICKER,
      ],
    });
    if (hasDepth || answer.outcome !== 'passed') return answer;
    return inconclusive('The right LEDs light, but their levels could not be tested.', [
      'Raise the clock or the dimming, or wire OE to GP5, for more levels.',
    ]);
  },
};

export const ROWS: Step = {
  id: 'rows',
  title: 'Rows',
  needs: 'chain',
  whyNot: (situation) =>
    situation.board.rows ? whyNoLight(situation) : 'The board has no scanned rows.',
  expected: () => 'One LED in each scanned row is lit, as in the picture, and no other glows.',
  async run(context) {
    const { board, show, ask, note } = context;
    const channels = diagonal(board);
    await show(levelsOf(board, channels));
    note(`Lit: ${channels.map((channel) => nameLed(board, channel)).join('; ')}.`);
    noteLoad(context);
    return ask({
      text: 'Does the board match the picture?',
      choices: [
        YES,
        {
          label: 'A row is dark',
          causes: ['Check that row’s line, its switch, and its pattern on the Board page.'],
        },
        {
          label: 'The rows are out of order',
          causes: ['Check the order of the row lines, and the rows’ patterns on the Board page.'],
        },
        {
          label: 'Too many are lit',
          causes: [
            'Stop here: a row that stays on overdrives its LEDs.',
            'Check that the row patterns are not inverted, and that 3.3 V can turn each switch off.',
          ],
        },
        {
          label: 'Others glow faintly',
          causes: ['A row switch turns off slowly: raise the dead time on the Board page.'],
        },
        FLICKER,
      ],
    });
  },
};

export const FAILSAFE: Step = {
  id: 'failsafe',
  title: 'The failsafe',
  needs: 'chain',
  whyNot: (situation) =>
    situation.drive.onHostLoss === 'hold'
      ? 'The link settings hold the picture when the host goes away.'
      : whyNoLight(situation),
  prepare: () => 'Watch the board. The app will light one LED, and then fall silent for 5 s.',
  expected: ({ board }) =>
    `${nameLed(board, fittedChannels(board)[0])} lights, goes out after 3 s of silence, and comes back when the app speaks again.`,
  async run({ board, bridge, show, fallSilent, ask, note }) {
    await show(levelsOf(board, fittedChannels(board).slice(0, 1)));
    const before = await bridge.status();
    await fallSilent(SILENCE_MS);
    const after = await bridge.status();
    note(`The bridge’s count of failsafes went from ${before.failsafes} to ${after.failsafes}.`);
    if (after.failsafes === before.failsafes) {
      return failed('The bridge did not play its failsafe.', [
        'Close any other program that has the port open, and repeat.',
        'If it fails again, do not leave the board lit unattended, and send this report.',
      ]);
    }
    return ask({
      text: 'Did the LED light, go out, and come back?',
      choices: [
        YES,
        { ...NOTHING_LIT, label: 'It never lit' },
        {
          label: 'It never went out',
          causes: [
            'The bridge sent dark, but the chips did not take it: check OE (GP5) and LE (GP4).',
          ],
        },
        {
          label: 'It did not come back',
          causes: ['The app did not restore the picture: send this report.'],
        },
      ],
    });
  },
};
