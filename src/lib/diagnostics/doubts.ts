/** In words: why some LEDs are unknown and the way round it, and what a pass took on trust. */
import { geometryOf } from '../board/geometry.ts';
import { writeOutputList } from '../board/output-list.ts';
import type { Board } from '../board/types.ts';
import { nameChips } from '../chain/problems.ts';
import { chipCurrentMa } from '../chain/safety.ts';
import { readRanges } from '../ranges.ts';
import { plural } from '../units.ts';
import { isFault, type Assessment } from './assessment.ts';
import { Physics } from './physics.ts';
import { channelList } from './reports/report.ts';
import type { Evidence } from './reports/schema.ts';
import type { Doubt, Verdict } from './types.ts';
import { GIVE_VOLTAGES, voltageAdvice, volts } from './voltage-advice.ts';

export type Words = Pick<Verdict, 'details' | 'steps'>;

const BY_SIGHT = 'Check the untested LEDs by eye or with the camera.';
/** How many LEDs a limit may be raised to light together. More bound the supply's sag better. */
const LOAD_RATIOS = [4, 8, 16];
const GIVE_CURRENT =
  'Give R-EXT: without it, the verdict allows for any current that the part can draw.';
const INTO_VIEW = 'Give every LED a place in the layout and a clear view, or check these by eye.';
const SPARE_OUTPUTS = 'If a row register’s other outputs have no LED, mark them as not fitted:';

function partsOf(board: Board, channels: readonly number[]): string {
  const geometry = geometryOf(board);
  return [...new Set(channels.map((channel) => geometry.chipOf(channel).part))].join(' and ');
}

function chipsOf(board: Board, channels: readonly number[]): string {
  const geometry = geometryOf(board);
  const numbers = [...new Set(channels.map((channel) => geometry.chipOf(channel).number))];
  return `${nameChips(numbers.sort((a, b) => a - b))} (${partsOf(board, channels)})`;
}

/** Those on a chip that selects rows, as a list for `notFitted`. A list of LEDs leaves none over. */
function spareOutputs(board: Board, channels: readonly number[]): string {
  if (board.leds) return '';
  const geometry = geometryOf(board);
  const registers = geometry.rowLines.flatMap((line) =>
    'position' in line ? geometry.chipOf(line.position) : [],
  );
  const spare = channels.filter((channel) => registers.includes(geometry.chipOf(channel)));
  const positions = [...new Set(spare.map((channel) => channel % geometry.bits))];
  const addresses = positions.map((position) => geometry.addressOf(position));
  return writeOutputList(addresses.map(({ chip, output }) => ({ chip, output })));
}

/** Where it is the supply limit that keeps a scan's loads small. */
function higherLimit(
  { settings }: Evidence,
  { board, physics }: Assessment,
  channels: readonly number[],
): string[] {
  const geometry = geometryOf(board);
  const inRows = Array<number>(geometry.rows).fill(0);
  let mostMa = 0;
  for (const channel of channels) {
    const chip = geometry.chipOf(channel);
    inRows[Math.floor(channel / geometry.bits)]++;
    // A gain that cannot be read back counts as the power-on one.
    const unprovenMa = chip.facts.configuration ? 0 : chipCurrentMa(chip);
    mostMa = Math.max(mostMa, physics.windowOf(channel).currentMa ?? 0, unprovenMa ?? 0);
  }
  const ratios = LOAD_RATIOS.filter((ratio) => ratio <= Math.max(...inRows));
  const isEnough = (ratio: number): boolean => {
    const then = new Physics(board, settings, ratio);
    return channels.every((channel) => !then.doubtOfPass(channel));
  };
  const limitMa = Math.ceil((ratios.find(isEnough) ?? ratios.at(-1) ?? 0) * mostMa);
  return limitMa > (board.supplyLimitMa ?? Infinity)
    ? [`If the supply can bear it, raise its limit to ${limitMa} mA, and scan again.`]
    : [];
}

function mixesMakers(board: Board): boolean {
  const methods = geometryOf(board).chips.flatMap(({ facts }) => facts.detection?.method ?? []);
  return new Set(methods).size > 1;
}

