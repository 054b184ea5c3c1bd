/** In words: why some LEDs are unknown and the way round it, and what a pass took on trust. */
import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { nameChips } from '../chain/problems.ts';
import { plural } from '../units.ts';
import { isFault, type Assessment } from './assessment.ts';
import { channelList } from './reports/report.ts';
import type { Evidence } from './reports/schema.ts';
import type { Doubt, Verdict } from './types.ts';
import { voltageAdvice, volts } from './voltage-advice.ts';

export type Words = Pick<Verdict, 'details' | 'steps'>;

const BY_SIGHT = 'Check the untested LEDs by eye or with the camera.';
export const GIVE_VOLTAGES =
  'Give VLED and each colour’s forward voltage, and the verdict will say which VLED tests them.';

function partsOf(board: Board, channels: readonly number[]): string {
  const geometry = geometryOf(board);
  return [...new Set(channels.map((channel) => geometry.chipOf(channel).part))].join(' and ');
}

export function doubtWords(
  { settings, sight }: Evidence,
  { board, doubts, physics, readings }: Assessment,
): Words & Pick<Verdict, 'testAtV'> {
  const details: string[] = [];
  const steps: string[] = [];
  const say = (channels: number[], text: (leds: string) => string, step?: string): void => {
    if (channels.length === 0) return;
    details.push(text(plural(channels.length, 'LED')));
    if (step) steps.push(step);
  };
  const of = (doubt: Doubt): number[] => doubts.get(doubt) ?? [];
  const list = (channels: number[]): string => channelList(board, channels);
  const at = `at a VLED of ${volts(board.ledSupplyV ?? 0)}`;

  const high = of('false-short').filter((channel) => physics.knows(channel));
  const lit = of('false-short').filter((channel) => !physics.knows(channel));
  const low = of('starved');
  const isBlind = (channel: number): boolean => physics.windowOf(channel).seesShortV === Infinity;
  const blind = of('short-unseen').filter(isBlind);
  const hidden = of('short-unseen').filter((channel) => !isBlind(channel));
  const plain = of('no-detection');
  const plainChips = [...new Set(plain.map((channel) => geometryOf(board).chipOf(channel).number))];
  const failing = (channels: number[]): string => {
    const some = channels.filter((channel) => isFault(readings[channel]));
    return some.length > 0 ? ` So it proves nothing that these failed: ${list(some)}.` : '';
  };

  const curable = [...high, ...low, ...hidden];
  const advice = curable.length > 0 ? voltageAdvice(board, settings, curable) : null;
  if (advice) steps.push(advice.step);
  say(high, (leds) => `${leds} can read as shorted while healthy, ${at}.${failing(high)}`);
  say(low, (leds) => `${leds} can lack the headroom to draw current, ${at}.${failing(low)}`);
  say(
    lit,
    () => `${list(lit)}: lit, yet read as shorted. VLED is probably too high to test them.`,
    GIVE_VOLTAGES,
  );
  say(
    hidden,
    (leds) => `${leds} conducted, but ${at} a short might not reach the chip’s threshold.`,
    BY_SIGHT,
  );
  say(
    blind,
    (leds) => `${leds} conducted, but the ${partsOf(board, blind)} cannot detect a shorted LED.`,
    'Check for dark LEDs by eye or with the camera: one that conducts and is dark is shorted.',
  );
  say(
    plain,
    (leds) =>
      `${nameChips(plainChips)} (${partsOf(board, plain)}): no error detection, so ${leds} went untested.`,
    BY_SIGHT,
  );
  say(of('unread'), (leds) => `${leds} could not be read.`, BY_SIGHT);
  say(
    of('unseen'),
    (leds) => `${leds} could not be seen: ${list(of('unseen'))}.`,
    sight?.by === 'eye' ? 'Look at every pattern.' : 'Bring every LED into view, and check again.',
  );
  details.push(...(sight?.remarks ?? []));
  return { details, steps, testAtV: advice?.testAtV ?? null };
}

export function assumptionsOf(
  { scan, sight }: Evidence,
  { board, physics, readings }: Assessment,
): string[] {
  if (sight) {
    return scan && !scan.problem
      ? []
      : ['Nothing was measured: a wrong current or a joint that comes and goes would not show.'];
  }
  const read = [...readings.keys()].filter((channel) => readings[channel] === 'good');
  const windows = [...new Set(read.map((channel) => physics.windowOf(channel)))];
  const shortsV = windows.map(({ seesShortV }) => seesShortV).filter(Number.isFinite);
  const leastV = Math.ceil(10 * Math.max(0, ...shortsV) - 1e-6) / 10;
  return [
    board.ledSupplyV === null &&
      shortsV.length > 0 &&
      `VLED was not given. This pass assumes at least ${volts(leastV)}, and no other resistor in series: with less, a shorted LED passes too.`,
    read.some((channel) => geometryOf(board).forwardRangeOf(channel) === null) &&
      'The forward voltage was not given, so this pass assumes that VLED leaves each LED enough headroom.',
    board.rows?.off === null &&
      'The rows cannot all be switched off, so this pass assumes that none is stuck on.',
    'A scan cannot see one shorted LED in a long string, an LED that conducts but is dim, or outputs or rows that are bridged. A check by eye or with the camera can.',
  ].filter((text) => text !== false);
}
