/** What keeps a whole board from being tested, though its wires are sound. */
import type { Board } from '../../board/types.ts';
import { abilitiesOf } from '../../chain/abilities.ts';
import { needsTimeOut } from '../../chain/stakes.ts';
import type { Problem } from '../../chain/types.ts';

/** The datasheet gives a window of 575 ns, and leaves open what a longer one reads. */
export const ALL_READ_OPEN: Problem = {
  code: 'no-response',
  message:
    'Every output reads as open. Either no LED has its supply, or these chips need a shorter test than the bridge can make.',
  causes: [
    'Light the LEDs. If they work, check them by eye or with the camera.',
    'If they stay dark, check that the LED supply is on, and that the LEDs are not fitted backwards or wired to GND.',
  ],
};

/** A PWM part has no OE, so only the row lines can end a row's turn. */
const NO_ROW_OFF =
  'No level of the row lines puts every row out, so a test would leave one on: wire the decoder’s enable to a row pin, or check the LEDs by eye or with a camera.';

/** The LEDs of such a row would answer for the open ones of every other. */
export const ROW_STUCK_ON: Problem = {
  code: 'no-response',
  reason: 'row-stuck-on',
  message:
    'LEDs draw current while no row is selected, so a row is stuck on and would hide faults.',
  causes: [
    'Show no picture until this is mended: a row that stays on overdrives its LEDs.',
    'Check that the board’s row patterns are not inverted, and that every row line is connected.',
    'Check that each row switch turns off: 3.3 V cannot turn off a high-side transistor on 5 V.',
  ],
};

export const FROZEN: Problem = {
  code: 'no-response',
  reason: 'frozen',
  message: 'Outputs stay on when they are told to go off, as they do when PWCLK is cut.',
  causes: [
    'Check the wire from GP5 to PWCLK.',
    'If that is sound, look for outputs that are stuck on.',
  ],
};

export const CHANGED_MIDWAY: Problem = {
  code: 'unstable',
  reason: 'changed-midway',
  message: 'The board changed during the scan, as it does when a wire is loose.',
  causes: ['Check VLED, VDD, GND, and the wire from GP5 to OE or PWCLK. Then scan again.'],
};

/** Why this board cannot be scanned at all, in one sentence with the way round. */
export function scanObstacle(board: Board): Problem | null {
  const { whyNot } = abilitiesOf(board);
  const message = whyNot.opens ?? (needsTimeOut(board) ? NO_ROW_OFF : null);
  if (!message) return null;
  const code = board.sdo === 'unwired' ? 'sdo-unwired' : 'no-response';
  return { code, reason: 'cannot-scan', message, causes: [] };
}