export function doubtWords(
  evidence: Evidence,
  assessment: Assessment,
): Words & Pick<Verdict, 'testAtV'> {
  const { scan, sight } = evidence;
  const { board, doubts, findings, physics, readings, sags } = assessment;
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
  const sighted = of('short-unseen').filter((channel) => !isBlind(channel));
  const [hidden, few] = physics.boundsSag ? [sighted, []] : [[], sighted];
  const isPlain = (channel: number): boolean => !geometryOf(board).chipOf(channel).facts.detection;
  const plain = of('no-detection').filter(isPlain);
  const activeLow = of('no-detection').filter((channel) => !isPlain(channel));
  const spare = spareOutputs(board, of('no-detection'));
  const unread = of('unread');
  const failing = (channels: number[]): string => {
    const some = channels.filter((channel) => isFault(readings[channel]));
    return some.length > 0 ? ` These failed, but may be sound: ${list(some)}.` : '';
  };

  const curable = [...high, ...low, ...hidden];
  const advice = curable.length > 0 ? voltageAdvice(board, physics, curable) : null;
  if (advice) steps.push(advice.step);
  const lacksCurrent = curable.some((channel) => physics.windowOf(channel).currentMa === null);
  if (advice?.testAtV && lacksCurrent) steps.push(GIVE_CURRENT);
  say(high, (leds) => `${leds} can read as shorted while healthy, ${at}.${failing(high)}`);
  say(low, (leds) => `${leds} can lack the headroom to draw current, ${at}.${failing(low)}`);
  const needsMore = new Set(readRanges(scan?.sweep?.highCurrent ?? ''));
  const isWeak = lit.every((channel) => isBlind(channel) || needsMore.has(channel));
  const wrong = isWeak
    ? 'too low for them'
    : 'too low if they are dim, and otherwise too high to test them';
  say(lit, () => `${list(lit)}: lit, yet failed. VLED is probably ${wrong}.`, GIVE_VOLTAGES);
  say(
    hidden,
    (leds) => `${leds} conducted, but ${at} a short might not reach the chip’s threshold.`,
    BY_SIGHT,
  );
  if (!sags) steps.push(...higherLimit(evidence, assessment, few));
  say(
    few,
    (leds) =>
      sags
        ? `${leds} conducted, but until the supply is mended, its sag could hide a short.`
        : `${leds} conducted, but too few were lit together to test the supply. One that sags could hide a short.`,
    sags ? undefined : BY_SIGHT,
  );
  say(
    blind,
    (leds) => `${leds} conducted, but the ${partsOf(board, blind)} cannot detect a shorted LED.`,
    'Check for dark LEDs by eye or with the camera: one that conducts and is dark is shorted.',
  );
  if (spare) steps.push(`${SPARE_OUTPUTS} ${spare}.`);
  say(
    plain,
    (leds) => `${chipsOf(board, plain)}: no error detection, so ${leds} went untested.`,
    BY_SIGHT,
  );
  say(
    activeLow,
    (leds) =>
      `${chipsOf(board, activeLow)}: an active-low output does not carry its LED’s current, so ${leds} went untested.`,
    BY_SIGHT,
  );
  const why =
    mixesMakers(board) && !findings.some(({ code }) => code === 'no-detection')
      ? ' Where two makers’ chips meet, the wire cannot always tell which status bit is whose.'
      : '';
  say(unread, (leds) => `${leds} could not be read: ${list(unread)}.${why}`, BY_SIGHT);
  say(
    of('unseen'),
    (leds) => `${leds} could not be seen: ${list(of('unseen'))}.`,
    sight?.by === 'eye' ? 'Look at every pattern.' : INTO_VIEW,
  );
  details.push(...(sight?.remarks ?? []));
  return { details, steps, testAtV: advice?.testAtV ?? null };
}

export function assumptionsOf(
  { scan, sight }: Evidence,
  { board, physics, readings, statuses }: Assessment,
): string[] {
  const byCamera =
    sight?.by === 'camera'
      ? ['The camera compares LEDs with each other, so a colour that is dim throughout would pass.']
      : [];
  if (sight && (!scan || scan.problem)) {
    return [
      'Nothing was measured: a wrong current or a joint that comes and goes would not show.',
      ...byCamera,
    ];
  }
  const read = [...readings.keys()].filter((channel) => readings[channel] === 'good');
  const windows = [...new Set(read.map((channel) => physics.windowOf(channel)))];
  const shortsV = windows.map(({ seesShortV }) => seesShortV).filter(Number.isFinite);
  const leastV = Math.ceil(10 * Math.max(0, ...shortsV) - 1e-6) / 10;
  return [
    statuses.some((status, channel) => status === 'good' && readings[channel] !== 'good') &&
      'Some LEDs passed by sight alone: a wrong current or a joint that comes and goes would not show.',
    board.ledSupplyV === null &&
      shortsV.length > 0 &&
      `VLED was not given. This pass assumes at least ${volts(leastV)}, and no other resistor in series: with less, a shorted LED passes too.`,
    read.some((channel) => geometryOf(board).forwardRangeOf(channel) === null) &&
      'The forward voltage was not given, so this pass assumes that VLED leaves each LED enough headroom.',
    scan !== null &&
      scan.loadRatio === undefined &&
      'This scan made no reads under a light load, so it assumes that the supply did not sag: that can hide a short.',
    board.rows?.off === null &&
      'The rows cannot all be switched off, so this pass assumes that none is stuck on.',
    ...byCamera,
    !sight &&
      'A scan cannot see one shorted LED in a long string, an LED that conducts but is dim, or outputs or rows that are bridged. A check by eye or with the camera can.',
  ].filter((text) => text !== false);
}
