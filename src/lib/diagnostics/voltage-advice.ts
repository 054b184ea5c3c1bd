/** What to do about LEDs that the present VLED cannot test. */
import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { formatQuantity } from '../units.ts';
import { detects, type Physics, type SupplyWindow } from './physics.ts';

/** How far above its least a supply is set, where there is room. */
const MARGIN_V = 0.4;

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

/** Only where all of them read as shorted, at one known current. */
function resistorFor(windows: readonly SupplyWindow[], ledSupplyV: number): string {
  const [{ currentMa }] = windows;
  const aimV = supplyFor(windows);
  const isAlike = windows.every((each) => each.currentMa === currentMa && each.clearV < ledSupplyV);
  if (!currentMa || !isAlike || aimV === null) return '';
  const ohms = formatQuantity(((ledSupplyV - aimV) / currentMa) * 1000, 'Ω', 2);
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
    const step =
      'No one VLED is sure to suit these LEDs. Give R-EXT, each LED’s colour and each colour’s forward voltage, or check them by eye.';
    return { testAtV, step };
  }
  const ledSupplyV = board.ledSupplyV!;
  const change = `${testAtV < ledSupplyV ? 'Lower' : 'Raise'} VLED to ${volts(testAtV)}, enter that, and scan again.`;
  const others = forAll === null ? ' No one VLED suits every LED, so scan at each in turn.' : '';
  return { testAtV, step: change + others + resistorFor(doubted, ledSupplyV) };
}
