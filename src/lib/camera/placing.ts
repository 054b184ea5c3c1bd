/** Decides which spots are LEDs. One that is in any doubt must be seen twice, under different codes. */
import { measureTints } from './colour.ts';
import { CameraError } from './errors.ts';
import { Mirror, type Echo } from './mirror.ts';
import { distance, Neighbours } from './neighbours.ts';
import type { Pass } from './pass.ts';
import type { Spot } from './spots.ts';
import { median, quantile } from './statistics.ts';

export interface Placed extends Spot {
  tint: number[];
}

/** Luck does not match a word this well. */
const CLEAN_MATCH = 0.93;
const LEAST_SURE_MATCH = 0.82;
/** Shares of the usual strength: under the first it may be a reflection, and under the second a glow. */
const WEAK = 0.55;
const FAINT = 0.03;
/** In spacings, from the nearest other LED. */
const ISOLATED = 3;
/** Spots closer than this, in cells, are in one place. */
export const SAME_PLACE_CELLS = 1.6;

export class Placing {
  readonly placed: Map<number, Placed> = new Map();
  /** Doubtful spots by channel, with `strength` as a share of the usual. */
  readonly #doubtful = new Map<number, Spot[]>();
  /** Second spots of placed LEDs: they show where the reflections lie. */
  readonly #echoes: Echo[] = [];
  /** The usual strength in the first pass, for red, green and blue. */
  #usual: number[] = [];

  /** `anchors` are LEDs already placed, which were lit again to compare this pass with the first. */
  take(pass: Pass, spots: Map<number, Spot[]>, anchors: readonly Placed[] = []): void {
    const bests = [...spots.values()].map(([best]) => best);
    const scale = anchors.length > 0 ? compare(spots, anchors) : this.#learnUsual(bests);
    const shareOf = (spot: Spot): number => spot.strength / scale / this.#usual[spot.plane];
    const sureMatch = anchors.length
      ? CLEAN_MATCH
      : Math.max(
          LEAST_SURE_MATCH,
          Math.min(CLEAN_MATCH, median(bests.map(({ match }) => match)) - 0.07),
        );
    const strong = bests.filter((spot) => spot.match >= sureMatch && shareOf(spot) >= WEAK);
    const board = new Neighbours<Spot>([
      ...this.placed.values(),
      ...strong.filter(({ channel }) => !this.placed.has(channel)),
    ]);
    const beside = Math.max(SAME_PLACE_CELLS, median(strong.map(({ radius }) => radius)) || 0);
    const spacing = new Neighbours(this.placed.size > 8 ? this.placed.values() : strong).spacing(
      beside,
    );
    for (const spot of strong) {
      const source = { x: spot.x, y: spot.y, share: shareOf(spot) };
      for (const echo of spots.get(spot.channel)!.slice(1)) {
        if (echo.match < sureMatch || echo.strength >= spot.strength) continue;
        const share = (source.share * echo.strength) / spot.strength;
        this.#echoes.push({ x: echo.x, y: echo.y, share, source });
      }
    }
    const echoes = new Neighbours(this.#echoes);
    const mirror = new Mirror(this.#echoes);

    const accepted: Spot[] = [];
    for (const [channel, list] of spots) {
      if (this.placed.has(channel)) continue;
      const earlier = this.#doubtful.get(channel) ?? [];
      const sighted = (spot: Spot): Spot | undefined =>
        earlier.find((other) => distance(other, spot) < Math.max(SAME_PLACE_CELLS, other.radius));
      const spot =
        list.find((each) => sighted(each) && each.strength > list[0].strength / 2) ?? list[0];
      const share = sighted(spot)?.strength ?? shareOf(spot);
      const gap = board.gap(spot, beside);
      const isAmongEchoes =
        mirror.shows(spot, share) ||
        (echoes.gap(spot) < gap && (share < WEAK || gap > 1.6 * spacing));
      // Two bridged outputs light both their LEDs alike, and neither word fits well.
      const hasTwin = list.some(
        (other) =>
          other !== spot && spot.match < LEAST_SURE_MATCH && other.strength > 0.8 * spot.strength,
      );
      const isNear = gap < ISOLATED * spacing;
      const isClear = spot.match >= sureMatch && isNear && (anchors.length > 0 || share >= WEAK);
      const isWide = spot.radius > 2 * beside + spacing / 2;
      const isGlow = share < FAINT || (share < WEAK && isWide);
      // A screen matches some word in every pass. A lone LED has no neighbours to spoil its match.
      const match = Math.max(spot.match, sighted(spot)?.match ?? 0);
      const isLuck = (isWide || gap >= ISOLATED * spacing) && match < sureMatch;
      if ((isClear || sighted(spot)) && !isAmongEchoes && !hasTwin && !isGlow && !isLuck)
        accepted.push(spot);
      const shares = list.map((each) => ({ ...each, strength: shareOf(each) }));
      this.#doubtful.set(channel, [...earlier, ...shares]);
    }

    const tints = measureTints(pass, [...new Set([...accepted, ...strong])]);
    for (const spot of accepted) {
      this.placed.set(spot.channel, {
        ...spot,
        strength: spot.strength / scale,
        tint: tints.get(spot)!,
      });
    }
  }

  #learnUsual(bests: readonly Spot[]): 1 {
    const fair = quantile(
      bests.map(({ match }) => match),
      0.25,
    );
    const clean = bests.filter(({ match }) => match >= Math.min(fair, CLEAN_MATCH));
    const usual = (some: Spot[]): number =>
      quantile(
        some.map(({ strength }) => strength),
        0.7,
      );
    this.#usual = [0, 1, 2].map((plane) => {
      const own = clean.filter((spot) => spot.plane === plane);
      return usual(own.length >= clean.length / 10 ? own : clean);
    });
    return 1;
  }
}

/** How much stronger this pass shows an LED than the first did. */
function compare(spots: Map<number, Spot[]>, anchors: readonly Placed[]): number {
  const scales = anchors.flatMap((was) => {
    const reach = Math.max(SAME_PLACE_CELLS, was.radius);
    const now = spots.get(was.channel)?.find((spot) => distance(spot, was) <= reach);
    return now ? now.strength / was.strength : [];
  });
  if (scales.length < anchors.length / 3) throw new CameraError('moved');
  return median(scales);
}
