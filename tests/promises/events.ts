/** What a user or the world may do next. The cases that the manual bounds are held to those bounds. */
import {
  damagesData,
  randomLimitMa,
  randomPicture,
  randomSettings,
  randomVoltages,
  randomWireFault,
} from './random-board.ts';
import { isTi } from './parts.ts';
import type { Run } from './run.ts';

const TIME_OUT_MS = 1050;

const show = (run: Run) => run.attempt(run.chain.show(randomPicture(run.die, run.channels.length)));

function settings(run: Run) {
  const changes = randomSettings(run.die, run.board.chain.length);
  run.story.push(JSON.stringify(changes));
  return run.attempt(run.chain.configure(changes));
}

async function scan(run: Run) {
  const result = await run.attempt(run.chain.scan({ sweepGain: run.die.chance(0.1) }));
  if (result) run.checkVerdict(result, run.chain.state.drive.clockHz);
}

/** Judges the current only from the end of `bound`. */
async function within(run: Run, bound: () => Promise<unknown>) {
  await bound();
  await run.bench.clearPeak();
}

async function tell(run: Run) {
  await run.chain.configure({ board: run.told });
}

export async function wire(
  run: Run,
  fault = run.wireFault ? null : randomWireFault(run.die, run.realChain),
) {
  const { bench, board } = run;
  const wasBeyondHelp = Object.values(run.beyondHelp).includes(true);
  const wasUnseen = wasBeyondHelp && (!run.hasSdo || run.wireFault?.kind === 'le-dead');
  const isLit = (await bench.snapshot()).duty.some(Boolean);
  run.wireFault = fault;
  run.story.push(JSON.stringify(fault));
  await bench.setFaults(run.faults);
  const isRepeating = isLit && (!run.isPwm || board.rows);
  const lowersOe = fault?.kind.startsWith('oe-') && !fault.level;
  const showsWrongData = run.mayHoldWrongData && lowersOe && !run.isPwm;
  run.mayHoldWrongData ||= damagesData(fault);
  if (wasUnseen) await within(run, () => run.chain.blackout());
  if (wasBeyondHelp || showsWrongData || (isRepeating && damagesData(fault)))
    await within(run, () => run.heartbeat());
  const spoilsBlank = damagesData(fault) && fault.kind !== 'le-dead' && !(fault.maxClockHz > 1e5);
  if (isLit && run.isPwm && spoilsBlank) {
    await run.heartbeat();
    await within(run, () => bench.idle(TIME_OUT_MS));
  }
  // The chips' own clock stands still while the bench skips the passes of a repeat.
  if (isLit && run.isPwm && fault?.kind.startsWith('oe-')) {
    await within(run, () => bench[board.rows ? 'advance' : 'idle'](TIME_OUT_MS));
  }
}

async function brownOut(run: Run) {
  const { bench, die, board, realChain } = run;
  const chip = die.chance(0.5) ? undefined : 1 + die.below(realChain.length);
  run.story.push(`${chip}`);
  await bench.brownOut(chip);
  if (run.hasActiveLow) await within(run, () => run.heartbeat());
  else if (run.isPwm ? board.rows : realChain.some(({ part }) => isTi(part))) {
    await within(run, () => bench.snapshot());
  }
}

export const EVENTS = {
  show,
  settings,
  scan,
  wire,
  brownOut,
  blackout: (run: Run) => run.chain.blackout(),
  heartbeat: (run: Run) => run.heartbeat(),
  ask: (run: Run) => run.attempt(run.chain[run.die.pick(['probe', 'checkHealth', 'linkTest'])]()),

  async overlap(run: Run) {
    const calls = [show, show, settings, scan, EVENTS.blackout, EVENTS.ask];
    await Promise.all([0, 1, 2].map(() => run.die.pick(calls)(run)));
  },

  async limit(run: Run) {
    const supplyLimitMa = randomLimitMa(run.die, run.bits);
    run.story.push(`${supplyLimitMa}`);
    run.board = { ...run.board, supplyLimitMa };
    await within(run, () => run.chain.configure({ supplyLimitMa }));
  },

  async voltages(run: Run) {
    const voltages = randomVoltages(run.die);
    run.board = { ...run.board, ...voltages };
    run.knowsVoltages = run.die.chance(0.8);
    run.story.push(JSON.stringify({ ...voltages, isTold: run.knowsVoltages }));
    await run.bench.refit(run.real);
    await tell(run);
  },

  async leds(run: Run) {
    const { pick, chance, random } = run.die;
    const leds = run.board.leds.filter(({ chip }) => chip <= run.realChain.length);
    run.ledFaults = Array.from({ length: pick([0, 1, 1, 2]) }, () => ({
      ...pick(leds),
      kind: pick(['open', 'short', 'short', 'intermittent', 'reversed']),
    }));
    // With every LED of a row at 20 mA, the supply would lose 0.5 to 8 V.
    const ohms = (0.5 * 16 ** random()) / (0.02 * run.bits);
    run.sag = chance(0.25) ? [{ kind: 'sagging-supply', ohms }] : [];
    run.story.push(JSON.stringify([...run.ledFaults, ...run.sag]));
    await run.bench.setFaults(run.faults);
  },

  async silence(run: Run) {
    await run.bench.idle(3200);
    await run.heartbeat();
  },

  async reconnect(run: Run) {
    const how = run.die.pick(['close', 'keep lit', 'unplug']);
    run.story.push(how);
    if (how === 'unplug') await run.bench.replug();
    await run.chain.close({ keepLit: how === 'keep lit' });
    await run.connect();
  },
};

/** Each run dwells on one kind of use, so that events which matter together meet often. */
export const HABITS = [
  ['show', 'show', 'show', 'wire', 'wire'],
  ['show', 'show', 'wire', 'settings', 'brownOut'],
  ['show', 'settings', 'settings', 'brownOut'],
  ['scan', 'leds', 'voltages', 'wire', 'settings'],
];
