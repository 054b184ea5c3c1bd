/** Thrown out of the emulation when the firmware stops running, by choice or by a fault. */
export class Halt extends Error {
  readonly mode: 'bootloader' | 'crashed';

  constructor(mode: 'bootloader' | 'crashed', message: string) {
    super(message);
    this.mode = mode;
  }
}

export function crash(reason: string): never {
  throw new Halt('crashed', `The virtual bridge stopped: ${reason}.`);
}
