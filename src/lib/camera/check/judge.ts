/** From readings to what can be said of each LED. Whatever has two explanations is unknown. */
import type { Geometry } from '../../board/geometry.ts';
import { distance } from '../neighbours.ts';
import { dot } from '../statistics.ts';
import type { Survey } from '../survey.ts';
import type { Point, Sighting, UnknownReason } from '../types.ts';
import { Looks } from './looks.ts';
import { sizeOfSpots, type Reading } from './readings.ts';
import type { Site } from './register.ts';

/** Shares of the usual light. Between the first two, an LED is neither good nor dim. */
const GOOD = 0.55;
const DIM = 0.4;
const DARK = 0.05;
const GOOD_ON_BOARD = 0.35;
/** Two bridged LEDs each follow both words, at about half of the usual light. */
const BRIDGED = 0.28;
const SAME_HUE = 0.97;
const OTHER_HUE = 0.75;
const SURE_MATCH = 0.85;
/** From pair to pair, light may vary by this share of itself, or by this many times what is usual. */
const STEADY = { share: 0.25, times: 3 };
/** Bands that stand still dim many LEDs of a scanned board at once. */
const BANDED_FAULTS = 0.12;

const unknown = (reason: UnknownReason): Sighting => ({ status: 'unknown', reason });

export class Judge {
  readonly #survey: Survey;
  readonly #geometry: Geometry;
  readonly #readings: readonly Reading[];
  readonly #byChannel = new Map<number, Reading[]>();
  readonly #seen: Set<Site>;
  readonly #looks: Looks;
  /** The chips, scanned rows and outputs with no lit LED at all. */
  readonly #deadGroups: Set<string>;

  constructor(survey: Survey, geometry: Geometry, readings: readonly Reading[]) {
    this.#survey = survey;
    this.#geometry = geometry;
    this.#readings = readings;
    for (const reading of readings) {
      const { channel } = reading;
      if (!this.#byChannel.get(channel)?.push(reading)) this.#byChannel.set(channel, [reading]);
    }
    const bright = readings.filter(({ isLit, share }) => isLit && share > GOOD);
    this.#seen = new Set(bright.map(({ site }) => site));
    this.#looks = new Looks(survey.pass, sizeOfSpots(survey).radius, this.#seen);
    this.#deadGroups = new Set(readings.flatMap((reading) => this.#groupsOf(reading)));
    for (const group of bright.flatMap((each) => this.#groupsOf(each)))
      this.#deadGroups.delete(group);
  }

  /** In the order of the readings. */
  judgeAll(): Sighting[] {
    const sightings = this.#readings.map((reading) => this.#judge(reading));
    const isScattered = ({ status }: Sighting, at: number): boolean =>
      (status === 'dim' || status === 'dark') && !this.#isInDeadGroup(this.#readings[at]);
    const scattered = sightings.filter(isScattered).length;
    if (this.#survey.calibration.banded && scattered > 3 + BANDED_FAULTS * sightings.length) {
      return sightings.map((each, at) => (isScattered(each, at) ? unknown('unclear') : each));
    }
    return sightings;
  }

  #judge(reading: Reading): Sighting {
    const { site, share, error, isLit, hasPeers } = reading;
    const partner = this.#partnerOf(reading);
    if (partner === 'unclear') return unknown('unclear');
    if (partner !== null) return { status: 'bridged', partner: this.#geometry.addressOf(partner) };
    const isOtherColour = isLit && dot(reading.hue, reading.usualHue) < OTHER_HUE;
    if (isLit && share >= GOOD && reading.boardShare >= GOOD_ON_BOARD && !isOtherColour) {
      return this.#isUnsteady(reading) ? unknown('unsteady') : { status: 'good' };
    }

    const isSilent = share < DARK + 3 * error;
    if (isSilent && !isLit && this.#looks.isAlwaysLit(reading)) return { status: 'stuck-on' };
    if (this.#looks.isInGlare(reading)) return unknown('glare');
    if (!this.#seen.has(site) && this.#mayBeHidden(reading)) return unknown('hidden');
    if (isOtherColour || (isSilent && this.#lightsElsewhere(reading))) return unknown('misplaced');
    if (!(share + 2 * error < DIM)) return unknown('unclear');
    if (isSilent) return { status: 'dark' };
    // The dies of an RGB LED do not all fade together.
    const isShaded =
      !this.#seen.has(site) && (site.channels.length > 1 || this.#looks.isBesideCover(site));
    if (isShaded) return unknown('hidden');
    return hasPeers ? { status: 'dim', share: Math.round(100 * share) / 100 } : unknown('unclear');
  }

  #isUnsteady({ share, error, usualError }: Reading): boolean {
    const spread = error * Math.sqrt(this.#survey.pass.code.pairs);
    return spread > STEADY.share * share && error > STEADY.times * usualError;
  }

  #partnerOf(reading: Reading): number | 'unclear' | null {
    const { site, channel, share, others, hue } = reading;
    if (!reading.isLit || share < BRIDGED) return null;
    const colourOf = (of: number): string | undefined => this.#geometry.ledOf(of)?.colour;
    for (const other of site.channels) {
      const twin = this.#byChannel.get(other)!.find((each) => each.site === site)!;
      const differ =
        colourOf(other) !== colourOf(channel) && dot(twin.usualHue, reading.usualHue) < SAME_HUE;
      if (differ && twin.isLit && dot(twin.hue, hue) > SAME_HUE) return other;
    }
    for (const [other, its] of others) {
      if (its < Math.max(BRIDGED, 0.6 * share)) continue;
      const theirs = this.#byChannel.get(other) ?? [];
      // A halo can be mutual too, but it is weaker than the LED's own light, and that is whole.
      const isMutual = theirs.some((each) => (each.others.get(channel) ?? 0) > 0.6 * each.share);
      const isBeside = site.nearest.some(({ channels }) => channels.includes(other));
      if (
        its < 1.6 * share &&
        (isMutual || (!isBeside && theirs.every((each) => each.share < BRIDGED)))
      )
        return other;
      return 'unclear';
    }
    return null;
  }

  #mayBeHidden(reading: Reading): boolean {
    const look = this.#looks.lookOf(reading.site);
    if (look !== 'plain') return look === 'covered';
    // In the dark, a hand cannot be seen. But it hides a patch, and takes no notice of the wiring.
    const patch = new Set([reading.site]);
    for (const site of patch) {
      for (const next of site.adjacent) if (!this.#seen.has(next)) patch.add(next);
      const isExplained = site.channels.every((channel) => this.#isInDeadGroup({ channel }));
      if (patch.size > 1 && !isExplained) return true;
    }
    return false;
  }

  #lightsElsewhere({ channel, site }: Reading): boolean {
    const isOwn = (spot: Point): boolean =>
      this.#byChannel.get(channel)!.some((each) => distance(spot, each) < site.spacing / 2);
    const [best] = this.#survey.spots.get(channel) ?? [];
    return best !== undefined && best.match > SURE_MATCH && !isOwn(best);
  }

  #groupsOf({ channel }: { channel: number }): string[] {
    const { chip, output, row } = this.#geometry.addressOf(channel);
    return row ? [`chip ${chip}`, `row ${row}`, `output ${chip}:${output}`] : [`chip ${chip}`];
  }

  #isInDeadGroup(led: { channel: number }): boolean {
    return this.#groupsOf(led).some((group) => this.#deadGroups.has(group));
  }
}
