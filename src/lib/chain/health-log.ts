/** What the chips have said of themselves, kept until somebody has been told. */
import type { RollCall } from '../chips/family.ts';
import { LONG_REGISTER } from '../chips/registers.ts';
import { hotChipsOf } from './checks.ts';
import type { Driver } from './driver.ts';
import { nameChips } from './problems.ts';
import type { Health } from './types.ts';

export class HealthLog {
  /** Only a first read can show some of them, so they outlast later probes. */
  readonly probeWarnings = new Set<string>();
  /** Whether these PWM chips call an output good while it is off. Null until that has been tried. */
  passesWhileOff: boolean | null = null;
  /** Counts the times that a chip has been found newly hot, or reset. */
  incidents: number = 0;
  #hotChips: number[] = [];
  readonly #restoredChips = new Set<number>();
  #words: number[] | null = null;

  noteProbe(warnings: readonly string[]): void {
    for (const warning of warnings) this.probeWarnings.add(warning);
    this.#hotChips = [];
    this.#words = null;
  }

  noteAnswers(driver: Driver, answers: RollCall, restoredChips: readonly number[]): void {
    const hotChips = hotChipsOf(driver, answers);
    const hasGrownHot = hotChips.some((chip) => !this.#hotChips.includes(chip));
    if (hasGrownHot || restoredChips.length > 0) this.incidents++;
    this.#hotChips = hotChips;
    this.#words = answers.words;
    for (const chip of restoredChips) this.#restoredChips.add(chip);
  }

  /** For another chain. */
  forget(): void {
    this.probeWarnings.clear();
    this.passesWhileOff = null;
    this.#restoredChips.clear();
  }

  peek({ evidence }: Driver): Health {
    const { deafChips } = evidence.found;
    const health = { hotChips: this.#hotChips, restoredChips: this.#restored() };
    return deafChips.length > 0 ? { ...health, unreadChips: deafChips } : health;
  }

  /** Each brown-out is told once. */
  take(driver: Driver): Health {
    const health = this.peek(driver);
    this.#restoredChips.clear();
    return health;
  }

  /** A read needs 16-bit mode. For bit 15 the evidence is the measured length of the register. */
  readBack({ evidence, geometry, precautions }: Driver): number[] | null {
    const isWhole = evidence.found.deafChips.length === 0;
    if (!isWhole || this.#words?.length !== geometry.chips.length) return null;
    const long = precautions.drive.registerBits === 256 ? LONG_REGISTER : 0;
    return this.#words.map((word) => word | long);
  }

  warnings(): string[] {
    const say = (chips: number[], what: string): string[] =>
      chips.length > 0 ? [`${nameChips(chips)}: ${what}`] : [];
    return [
      ...this.probeWarnings,
      ...say(this.#hotChips, 'too hot, as the thermal flag is set. Lower the current or VLED.'),
      ...say(
        this.#restored(),
        'the configuration was lost, as in a brown-out, and has been restored. Check VDD.',
      ),
    ];
  }

  #restored(): number[] {
    return [...this.#restoredChips].sort((a, b) => a - b);
  }
}
