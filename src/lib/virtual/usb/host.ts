import { DescriptorType, SetupRequest } from 'rp2040js';
import { SinkbenchError } from '../../errors.ts';
import type { Alarm } from '../mcu/clock.ts';
import type { Mcu } from '../mcu/mcu.ts';
import { IN } from '../mcu/usb-controller.ts';
import type { ControlRequest } from '../types.ts';
import { UsbBus, type BusOptions } from './bus.ts';

/** USB 2.0, 7.1.7 and 9.2.6. */
const WAIT_MS = { debounce: 100, reset: 20, address: 2, suspend: 3, request: 500 } as const;
const ATTACH_TRIES = 10;
const ADDRESS = 1;
const BULK = 2;
/** The request types of standard requests that send no data back. */
const TO = { device: 0, interface: 1, endpoint: 2 } as const;
const SET_INTERFACE = 11;

export interface BulkInterface {
  number: number;
  interfaceClass: number;
  in: number;
  out: number;
}

export interface HostEvents {
  /** A packet crossed the bus. */
  packet(): void;
  /** A promise has settled, so the host's code should run before any more time passes. */
  report(): void;
  /** The host has given the board something to do. */
  request(): void;
}

function bulkInterfacesOf(configuration: Uint8Array): BulkInterface[] {
  const found: BulkInterface[] = [];
  for (let at = 0; configuration[at] > 0; at += configuration[at]) {
    const [, type, endpoint, attributes, , interfaceClass] = configuration.subarray(at);
    if (type === DescriptorType.Interface) {
      found.push({ number: configuration[at + 2], interfaceClass, in: 0, out: 0 });
    }
    if (type === DescriptorType.Endpoint && (attributes & 3) === BULK) {
      found[found.length - 1][endpoint & IN ? 'in' : 'out'] = endpoint;
    }
  }
  return found.filter((each) => each.in && each.out);
}

/** What an operating system does for a device: enumeration, control transfers, and its loss. */
export class UsbHost {
  readonly bus: UsbBus;
  /** Empty unless the device is configured. */
  interfaces: BulkInterface[] = [];
  /** Told once, when the device leaves the bus. */
  readonly onLoss: Set<(error: SinkbenchError) => void> = new Set();
  private readonly mcu: Mcu;
  private readonly events: HostEvents;
  /** Each wait under way, with the way to fail it. */
  private readonly waits: Map<Alarm, (error: Error) => void> = new Map();
  private lost: SinkbenchError | null = null;
  private lastControl: Promise<unknown> = Promise.resolve();

  constructor(mcu: Mcu, options: BusOptions, events: HostEvents) {
    this.mcu = mcu;
    this.events = events;
    this.bus = new UsbBus(mcu.usb, mcu.clock, options, events);
    mcu.usb.onChange = () => {
      if (mcu.usb.attached) this.bus.poll();
      else if (this.interfaces.length) this.lose('The virtual bridge left the bus.');
    };
  }

  get busy(): boolean {
    return this.waits.size > 0 || this.bus.busy;
  }

  async plug(): Promise<void> {
    const { usb } = this.mcu;
    this.lost = null;
    for (let tries = 0; tries === 0 || !usb.attached; tries++) {
      if (tries === ATTACH_TRIES) throw new Error('It never attached to USB.');
      await this.wait(WAIT_MS.debounce);
    }
    usb.signal('reset');
    await this.wait(WAIT_MS.reset);
    await this.descriptor(DescriptorType.Device, 64);
    await this.control({ requestType: 0, request: SetupRequest.SetAddress, value: ADDRESS });
    await this.wait(WAIT_MS.address);
    if (usb.address !== ADDRESS) throw new Error('It did not take its USB address.');
    const [, , low, high, , value] = await this.descriptor(DescriptorType.Configration, 9);
    const configuration = await this.descriptor(DescriptorType.Configration, low | (high << 8));
    await this.control({ requestType: 0, request: SetupRequest.SetDeviceConfiguration, value });
    this.interfaces = bulkInterfacesOf(configuration);
  }

