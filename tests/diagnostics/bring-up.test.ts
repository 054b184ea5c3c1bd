import { expect, test } from 'vitest';
import { bringUpReport, bringUpText } from '../../src/lib/diagnostics/bring-up/report.ts';
import { BringUp } from '../../src/lib/diagnostics/bring-up/run.ts';
import { STEPS } from '../../src/lib/diagnostics/bring-up/steps.ts';
import { boardRig } from '../chain/support.ts';
import { chainOf, directRows } from './boards.ts';

const ONE_CHIP = { chain: chainOf('STP16DPS05') };

/** A check on the firmware and the models, with a user who sees what the models light. */
async function desk(board, more = {}) {
  const { bench, chain, heartbeat } = await boardRig(board, more);
  const duty = async () => [...(await bench.snapshot()).duty];
  const lit = async () => (await duty()).flatMap((share, at) => (share > 0 ? [at] : []));
  const silences = [];
  const channels = (await duty()).length;
  const host = {
    board: chain.state.board,
    drive: chain.state.drive,
    bridge: chain.bridge,
    chain,
    virtual: true,
    link: 'Emulated USB',
    bundledFirmware: chain.bridge.info.firmwareVersion,
    show: (levels) => chain.show(levels ?? new Uint16Array(channels)),
    async fallSilent(ms) {
      const before = await lit();
      await bench.idle(ms);
      silences.push([before, await lit()]);
    },
  };
  const run = new BringUp(host, () => {});
  chain.bridge.onTraffic((entry) => run.record(entry));
  /** Acts, waits until the user is needed again, and tells where. */
  async function act(action) {
    action();
    do await new Promise((resolve) => setTimeout(resolve, 2));
    while (run.state.phase === 'working');
    return `${STEPS[run.state.index].id} ${run.state.phase}`;
  }
  const about = { app: '1', browser: 'Node', notes: 'Two\n5. Probe: passed', events: [] };
  return {
    ...{ bench, host, run, duty, lit, silences, heartbeat, act },
    open: (id) => act(() => run.open(STEPS.findIndex((step) => step.id === id))),
    start: () => act(() => run.start()),
    next: () => act(() => run.next()),
    say: (label) =>
      act(() => run.answer(run.state.question.choices.find((c) => c.label === label))),
    last: (id) => run.state.attempts[STEPS.findIndex((step) => step.id === id)].at(-1),
    report: () => bringUpReport(run.state.attempts, null, about),
  };
}

const outcomes = ({ steps }) => Object.fromEntries(steps.map(({ id, outcome }) => [id, outcome]));

// The browser test walks the same path in every run.
test.runIf(process.env.LONG)('a sound board passes every step that applies', async () => {
  const { bench, run, duty, lit, silences, heartbeat, ...user } = await desk(ONE_CHIP);
  expect(await user.open('bridge')).toBe('pulls ready');
  await bench.setFaults([{ kind: 'sdo-unwired' }]);
  expect(await user.start()).toBe('dark ready');
  await bench.setFaults([]);
  expect(await user.start()).toBe('dark asking');
  expect(await lit()).toEqual([]);

  expect(await user.say('Yes')).toBe('levels asking');
  expect(run.state.expected).toMatch(
    /OUT0, pin 5 is bright.*OUT1, .*dimmer.*OUT15, pin 20 is faint/,
  );
  const shares = await duty();
  expect(await lit()).toEqual([0, 1, 15]);
  expect(shares[1] / shares[0]).toBeCloseTo(1 / 4, 1);
  expect(shares[15] / shares[0]).toBeCloseTo(1 / 16, 1);

  expect(await user.say('Yes')).toBe('pulled ready');
  expect(await lit()).toEqual([]);
  expect(run.state.instruction).toContain('OUT5, pin 10');
  // Neither no LED nor the wrong LED will do.
  expect(await user.start()).toBe('pulled halted');
  await bench.setFaults([{ kind: 'open', chip: 1, output: 10 }]);
  await user.open('pulled');
  await user.start();
  expect(user.last('pulled')).toMatchObject({ summary: expect.stringContaining('OUT10') });
  await bench.setFaults([{ kind: 'open', chip: 1, output: 5 }]);
  await user.open('pulled');
  expect(await user.start()).toBe('failsafe ready');

  expect(await user.start()).toBe('failsafe asking');
  expect(silences).toEqual([[[0], []]]);
  await heartbeat();
  expect(await lit()).toEqual([0]);
  expect(await user.say('Yes')).toBe('failsafe ended');
  expect(await lit()).toEqual([]);

  const report = user.report();
  expect(report.summary).toBe('9 passed, 2 skipped');
  expect(outcomes(report)).toMatchObject({ loop: 'skipped', rows: 'skipped' });
  expect(report.steps[8].attempts.map(({ outcome }) => outcome)).toEqual([
    'failed',
    'failed',
    'passed',
  ]);
  // The probe's pattern opens with b2d9, and comes back one chip later.
  const probe = user.last('probe').traffic.find(({ label }) => label === 'Probe the length');
  expect(probe.read).toMatch(/^0000b2d9/);
  const text = bringUpText(report);
  expect(text.split('\n')[1]).toMatch(/^VIRTUAL BENCH/);
  expect(text).toContain(`Sent: ${probe.sent}`);
  expect(text).toContain('7. Rows: skipped');
});

