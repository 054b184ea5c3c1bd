/** What to do about LEDs that the present VLED cannot test. */
import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { SERIES_RESISTORS } from '../chips/design.ts';
import { formatQuantity } from '../units.ts';
import { detects, type Physics, type SupplyWindow } from './physics.ts';

/** How far above its least a supply is set, where there is room. */
const MARGIN_V = 0.4;

const GIVE_FACTS = 'Give R-EXT, each LED’s colour and each colour’s forward voltage';
export const GIVE_VOLTAGES =
  'Give VLED and each colour’s forward voltage, and the verdict will say which VLED tests the LEDs.';

export const volts = (value: number): string => formatQuantity(value, 'V');

export interface VoltageAdvice {
  testAtV: number | null;
  step: string;
}

/** A round value within every window. Full current is preferred to one that merely passes. */
function supplyFor(windows: readonly SupplyWindow[]): number | null {
  const highV = Math.min(...windows.map(({ clearV, ratedV }) => Math.min(clearV, ratedV)));
  const shortsV = windows.map(({ seesShortV }) => seesShortV).filter(Number.isFinite);
  for (const need of ['fullV', 'passesV'] as const) {
    const lowV = Math.max(
      ...shortsV,
      ...windows.map((each) => Math.max(each[need], each.starvedV)),
    );
    const aimV = Math.min((lowV + highV) / 2, lowV + MARGIN_V);
    const round = [1, 2].map((digits) => Number(aimV.toFixed(digits)));
    const found = round.find((value) => value >= lowV && value <= highV);
    if (found !== undefined) return found;
  }
  return null;
}

/** The middle one of the standard resistors that would let this VLED test all of them. */
function resistorFor(physics: Physics, channels: readonly number[]): string {
  if (!physics.boundsSag) return '';
  const kinds = [...new Map(channels.map((at) => [physics.windowOf(at), at])).values()];
  const cures = SERIES_RESISTORS.filter((ohms) =>
    kinds.every((channel) => physics.isTestedWith(channel, ohms)),
  );
  if (cures.length === 0) return '';
  const ohms = formatQuantity(cures[cures.length >> 1], 'Ω');
  return ` Or add ${ohms} in series with each such LED, and give the board that series resistor.`;
}

/** `channels` are those in doubt. The board must have a VLED. */
export function voltageAdvice(
  board: Board,
  physics: Physics,
  channels: readonly number[],
): VoltageAdvice {
  const geometry = geometryOf(board);
  const windowsOf = (some: readonly number[]): SupplyWindow[] => [
    ...new Set(some.map((channel) => physics.windowOf(channel))),
  ];
  const testable = [...geometry.fitted.keys()].filter(
    (channel) => geometry.fitted[channel] && detects(geometry.chipOf(channel)),
  );
  const doubted = windowsOf(channels);
  const forAll = supplyFor(windowsOf([...testable, ...channels]));
  const testAtV = forAll ?? supplyFor(doubted) ?? supplyFor(doubted.slice(0, 1));
  if (testAtV === null) {
    const isKnown = channels.every(
      (channel) => physics.knows(channel) && physics.windowOf(channel).currentMa !== null,
    );
    const hasRange = channels.some((channel) => {
      const range = geometry.forwardRangeOf(channel);
      return range?.minV !== range?.maxV;
    });
    const way = isKnown && !hasRange ? 'Check' : `${GIVE_FACTS}, or check`;
    return { testAtV, step: `No one VLED is sure to suit these LEDs. ${way} them by eye.` };
  }
  const ledSupplyV = board.ledSupplyV!;
  const change = `${testAtV < ledSupplyV ? 'Lower' : 'Raise'} VLED to ${volts(testAtV)}, enter that, and scan again.`;
  const others = forAll === null ? ' No one VLED suits every LED, so scan at each in turn.' : '';
  return { testAtV, step: change + others + resistorFor(physics, channels) };
}
