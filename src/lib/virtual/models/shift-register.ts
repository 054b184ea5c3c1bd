/**
 * Every chip's shift register, end to end in one ring, so that a clock costs the same on any
 * length of chain. Chips count from 0, and a chip's bit 0 is the one next to its SDI.
 */
export class ShiftRegister {
  /** The chips whose SDI reads low. */
  cutInputs: readonly number[] = [];
  private readonly chips: number;
  /** Where each chip starts, and then the whole length. */
  private starts: Uint32Array;
  private ring: Uint8Array = new Uint8Array(0);
  private mask: number = 0;
  private head: number = 0;
  private deferred: { chip: number; word: number; offset: number }[] = [];

  constructor(lengths: readonly number[]) {
    this.chips = lengths.length;
    this.starts = new Uint32Array(this.chips + 1);
    this.resize((chip) => lengths[chip]);
  }

  get lastBit(): number {
    return this.ring[(this.head + this.starts[this.chips] - 1) & this.mask];
  }

  bitsOf(chip: number): number {
    return this.starts[chip + 1] - this.starts[chip];
  }

  clock(bit: number): void {
    this.head = (this.head - 1) & this.mask;
    this.ring[this.head] = bit;
    for (let i = 0; i < this.cutInputs.length; i++) {
      this.ring[(this.head + this.starts[this.cutInputs[i]]) & this.mask] = 0;
    }
    if (this.deferred.length > 0) {
      for (const { chip, word, offset } of this.deferred) this.write(chip, word, offset);
      this.deferred = [];
    }
  }

  read(chip: number, offset: number = 0, bits: number = 16): number {
    const { ring, mask } = this;
    const from = this.head + this.starts[chip] + offset;
    let word = 0;
    for (let bit = 0; bit < bits; bit++) word |= ring[(from + bit) & mask] << bit;
    return word;
  }

  write(chip: number, word: number, offset: number = 0): void {
    const from = this.head + this.starts[chip] + offset;
    const bits = Math.min(16, this.bitsOf(chip));
    for (let bit = 0; bit < bits; bit++) this.ring[(from + bit) & this.mask] = (word >> bit) & 1;
  }

  /** The chip takes this word at the next clock, in place of shifting. */
  writeAtNextClock(chip: number, word: number, offset: number = 0): void {
    this.deferred.push({ chip, word, offset });
  }

  clear(chip: number): void {
    for (let offset = 0; offset < this.bitsOf(chip); offset += 16) this.write(chip, 0, offset);
    this.deferred = this.deferred.filter((load) => load.chip !== chip);
  }

  /** Each chip keeps the bits nearest its SDI, and new ones are zero. */
  resize(bitsOf: (chip: number) => number): void {
    const starts = new Uint32Array(this.chips + 1);
    for (let chip = 0; chip < this.chips; chip++) starts[chip + 1] = starts[chip] + bitsOf(chip);
    if (starts.every((start, chip) => start === this.starts[chip])) return;
    const ring = new Uint8Array(2 ** Math.ceil(Math.log2(starts[this.chips])));
    for (let chip = 0; chip < this.chips; chip++) {
      const kept = Math.min(this.bitsOf(chip), bitsOf(chip));
      for (let bit = 0; bit < kept; bit++) ring[starts[chip] + bit] = this.read(chip, bit, 1);
    }
    this.deferred = this.deferred.filter((load) => load.offset < bitsOf(load.chip));
    this.starts = starts;
    this.ring = ring;
    this.mask = ring.length - 1;
    this.head = 0;
  }
}
