import type { ShiftRegister } from './shift-register.ts';

/** A PWM chain's grey-scale buffers, which a frame fills from OUT15 down (section 8). */
export class PwmBuffers {
  readonly values: Uint16Array;
  private readonly register: ShiftRegister;
  /** Per chip, the output that the next data latch is for. */
  private readonly next: Uint8Array;

  constructor(chips: number, register: ShiftRegister) {
    this.register = register;
    this.values = new Uint16Array(chips * 16);
    this.next = new Uint8Array(chips).fill(15);
  }

  dataLatch(chip: number): void {
    this.store(chip, this.next[chip]);
    this.next[chip] = (this.next[chip] - 1) & 15;
  }

  /** It takes the last word too, unless that has had a data latch of its own. */
  globalLatch(chip: number, takesWord: boolean): void {
    if (takesWord) this.store(chip, 0);
    this.next[chip] = 15;
  }

  reset(chip: number): void {
    this.values.fill(0, chip * 16, chip * 16 + 16);
    this.next[chip] = 15;
  }

  /** A long register holds all sixteen values, so it has no use for `output`. */
  private store(chip: number, output: number): void {
    const length = this.register.bitsOf(chip);
    if (length === 16) {
      this.values[chip * 16 + output] = this.register.read(chip);
      return;
    }
    const bits = length / 16;
    for (let each = 0; each < 16; each++) {
      this.values[chip * 16 + each] = this.register.read(chip, each * bits, bits);
    }
  }
}
