/** Transports that go wrong on purpose, wrapped around a good one. */
import { seededRandom } from '../../src/lib/random.ts';
import type { Transport } from '../../src/lib/transport/transport.ts';

type Direction = 'out' | 'in';
/** Turns one chunk into the chunks that get through. */
type Filter = (bytes: Uint8Array, direction: Direction) => Uint8Array[];

export function filtered(inner: Transport, filter: Filter): Transport {
  return {
    slowdown: inner.slowdown,
    listen: ({ data, lost }) =>
      inner.listen({ data: (bytes) => filter(bytes, 'in').forEach((piece) => data(piece)), lost }),
    write: async (bytes) => {
      await Promise.all(filter(bytes, 'out').map((piece) => inner.write(piece)));
    },
    close: () => inner.close(),
  };
}

/** What ModemManager sends to a new serial port. */
const AT_COMMANDS = ['AT\r', 'AT+GCAP\r', 'ATE1 E0\r', '~\0x\u00f0~'].map((text) =>
  Uint8Array.from(Buffer.from(text, 'latin1')),
);

/** Harms about this share of chunks, and splits them all. `harms` counts each kind done. */
export function noise(seed: number, share: number) {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const history: Record<Direction, Uint8Array[]> = { out: [], in: [] };
  const harms: Record<string, number> = {};

  const filter: Filter = (bytes, direction) => {
    const at = below(bytes.length);
    const [head, tail] = [bytes.slice(0, at), bytes.slice(at)];
    const run = 1 + below(Math.min(tail.length, 70));
    const earlier = history[direction];
    earlier.push(bytes.slice());
    if (random() >= share) return [head, tail];
    const kinds = {
      'drop all': () => [],
      'drop some': () => [head, tail.slice(run)],
      flip: () => [head, tail.map((byte, index) => (index ? byte : byte ^ (1 << below(8))))],
      'repeat all': () => [bytes, bytes],
      'repeat some': () => [head, tail.slice(0, run), tail],
      'repeat late': () => [bytes, earlier[below(earlier.length)]],
      'AT command': () => [head, AT_COMMANDS[below(AT_COMMANDS.length)], tail],
    };
    const [kind, harm] = Object.entries(kinds)[below(Object.keys(kinds).length)];
    harms[`${kind} ${direction}`] = (harms[`${kind} ${direction}`] ?? 0) + 1;
    return harm();
  };
  return { filter, harms };
}