test('a planted fault fails its step with the cause, and giving up does not hide it', async () => {
  const { bench, host, ...user } = await desk(ONE_CHIP);
  await user.open('pulls');
  expect(await user.start()).toBe('pulls halted');

  await bench.setFaults([{ kind: 'sdo-stuck', level: 1 }]);
  expect(await user.open('probe')).toBe('probe halted');
  expect(user.last('probe').summary).toContain('SDO is stuck high');
  expect(user.last('probe').causes[0]).toContain('GP6');

  await bench.setFaults([{ kind: 'open', chip: 1, output: 3 }]);
  expect(await user.open('scan')).toBe('scan halted');
  expect(user.last('scan').observed.join()).toContain('OUT3, pin 8');

  await bench.setFaults([{ kind: 'line-limit', maxClockHz: 2.5e6 }]);
  expect(await user.open('link')).toBe('link halted');
  expect(user.last('link').summary).toContain('damaged at 3');

  await bench.setFaults([]);
  host.fallSilent = async () => {};
  await user.next();
  expect(await user.start()).toBe('failsafe halted');
  await user.open('failsafe');
  await user.next();

  const report = user.report();
  expect(report.summary).toBe('5 failed, 6 not run');
  expect(bringUpText(report)).not.toMatch(/^\d+\. .*: passed$/m);
});

test('a scanned board without SDO skips the reads, and an interrupted step goes dark', async () => {
  const board = { chain: chainOf('STP16CP05'), sdo: 'unwired', rows: directRows(['GP7', 'GP8']) };
  const { run, lit, ...user } = await desk(board);
  expect(await user.open('probe')).toBe('levels asking');
  expect(await user.say('Nothing is lit')).toBe('levels halted');
  expect(await user.next()).toBe('rows asking');
  expect(await lit()).toEqual([0, 17]);
  expect(await user.act(() => run.interrupt('Blackout'))).toBe('rows halted');
  await expect.poll(lit).toEqual([]);
  expect(await user.next()).toBe('failsafe ready');
  run.stop();
  expect(user.last('link').summary).toContain('SDO is not wired');
  expect(user.report().summary).toBe('1 failed, 1 interrupted, 4 skipped, 5 not run');
});

test('a wire from GP3 to GP6 passes the loop, and its absence is named', async () => {
  const { bench, host, ...user } = await desk(ONE_CHIP);
  Object.assign(host, { virtual: false, chain: null, show: async () => {} });
  bench.model.sdo = () => null;
  await user.open('loop');
  expect(await user.start()).toBe('loop halted');
  expect(user.last('loop').causes[0]).toContain('Nothing drives GP6');
  bench.model.sdo = () => Number(bench.board.mcu.gpio[3].outputValue);
  await user.open('loop');
  expect(await user.start()).toBe('dark ready');
  expect(await user.start()).toBe('dark ready');
  expect(bringUpText(user.report())).toMatch(/^.*\nSteps: 1 passed, 10 not run/);
});
