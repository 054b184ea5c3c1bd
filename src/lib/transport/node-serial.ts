import { readSync, statSync, writeSync } from 'node:fs';
import type { SerialPort } from 'serialport';
import { messageOf, SinkbenchError } from '../errors.ts';
import { pathHasBridgeId } from './node-usb-id.ts';
import { DIALOUT_HINT, IN_USE_HINT, UDEV_HINT } from './open-help.ts';
import { BAUD_RATE, PipeTransport, type Pipe } from './pipe.ts';
import type { Transport } from './transport.ts';

type Port = Awaited<ReturnType<typeof SerialPort.binding.open>>;
type PosixPort = Extract<Port, { poller: unknown }>;

const READ_BYTES = 64 * 1024;
/** libuv's UV_READABLE | UV_WRITABLE. */
const BOTH_EVENTS = 3;
const FIND_HINT =
  'The bridge is usually /dev/ttyACM0 on Linux, /dev/cu.usbmodem… on macOS, and a COM port on Windows.';

async function release(port: Port): Promise<void> {
  // With bytes unsent, closing a terminal would wait up to 30 s for them.
  await port.flush().catch(() => {});
  await port.close();
}

function windowsPipe(port: Port): Pipe {
  const buffer = Buffer.alloc(READ_BYTES);
  return {
    maxWrites: 1,
    async read() {
      const { bytesRead } = await port.read(buffer, 0, buffer.length);
      return new Uint8Array(buffer.subarray(0, bytesRead));
    },
    write: (bytes) => port.write(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)),
    release: () => release(port),
  };
}

/**
 * Uses the descriptor itself, for two faults in serialport 13's own read and write: the read spins
 * for ever on a terminal that has hung up, and each one's wait cancels the other's.
 */
function posixPipe(port: PosixPort): Pipe {
  const { poller } = port;
  const buffer = new Uint8Array(READ_BYTES);

  async function whenReady(
    event: 'readable' | 'writable',
    transfer: (fd: number) => number,
  ): Promise<number> {
    for (;;) {
      await new Promise<void>((resolve, reject) => {
        if (!port.isOpen) throw new Error('The port is closed.');
        poller.once(event, (error: Error | null) => (error ? reject(error) : resolve()));
        if (poller.listenerCount('readable') && poller.listenerCount('writable')) {
          poller.poll(BOTH_EVENTS);
        }
      });
      try {
        return transfer(port.fd!);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
      }
    }
  }

  return {
    // A write ends once the system has the bytes, and its driver keeps several transfers in flight.
    maxWrites: 1,
    async read() {
      const length = await whenReady('readable', (fd) => readSync(fd, buffer));
      if (length === 0) throw new Error('The port hung up.');
      return buffer.slice(0, length);
    },
    async write(bytes) {
      for (let sent = 0; sent < bytes.length;) {
        sent += await whenReady('writable', (fd) => writeSync(fd, bytes, sent));
      }
    },
    release: () => release(port),
  };
}

function openError(path: string, cause: unknown): SinkbenchError {
  const refuse = (why: string, hints: string[]): SinkbenchError =>
    new SinkbenchError('open', `${path} ${why}`, hints, cause);
  const text = messageOf(cause);
  if (/no such file|not found/i.test(text)) {
    return refuse('does not exist.', [
      FIND_HINT,
      'If no port appears, try another cable (some only charge), and check that the Pico has the firmware.',
    ]);
  }
  if (/permission denied/i.test(text)) {
    return refuse('is not open to this user.', [DIALOUT_HINT, UDEV_HINT]);
  }
  if (/cannot lock|busy|access denied/i.test(text)) return refuse('is in use.', [IN_USE_HINT]);
  if (/inappropriate ioctl|not a device/i.test(text)) {
    return refuse('is not a serial port.', [FIND_HINT]);
  }
  return refuse(`would not open as a serial port: ${text}`, [FIND_HINT]);
}

/** Opens a serial port or a pseudo-terminal by its path. */
export async function openNodeSerial(path: string): Promise<Transport> {
  let port: Port;
  try {
    // A mistyped path must not have frames written into somebody's file.
    if (process.platform !== 'win32' && !statSync(path).isCharacterDevice()) {
      throw new Error('it is not a device.');
    }
    // Loaded late: it is a native module, and nothing else in the package needs it.
    const { SerialPort } = await import('serialport');
    port = await SerialPort.binding.open({ path, baudRate: BAUD_RATE });
  } catch (cause) {
    throw openError(path, cause);
  }
  // Opening has raised DTR, on every system.
  const pipe = 'poller' in port ? posixPipe(port) : windowsPipe(port);
  return new PipeTransport({ ...pipe, hasBridgeId: () => pathHasBridgeId(path) });
}
