/** One run of use: what is planted on the bench, what the driver is told, and what must then hold. */
import { expect } from 'vitest';
import { connect, SinkbenchError } from '../../src/lib/index.ts';
import { QUIET } from '../chain/support.ts';
import { startBench } from '../support/bench.ts';
import { FACTS, isPwm, isTi } from './parts.ts';
import { damagesData, dice, randomBoard } from './random-board.ts';

/** The models have their own R-EXT tables, and their meter's window is not a whole refresh. */
const MARGIN = 1.02;
const SDO_FAULTS = ['sdo-stuck', 'sdo-unwired'];

export class Run {
  bench;
  chain;
  wireFault = null;
  ledFaults = [];
  sag = [];
  knowsVoltages = true;
  /** A line that damages data has not been followed by a heartbeat over a sound one. */
  mayHoldWrongData = false;
  settings = {};
  story = [];
  #beat;

  constructor(seed: number) {
    this.seed = seed;
    this.die = dice(seed);
    Object.assign(this, randomBoard(this.die));
    this.isPwm = isPwm(this.board.chain[0].part);
    this.isWrongLength = this.realChain !== this.board.chain;
    this.hasActiveLow = this.board.chain.some(({ activeLow }) => activeLow);
  }

  get told() {
    return this.knowsVoltages ? this.board : { ...this.board, ledSupplyV: null, forwardV: null };
  }

  get real() {
    const { board, realChain: chain } = this;
    const last = board.leds.filter(({ chip }) => chip === board.chain.length);
    const more = last.map((led) => ({ ...led, chip: led.chip + 1 }));
    const leds = [...board.leds, ...more].filter(({ chip }) => chip <= chain.length);
    return { ...board, chain, leds };
  }

  get faults() {
    return [...(this.wireFault ? [this.wireFault] : []), ...this.ledFaults, ...this.sag];
  }

  get hasSdo() {
    return this.board.sdo === 'wired' && !SDO_FAULTS.includes(this.wireFault?.kind);
  }

  async start() {
    const { pick, chance, below } = this.die;
    const switches = {
      firstBit: pick(['early', 'late']),
      longRegisterAt12Bit: pick([256, 192]),
      longRegisterWord: pick(['first', 'last', 'ignored']),
      keyLatches: chance(0.5),
      offChannelReads: below(2),
      testsEarlierLatch: chance(0.5),
      testClocks: 1 + below(3),
      genericLatch: pick(['level', 'edge']),
      latchRestartsCounter: chance(0.5),
      autoSyncAfter: pick(['period', 'pulse']),
    };
    const { real: board, seed, faults } = this;
    this.mayHoldWrongData = damagesData(this.wireFault);
    const shape = { ...this.board, leds: undefined, realChips: board.chain.length };
    this.story.push(JSON.stringify(shape), JSON.stringify({ faults, ...switches }));
    this.bench = await startBench({ board, seed, switches, faults, rowResistors: true });
    await this.connect();
  }

  async connect() {
    const ticker = (tick) => ((this.#beat = tick), () => {});
    this.chain = await connect(await this.bench.open(), { board: this.told, ...QUIET, ticker });
  }

  /** A refusal is an answer. A time-out, a crash or a program that the bridge rejects is not. */
  async attempt(promise) {
    try {
      return await promise;
    } catch (error) {
      const kinds = ['unsafe', 'chain', 'cancelled', 'input'];
      if (!(error instanceof SinkbenchError && kinds.includes(error.kind))) throw error;
      this.story.push(`(${error.message})`);
    }
  }

  /** One heartbeat, and all that it sets off. */
  async heartbeat() {
    const { bridge } = this.chain;
    this.#beat();
    for (let seen = -1, sent = 0; seen < sent;) {
      seen = sent;
      const stop = bridge.onTraffic(() => sent++);
      for (let turn = 0; turn < 3; turn++) await bridge.status();
      stop();
    }
    this.mayHoldWrongData = damagesData(this.wireFault);
  }

  /** What the manual says no program can hold for as long as the cause lasts. */
  get beyondHelp() {
    const { wireFault, board, isWrongLength, hasSdo } = this;
    const kind = wireFault?.kind;
    const isUnseenLine = !hasSdo && ['line-limit', 'broken-link', 'clk-sdi-crossed'].includes(kind);
    const isDataLost =
      ['le-dead', 'broken-link', 'clk-sdi-crossed'].includes(kind) || wireFault?.maxClockHz < 1e5;
    const cannotBlank = board.oe === 'grounded' && isDataLost;
    const isUnseenLe =
      kind === 'le-dead' &&
      !(hasSdo && this.realChain.slice(wireFault.chip - 1).some(({ part }) => FACTS[part].sees));
    return {
      limit: isUnseenLine || isUnseenLe || (!hasSdo && isWrongLength) || cannotBlank,
      gain: isUnseenLine,
      ledRating:
        (kind === 'config-stuck' && isTi(this.realChain[wireFault.chip - 1].part)) ||
        (cannotBlank && this.hasActiveLow),
    };
  }

  async checkCurrent() {
    const { peakAverageMa, peakOutputMa, duty, ledMa } = await this.bench.snapshot();
    const { board, realChain, beyondHelp } = this;
    if (!beyondHelp.limit) {
      expect(peakAverageMa, 'supply').toBeLessThanOrEqual(
        (board.supplyLimitMa ?? Infinity) * MARGIN,
      );
    }
    if (beyondHelp.gain) return;
    const ledMaxMa = (!beyondHelp.ledRating && board.ledMaxMa) || Infinity;
    const ratedMa = realChain.flatMap(({ part }) =>
      Array(FACTS[part].outputs).fill(Math.min(FACTS[part].ratedMa, ledMaxMa) * MARGIN),
    );
    expect(peakOutputMa, 'one output').toBeLessThanOrEqual(Math.max(...ratedMa));
    const over = [...duty.keys()].filter(
      (at) => duty[at] && ledMa[at] > ratedMa[at % ratedMa.length],
    );
    expect(over, 'channels past their rating').toEqual([]);
  }

  checkVerdict({ level, channels, details, headline, findings }, clockHz: number) {
    const { wireFault, ledFaults, isWrongLength, isPwm } = this;
    this.story.push(`(${level}: ${headline})`);
    if (!this.knowsVoltages) {
      if (level === 'good') expect(details.join()).toMatch(/VLED was not given/);
      return;
    }
    const kind = wireFault?.kind;
    // A line that is good to the clock in use does no harm, and TI's gain cannot be read.
    const isHarmless =
      wireFault?.maxClockHz >= Math.min(clockHz, 2e6) || (kind === 'config-stuck' && !isPwm);
    if (ledFaults.length > 0 || isWrongLength || (wireFault && !isHarmless)) {
      expect(level, 'verdict').not.toBe('good');
    }
    // Until their time-out, chips with no PWCLK read exactly as if the LED supply were off.
    const common = findings.find(({ code }) => code === 'whole-chain');
    if (common && isPwm && kind?.startsWith('oe-')) {
      expect(common.causes.join()).toMatch(/PWCLK/);
      return;
    }
    const misjudged = this.channels.flatMap(({ address }, at) => {
      const isPlanted = ledFaults.some((fault) =>
        Object.keys(address).every((key) => fault[key] === address[key]),
      );
      const wrong = isPlanted ? ['good'] : ['faulty', 'intermittent'];
      return wrong.includes(channels[at]) ? [`${Object.values(address)} ${channels[at]}`] : [];
    });
    expect(misjudged.slice(0, 4), 'misjudged').toEqual([]);
  }
}