  /** With no sense of VBUS, an RP2040 sees a pulled cable as an idle bus, and so as a suspend. */
  async unplug(): Promise<void> {
    if (this.lost) return;
    this.lose('The virtual bridge was unplugged.');
    await this.wait(WAIT_MS.suspend);
    this.mcu.usb.signal('suspend');
    this.events.packet();
  }

  lose(message: string): void {
    const error = new SinkbenchError('disconnected', message);
    this.lost = error;
    this.interfaces = [];
    this.mcu.usb.loseHost();
    this.bus.reset(error);
    for (const [alarm, fail] of this.waits) {
      alarm.cancel();
      fail(error);
    }
    this.waits.clear();
    for (const listener of this.onLoss) listener(error);
    this.onLoss.clear();
  }

  transfer(endpoint: number, buffer: Uint8Array): Promise<Uint8Array> {
    if (this.lost) return Promise.reject(this.lost);
    this.events.request();
    return this.bus.transfer(endpoint, buffer);
  }

  control(request: ControlRequest): Promise<Uint8Array> {
    const result = this.lastControl.then(() =>
      this.bus.resetting(this.togglesResetBy(request), () => this.runControl(request)),
    );
    this.lastControl = result.catch(() => {});
    return result;
  }

  clearHalt(endpoint: number): Promise<unknown> {
    return this.control({
      requestType: TO.endpoint,
      request: SetupRequest.ClearFeature,
      index: endpoint,
    });
  }

  /** USB 2.0, 9.1.1.5 and 9.4.5. */
  private togglesResetBy({ requestType, request, index = 0 }: ControlRequest): number[] {
    if (requestType === TO.endpoint && request === SetupRequest.ClearFeature) return [index];
    const all = requestType === TO.device && request === SetupRequest.SetDeviceConfiguration;
    const one = requestType === TO.interface && request === SET_INTERFACE;
    return this.interfaces
      .filter(({ number }) => all || (one && number === index))
      .flatMap((each) => [each.in, each.out]);
  }

  private descriptor(type: DescriptorType, length: number): Promise<Uint8Array> {
    const request = SetupRequest.GetDescriptor;
    return this.control({ requestType: IN, request, value: type << 8, length });
  }

  private async runControl(control: ControlRequest): Promise<Uint8Array> {
    if (this.lost) throw this.lost;
    const { requestType, request, value = 0, index = 0 } = control;
    const direction = requestType & IN;
    const data = direction
      ? new Uint8Array(control.length ?? 0)
      : Uint8Array.from(control.data ?? []);
    const words = [value, index, data.length].flatMap((word) => [word & 0xff, word >> 8]);
    const timeOut = this.after(WAIT_MS.request, () => {
      const error = new SinkbenchError('timeout', 'The device did not answer a control request.');
      for (const endpoint of [0, IN]) this.bus.cancel(endpoint, error);
    });
    try {
      this.bus.setup(Uint8Array.of(requestType, request, ...words));
      const result = data.length ? await this.transfer(direction, data) : data;
      await this.transfer(data.length ? direction ^ IN : IN, new Uint8Array(0));
      return result;
    } finally {
      timeOut.cancel();
      this.waits.delete(timeOut);
    }
  }

  private wait(ms: number): Promise<void> {
    return new Promise((resolve, reject) => this.after(ms, resolve, reject));
  }

  private after(ms: number, action: () => void, fail: (error: Error) => void = () => {}): Alarm {
    const alarm = this.mcu.clock.createAlarm(() => {
      this.waits.delete(alarm);
      action();
      this.events.report();
    });
    alarm.schedule(ms * 1e6);
    this.waits.set(alarm, fail);
    this.events.request();
    return alarm;
  }
}
