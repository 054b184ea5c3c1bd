import type { Chip } from '$lib/board/geometry.ts';
import { configurationOf } from '$lib/chain/settings.ts';
import type { ChipConfig, Configuration } from './own-pwm.ts';
import { session } from '../shell/session.svelte.ts';
import { withChipConfig, withoutOverrides } from './edits.ts';
import { chipList } from './words.ts';

/** What the Gain page's per-chip controls act on: the picked chips, or with none the chain. */
export class Target {
  #picked: number[] = $state.raw([]);
  #anchor = 1;

  /** Rising. */
  readonly chips: number[] = $derived(
    this.#picked.filter((chip) => session.geometry.chips[chip - 1]?.facts.gain),
  );
  readonly name: string = $derived(this.chips.length ? chipList(this.chips) : 'Whole chain');
  /** The first picked chip speaks for all of them. There is no chip 0, so that is the chain. */
  readonly configuration: Configuration = $derived(
    configurationOf(session.drive, this.chips[0] ?? 0),
  );
  /** The chip whose current stands for the target's. */
  readonly gainChip: Chip | null = $derived(
    session.geometry.chips.find(
      ({ number, facts }) => facts.gain && number >= (this.chips[0] ?? 1),
    ) ?? null,
  );
  /** The chips in the target that do not follow the chain's settings. */
  readonly ownChips: number[] = $derived(
    Object.keys(session.drive.overrides)
      .map(Number)
      .filter((chip) =>
        this.chips.length ? this.chips.includes(chip) : chip <= session.geometry.chips.length,
      ),
  );

  /** Picks a chip or lets it go. With `extend`, picks all from the one before to it. */
  pick(chip: number, extend: boolean): void {
    const [low, high] = [Math.min(chip, this.#anchor), Math.max(chip, this.#anchor)];
    const all = Array.from({ length: session.geometry.chips.length }, (_, index) => index + 1);
    this.#picked = all.filter((other) => {
      const picked = this.#picked.includes(other);
      return extend ? picked || (other >= low && other <= high) : picked !== (other === chip);
    });
    this.#anchor = chip;
  }

  pickChain(): void {
    this.#picked = [];
  }

  set(change: Partial<ChipConfig>): Promise<void> {
    return session.configure(withChipConfig(session.drive, this.chips, change));
  }

  followChain(): Promise<void> {
    return session.configure({ overrides: withoutOverrides(session.drive, this.ownChips) });
  }
}
