/**
 * Finds the first bad chip without SDO, by halving the chain on what the user sees.
 *
 * Past a cut data line or a dead LE, chips may be dark, frozen or full of garbage, and a still
 * picture could match by chance. So the test picture moves. Each question is about every chip not
 * yet cleared up to some point, so a lone dead chip that still passes data is found too.
 */
import { channelOf, FULL_LEVEL, OUTPUTS } from '../chips/parts.ts';

export interface GuidedQuestion {
  kind: 'question';
  /** Does a light run along every one of these chips, in step? */
  firstChip: number;
  lastChip: number;
  /** With this one. */
  mostQuestionsLeft: number;
}

export interface GuidedResult {
  kind: 'result';
  /** Null if every chip followed. */
  badChip: number | null;
  message: string;
  /** What to check, in order. */
  causes: string[];
}

/** The chips that have an LED to look at. */
export function visibleChips(chips: number, notFitted: readonly number[]): number[] {
  const empty = new Set(notFitted);
  const outputs = Array.from({ length: OUTPUTS }, (_, output) => output);
  return Array.from({ length: chips }, (_, index) => index + 1).filter((chip) =>
    outputs.some((output) => !empty.has(channelOf(chip, output))),
  );
}

function found(badChip: number, lastGoodChip: number): GuidedResult {
  const source = badChip === 1 ? "the Pico's GP3" : `SDO (pin 22) of chip ${badChip - 1}`;
  const unseen =
    badChip - lastGoodChip > 1
      ? [`Every chip from ${lastGoodChip + 1} up to it: they have no LED, so could not be seen.`]
      : [];
  const common = badChip === 1 ? ['The LED supply, and the ground shared with the Pico.'] : [];
  return {
    kind: 'result',
    badChip,
    message: `Chip ${badChip} is the first that does not follow.`,
    causes: [
      ...common,
      `The data line from ${source} to SDI (pin 2) of chip ${badChip}.`,
      `LE (pin 4), CLK (pin 3) and PWCLK or OE (pin 21) at chip ${badChip}.`,
      `VDD (pin 24), GND (pin 1), R-EXT (pin 23) and the LED supply at chip ${badChip}.`,
      ...unseen,
      `Chip ${badChip} itself${badChip > 1 ? `, or the output of chip ${badChip - 1}` : ''}.`,
    ],
  };
}

/** What comes after these answers, given the chips from `visibleChips`. */
export function guidedStep(
  visible: readonly number[],
  answers: readonly boolean[],
): GuidedQuestion | GuidedResult {
  // The first bad chip's index lies in low..high, and `visible.length` stands for none.
  let [low, high] = [0, visible.length];
  for (const follows of answers) {
    const middle = (low + high) >> 1;
    if (follows) low = middle + 1;
    else high = middle;
  }
  if (low < high) {
    return {
      kind: 'question',
      firstChip: visible[low],
      lastChip: visible[(low + high) >> 1],
      mostQuestionsLeft: Math.ceil(Math.log2(high - low + 1)),
    };
  }
  if (low < visible.length) return found(visible[low], visible[low - 1] ?? 0);
  return {
    kind: 'result',
    badChip: null,
    message:
      visible.length > 0
        ? 'Every chip with an LED follows its data. This says nothing of single LEDs.'
        : 'No output has an LED fitted, so there is nothing to look at.',
    causes: [],
  };
}

/** One frame of a question's picture. One LED to a chip keeps the current low. */
export function guidedLevels(chips: number, question: GuidedQuestion, frame: number): Uint16Array {
  const levels = new Uint16Array(chips * OUTPUTS);
  for (let chip = question.firstChip; chip <= question.lastChip; chip++) {
    levels[channelOf(chip, frame % OUTPUTS)] = FULL_LEVEL;
  }
  return levels;
}
