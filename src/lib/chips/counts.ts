/** How a picture's counts cross the wire to chips that have their own PWM. */
import type { Op } from '../protocol/program.ts';
import type { FrameFormat } from './pwm/configuration.ts';
import {
  command,
  longFrame,
  PWM_COMMAND_CLOCKS,
  roundsFrame,
  type LongRegisterBits,
} from './pwm/wire.ts';

export type { LongRegisterBits };

const OUTPUTS = 16;
const WORD_BITS = 16;
const MAX_RUN_WORDS = 4096;

/** The exact ticks of bursts that each end in a command: see docs/protocol.md. */
export function latchedBurstTicks(ops: readonly Op[]): number {
  return ops.reduce((sum, op) => {
    if (op.op !== 'shift' && op.op !== 'fill') return sum;
    const rounds = op.op === 'shift' ? (op.rounds ?? 1) : 1;
    const words = op.op === 'shift' ? op.words.length / rounds : op.count;
    const runs = Math.ceil((words - 1) / MAX_RUN_WORDS);
    const start = op.op === 'fill' && words > 1 ? 2 : 0;
    return sum + rounds * (start + 5 * runs + 7 + 2 * WORD_BITS * words);
  }, 0);
}

export class CountFormat {
  readonly #format: FrameFormat;
  readonly #chips: number;
  readonly #longBits: LongRegisterBits;

  /** The likelier length of the long register is assumed until it has been measured. */
  constructor(format: FrameFormat, outputs: number, longBits: LongRegisterBits | null) {
    this.#format = format;
    this.#chips = Math.ceil(outputs / OUTPUTS);
    this.#longBits = format.depth === 12 ? (longBits ?? 256) : 256;
  }

  /** Chips past the last count get zeros. */
  frame(counts: Uint16Array): Op[] {
    const { depth, registerBits } = this.#format;
    const all = new Uint16Array(this.#chips * OUTPUTS);
    all.set(counts);
    return registerBits === 256
      ? longFrame(all, depth === 12, this.#longBits)
      : roundsFrame(all, depth === 12);
  }

  /** Once every register holds zeros, one more word is enough for a round. */
  zeros(): Op[] {
    if (this.#format.registerBits === 256) {
      return [command('global-latch', (this.#chips * this.#longBits) / WORD_BITS)];
    }
    const rounds = OUTPUTS - 2;
    const latchClocks = PWM_COMMAND_CLOCKS['data-latch'];
    return [
      command('data-latch', this.#chips),
      { op: 'shift', words: new Uint16Array(rounds), rounds, latchClocks },
      command('global-latch'),
    ];
  }
}
