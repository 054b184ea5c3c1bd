import type { Circuit } from './circuit.ts';
import type { Leds } from './leds.ts';
import type { TimingChecker } from './timing.ts';
import type { ModelSwitches } from './types.ts';

/** STP1612PW05, section 10: when the comparators are read, and when the status may be. */
const ST = { sampleNs: 500, leastNs: 1000 };
/** MBI5030, page 7: tEDD, between the two commands' falling edges of LE. */
const MACROBLOCK = { sampleNs: 425, leastNs: 425, mostNs: 575 };

/** A PWM chain's detect and read-status commands. */
export class PwmDetection {
  /** Per chip. */
  status: Uint16Array;
  /** When the comparators are next read. */
  sampleNs: number = Infinity;
  private beganNs: number = -Infinity;
  private readonly isMacroblock: boolean;
  private readonly isStrict: boolean;
  private readonly passesWhileOff: boolean;
  private readonly leds: Leds;
  private readonly timing: TimingChecker;

  constructor(circuit: Circuit, leds: Leds, timing: TimingChecker, switches: ModelSwitches) {
    this.status = new Uint16Array(circuit.chips.length);
    this.isMacroblock = circuit.chips[0].sheet.pwm === 'macroblock';
    this.isStrict = this.isMacroblock && switches.strictDetectionWindow === true;
    this.passesWhileOff = switches.offPwmOutputReads === 1;
    this.leds = leds;
    this.timing = timing;
  }

  begin(timeNs: number): void {
    this.beganNs = timeNs;
    this.sampleNs = timeNs + (this.isMacroblock ? MACROBLOCK : ST).sampleNs;
    this.leds.beginDetection();
  }

  sample(on: Uint16Array, rows: number): void {
    this.sampleNs = Infinity;
    this.status = this.isMacroblock ? this.leds.detectByTrickle(rows) : this.leds.detect(on, rows);
    if (this.passesWhileOff && !this.isMacroblock) {
      this.status = this.status.map((status, chip) => status | ~on[chip]);
    }
  }

  /** The times are those of the read command's LE. */
  read(leRoseNs: number, leFellNs: number): Uint16Array {
    const tookNs = (this.isMacroblock ? leFellNs : leRoseNs) - this.beganNs;
    const { leastNs } = this.isMacroblock ? MACROBLOCK : ST;
    this.timing.atLeast(leFellNs, 'tDEC', 'The detection', tookNs, leastNs);
    if (this.isStrict && tookNs > MACROBLOCK.mostNs) this.status.fill(0);
    return this.status;
  }
}
