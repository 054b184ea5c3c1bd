import { BasePeripheral } from 'rp2040js';
import { blockSize, decodeBlock, UF2Flags } from 'uf2';
import { messageOf, SinkbenchError } from '../../errors.ts';

export const FLASH_BASE = 0x10000000;
const FLASH_BYTES = 2 * 1024 * 1024;
const RP2040_FAMILY = 0xe48bff56;

/** The flash contents that copying this UF2 file to a Pico would leave. */
export function flashOfUf2(uf2: Uint8Array): Uint8Array {
  try {
    if (uf2.length === 0) throw new Error('It is empty.');
    const blocks = [];
    for (let at = 0; at < uf2.length; at += blockSize) {
      blocks.push(decodeBlock(uf2.subarray(at, at + blockSize)));
    }
    let size = 0;
    for (const { flags, boardFamily, flashAddress, payload } of blocks) {
      if (!(flags & UF2Flags.familyIDPresent) || boardFamily !== RP2040_FAMILY) {
        throw new Error('It is for another processor, or names none.');
      }
      size = Math.max(size, flashAddress - FLASH_BASE + payload.length);
      if (flashAddress < FLASH_BASE || size > FLASH_BYTES) throw new Error('It is not for flash.');
    }
    const flash = new Uint8Array(size).fill(0xff);
    for (const { flashAddress, payload } of blocks) flash.set(payload, flashAddress - FLASH_BASE);
    return flash;
  } catch (error) {
    const message = `The firmware is not an RP2040 UF2 image. ${messageOf(error)}`;
    throw new SinkbenchError('input', message, [], error);
  }
}

const SSI = { ENABLE: 0x08, STATUS: 0x28, DATA: 0x60 } as const;
const TX_READY = 0b0110;
const RX_READY = 0b1000;
const READ_STATUS_2 = 0x35;
const QUAD_ENABLED = 0x02;
const READ_UNIQUE_ID = 0x4b;
/** The command and four dummy bytes come before the id. */
const UNIQUE_ID_AT = 5;

/** The SSI with a W25Q16 behind it, as far as the unique id and the second-stage loader need. */
export class FlashPort extends BasePeripheral {
  private sent: number[] = [];
  private received: number[] = [];

  uniqueIdByte(index: number): number {
    return 'VIRTUAL1'.charCodeAt(index) || 0;
  }

  endCommand(): void {
    this.sent = [];
    this.received = [];
  }

  override readUint32(offset: number): number {
    if (offset === SSI.STATUS) return TX_READY | (this.received.length ? RX_READY : 0);
    return offset === SSI.DATA ? (this.received.shift() ?? 0) : 0;
  }

  override writeUint32(offset: number, value: number): void {
    if (offset === SSI.ENABLE) this.endCommand();
    if (offset !== SSI.DATA) return;
    const index = this.sent.push(value) - 1;
    const [command] = this.sent;
    if (command === READ_UNIQUE_ID) this.received.push(this.uniqueIdByte(index - UNIQUE_ID_AT));
    else this.received.push(command === READ_STATUS_2 ? QUAD_ENABLED : 0);
  }
}
