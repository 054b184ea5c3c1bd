/** The page's half of desk.ts: `navigator.serial` and `navigator.usb`, over the strict fake ports. */
import { FakeSerialPort } from '../transport/fake-serial-port.ts';
import { FakeUsbDevice } from '../transport/fake-usb-device.ts';

const listeners = new Map();
const handles = new Map();

/**
 * The app gives this bridge the time-outs of a real one, and counts them in ticks of an interval.
 * The emulator is far slower, so no tick comes while it is at work.
 */
let working = 0;
const { setInterval } = window;
window.setInterval = (tick, ms) => setInterval(() => working === 0 && tick(), ms);

function write(id, bytes) {
  working++;
  const written = window.askDesk('write', id, [...bytes]);
  const done = () => working--;
  written.then(() => window.askDesk('rest')).then(done, done);
  return written;
}

function farEnd(api, plug) {
  return async () => {
    const id = await window.askDesk('open', api, plug);
    return {
      listen: (listener) => (listeners.set(id, listener), void window.askDesk('listen', id)),
      write: (bytes) => write(id, bytes),
      close: () => (listeners.delete(id), window.askDesk('close', id)),
    };
  };
}

/** As in a browser, a device that is plugged in again is a new object. */
function handle(api, { plug, vendorId, productId }) {
  const key = `${api} ${plug}`;
  const getInfo = () => ({ usbVendorId: vendorId, usbProductId: productId });
  if (!handles.has(key)) {
    const Fake = api === 'serial' ? FakeSerialPort : FakeUsbDevice;
    handles.set(key, Object.assign(new Fake(farEnd(api, plug)), { vendorId, productId, getInfo }));
  }
  return handles.get(key);
}

for (const [api, list, request] of [
  ['serial', 'getPorts', 'requestPort'],
  ['usb', 'getDevices', 'requestDevice'],
]) {
  const manager = Object.assign(new EventTarget(), {
    [list]: async () => (await window.askDesk('granted', api)).map((each) => handle(api, each)),
    async [request]({ filters }) {
      if (!navigator.userActivation.isActive) throw new DOMException('', 'SecurityError');
      const picked = await window.askDesk('pick', api, filters);
      if (!picked) throw new DOMException('No port selected by the user.', 'NotFoundError');
      return handle(api, picked);
    },
  });
  Object.defineProperty(Navigator.prototype, api, { configurable: true, get: () => manager });
}

window.setImmediate = setTimeout;
window.hearDesk = (id, bytes) =>
  bytes ? listeners.get(id)?.data(Uint8Array.from(bytes)) : listeners.get(id)?.lost(new Error());
