import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { gainSchemeOf } from '../chips/gain.ts';
import { chipsWithLeds, currentsByChipMa, gainCodeOf } from './safety.ts';
import { defaultDrive, type DriveSettings } from './settings.ts';

/** By chip, in any one unit. Where R-EXT is not known, the chips are taken to differ by gain alone. */
export function relativeCurrents(board: Board, drive: DriveSettings = defaultDrive()): number[] {
  const currentsMa = currentsByChipMa(board, drive);
  if (chipsWithLeds(board).every(({ number }) => currentsMa[number - 1] !== null)) {
    return currentsMa.map((currentMa) => currentMa ?? 1);
  }
  return geometryOf(board).chips.map(({ facts, number }) => {
    const scheme = gainSchemeOf(facts);
    return scheme
      ? scheme.gainOf(gainCodeOf(drive, number)) / scheme.gainOf(scheme.powerOnCode)
      : 1;
  });
}
