/** The steps that need no LED driver. */
import { askerOf } from '../../chain/ask.ts';
import { wiringOf } from '../../chain/frames/latch-data.ts';
import { survey } from '../../chain/survey.ts';
import type { ProblemCode } from '../../chain/types.ts';
import { checkClockHz } from '../../chips/reading.ts';
import { plural } from '../../units.ts';
import { failed, inconclusive, passed } from './judgements.ts';
import type { Situation, Step, StepContext } from './types.ts';

const INSTALL = 'Install the app’s firmware, from Help on the Connect page.';

export const IDENTITY: Step = {
  id: 'bridge',
  title: 'The bridge and its firmware',
  needs: 'bridge',
  expected: ({ bundledFirmware }) =>
    `Firmware ${bundledFirmware} or newer answers, and has neither stalled nor been reset by its watchdog.`,
  async run({ bridge, bundledFirmware, note }) {
    const { firmwareVersion, sourceHash, boardId, protocolVersion } = bridge.info;
    note(
      `Bridge ${boardId}, firmware ${firmwareVersion} (${sourceHash}), protocol ${protocolVersion}.`,
    );
    const status = await bridge.status();
    note(`Status: ${JSON.stringify({ ...status, ...bridge.linkCounts })}`);
    if (status.resetByWatchdog || status.stalls > 0) {
      return failed(
        status.resetByWatchdog
          ? 'The watchdog caused the bridge’s last reset.'
          : `The bridge has stalled ${plural(status.stalls, 'time')} while playing.`,
        [
          'Replug the Pico and repeat. If it happens again, the firmware has a bug: send this report.',
        ],
      );
    }
    if (firmwareVersion.localeCompare(bundledFirmware, 'en', { numeric: true }) < 0) {
      return inconclusive(`Firmware ${firmwareVersion} is older than ${bundledFirmware}.`, [
        INSTALL,
      ]);
    }
    return passed(`Firmware ${firmwareVersion} answers.`);
  },
};

function whyNotAlone({ board }: Situation): string | null {
  const inverted = board.invert.filter((signal) => signal === 'SDI' || signal === 'SDO');
  return inverted.length > 0
    ? `The bridge inverts ${inverted.join(' and ')} for this board, so its bare pins would not read as usual.`
    : null;
}

/** LE stays low and OE dark, under the board's own wiring, in case it is still attached. */
async function readPins(context: StepContext): Promise<ProblemCode | null> {
  const { bridge, chain, board, drive, note } = context;
  if (!chain) await bridge.setWiring(wiringOf(board));
  const { bits, problem } = await survey(askerOf(bridge), checkClockHz(drive.clockHz));
  // The chain must not rely on what it last left in the chips.
  await chain?.blackout();
  note(problem?.message ?? `Data comes back through ${plural(bits!, 'bit')}.`);
  return problem?.code ?? null;
}

export const PULLS: Step = {
  id: 'pulls',
  title: 'The Pico alone: SDO’s pull resistors',
  needs: 'bridge',
  optional: true,
  whyNot: whyNotAlone,
  prepare: ({ virtual }) =>
    virtual
      ? 'Under Wires on the virtual bench’s panel, set SDO to “Not wired”. Mend it after this step.'
      : 'Switch the board off, unplug the Pico, and take every wire off it. Then plug it in and connect again. Skip this if the board is wired already and answers.',
  expected: () => 'GP6 follows the Pico’s own pull-up and pull-down, so SDO reads as not wired.',
  async run(context) {
    if ((await readPins(context)) === 'sdo-unwired') return passed('GP6 follows both pulls.');
    return failed('GP6 does not follow its pull resistors.', [
      'Check that nothing is connected to GP6 (pin 9), and that no solder joins it to a neighbour.',
      'Try another Pico. If that fails too, the firmware samples wrongly: send this report.',
    ]);
  },
};

export const LOOP: Step = {
  id: 'loop',
  title: 'The Pico alone: GP3 joined to GP6',
  needs: 'bridge',
  optional: true,
  whyNot: (situation) =>
    situation.virtual ? 'The virtual bench has no wire to join two pins.' : whyNotAlone(situation),
  prepare: () => 'With nothing else on the Pico, join GP3 (pin 5) to GP6 (pin 9) with one wire.',
  expected: () => 'A 256-bit pattern leaves GP3 and is read whole at GP6, with no delay.',
  async run(context) {
    const code = await readPins(context);
    if (code === 'sdo-looped') return passed('The pattern came back whole.');
    return failed('The pattern did not come straight back.', [
      code === 'sdo-unwired'
        ? 'Nothing drives GP6: check that the wire joins pins 5 and 9, and is sound.'
        : 'Check that the wire joins pins 5 and 9, and that nothing else touches them.',
      'If the wire is right, the firmware samples at the wrong moment: send this report.',
    ]);
  },
};
