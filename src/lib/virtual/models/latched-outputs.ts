import { lowestOne } from './bits.ts';
import type { Circuit } from './circuit.ts';
import type { Leds, Load } from './leds.ts';
import type { OutputState } from './spans.ts';

/** On-off outputs while OE is low, or for half the time while it is a square wave. */
export class LatchedOutputs implements OutputState {
  readonly periodTicks: number = 0;
  /** One mask per chip. */
  readonly on: Uint16Array;
  private readonly circuit: Circuit;
  readonly share: number;
  private known: Load | null = null;
  private knownRows: number = 0;
  private knownRevision: number = 0;

  constructor(circuit: Circuit, on: Uint16Array, share: number) {
    this.circuit = circuit;
    this.on = on;
    this.share = share;
  }

  /** Also notes the peak, since these outputs draw all their current at once. */
  load(leds: Leds, rows: number): Load {
    if (!this.known || rows !== this.knownRows || leds.revision !== this.knownRevision) {
      this.known = leds.load(this.on, rows);
      this.knownRows = rows;
      this.knownRevision = leds.revision;
    }
    const { known, share } = this;
    leds.notePeak(known);
    return share === 1 ? known : { ...known, totalMa: known.totalMa * share };
  }

  addLitNs(litNs: Float64Array, ns: number): void {
    const { on, circuit } = this;
    for (let chip = 0; chip < on.length; chip++) {
      const { first } = circuit.chips[chip];
      for (let rest = on[chip]; rest; rest &= rest - 1)
        litNs[first + lowestOne(rest)] += ns * this.share;
    }
  }
}
