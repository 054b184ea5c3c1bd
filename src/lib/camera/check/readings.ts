/** Each LED's light beside that of the others of its colour. */
import type { Geometry } from '../../board/geometry.ts';
import { nameColours, SATURATED } from '../colour.ts';
import { Neighbours } from '../neighbours.ts';
import { meanOver } from '../raster.ts';
import { dot, median, unit } from '../statistics.ts';
import type { Survey } from '../survey.ts';
import type { Point } from '../types.ts';
import { Meter, type Light } from './measure.ts';
import type { Site } from './register.ts';

/** One output at one site. Amounts are shares of the usual light of its colour around there. */
export interface Reading extends Point {
  site: Site;
  channel: number;
  share: number;
  error: number;
  /** That of its peers. */
  usualError: number;
  /** It follows its word beyond doubt, however faintly. */
  isLit: boolean;
  /** Beside the board's brightest, so that a region or a majority that is all dim does not pass. */
  boardShare: number;
  /** Enough others of its colour are lit for `share` to mean much. */
  hasPeers: boolean;
  /** Its own colour and the usual one, each of unit length. */
  hue: number[];
  usualHue: number[];
  /** The usual swing at the middle of such an LED, in its strongest plane. */
  usualPeak: number;
  /** The outputs of other sites that light it too, with their shares. */
  others: Map<number, number>;
}

interface Raw extends Point {
  site: Site;
  channel: number;
  light: Light;
  tint: number[];
  peak: number;
  isLit: boolean;
}

/** In standard errors. */
const SURE = 5;
const PEERS = 32;
const LEAST_PEERS = 3;
const SAME_HUE = 0.8;

const sizeOf = (tint: readonly number[]): number => Math.hypot(...tint);

/** Leaves out the brightest in fifty, and at least one: a glint is no measure for the rest. */
const brightEndOf = (sizes: readonly number[]): number =>
  sizes.toSorted((a, b) => b - a)[Math.ceil(sizes.length / 50)];

/** The LEDs' radius in cells, and whether their cores are clipped, so that only the rims tell their light. */
export function sizeOfSpots({ spots, pass }: Survey): { radius: number; clipped: boolean } {
  const bests = [...spots.values()].map(([best]) => best);
  const peaks = bests.map((spot) => pass.lit[pass.raster.indexOf(spot) + spot.plane]);
  return { radius: median(bests.map(({ radius }) => radius)), clipped: median(peaks) > SATURATED };
}

function measureAll(survey: Survey, geometry: Geometry, sites: readonly Site[]): Raw[] {
  const { pass } = survey;
  const { radius, clipped } = sizeOfSpots(survey);
  const meter = new Meter(pass, geometry.bits);
  // One stencil serves all, or their readings could not be compared.
  const room = 0.5 * median(sites.map(({ spacing }) => spacing));
  const outer = Math.max(1.3, Math.min(room, clipped ? 1.3 * radius + 1.5 : radius + 0.7));
  const inner = clipped ? Math.max(0, Math.min(radius, outer - 1.2)) : 0;
  return sites.flatMap((site) => {
    const light = meter.measure(site, inner, outer);
    const core = pass.raster.ring(site, 0, 1);
    const [lit, unlit] = [pass.lit, pass.unlit].map((picture) => meanOver(picture, core));
    const peak = Math.max(...lit.map((value, plane) => value - unlit[plane]));
    return site.channels.map((channel) => {
      const tint = light.tints.get(channel)!;
      const hue = unit(tint.map((value) => Math.max(0, value)));
      const isLit = dot(tint, hue) > SURE * light.errorAlong(hue);
      return { x: site.x, y: site.y, site, channel, light, tint, peak, isLit };
    });
  });
}

/**
 * `currents` are by chip. They may differ by mistake or to even out the light, so an LED is compared
 * with others at its own current, and only where there are none with the rest, in proportion.
 */
export function takeReadings(
  survey: Survey,
  geometry: Geometry,
  sites: readonly Site[],
  currents: readonly number[],
): Reading[] {
  const currentOf = (channel: number): number => currents[geometry.chipOf(channel).number - 1];
  const yieldOf = ({ tint, channel }: Raw): number => sizeOf(tint) / currentOf(channel);
  const raws = measureAll(survey, geometry, sites);
  const allLit = raws.filter(({ isLit }) => isLit);
  const named = nameColours(allLit.map(({ tint }) => tint));
  const seenColours = new Map(allLit.map((raw, at) => [raw, named[at]]));
  const byColour = new Map<string | undefined, Raw[]>();
  for (const raw of raws) {
    const colour = geometry.ledOf(raw.channel)?.colour ?? seenColours.get(raw);
    if (!byColour.get(colour)?.push(raw)) byColour.set(colour, [raw]);
  }

  return [...byColour.values()].flatMap((kind) => {
    const lit = kind.filter(({ isLit }) => isLit);
    const hasPeers = lit.length >= LEAST_PEERS;
    const peers = hasPeers ? lit : allLit;
    const neighbours = new Neighbours(peers);
    const byCurrent = new Map<number, Neighbours<Raw>>();
    for (const current of new Set(lit.map(({ channel }) => currentOf(channel)))) {
      const alike = lit.filter(({ channel }) => currentOf(channel) === current);
      if (alike.length >= LEAST_PEERS) byCurrent.set(current, new Neighbours(alike));
    }
    const [mostLight, mostYield] = [peers.map(({ tint }) => sizeOf(tint)), peers.map(yieldOf)].map(
      (sizes) => (hasPeers ? brightEndOf(sizes) : median(sizes)),
    );
    const usualPeak = median(peers.map(({ peak }) => peak));
    const hues = lit.map(({ tint }) => unit(tint));
    const kindHue = unit([0, 1, 2].map((plane) => median(hues.map((hue) => hue[plane]))));
    const usualError = median(peers.map(({ light, tint }) => light.errorAlong(unit(tint))));
    return kind.map(({ site, channel, light, tint, isLit }): Reading => {
      const hue = unit(tint);
      const usualHue = hasPeers ? kindHue : hue;
      const current = currentOf(channel);
      const near = (byCurrent.get(current) ?? neighbours).nearest(site, PEERS);
      const usual = current * median(near.map(yieldOf));
      const others = [...light.tints]
        .filter(
          ([other, its]) => !site.channels.includes(other) && dot(unit(its), usualHue) > SAME_HUE,
        )
        .map(([other, its]) => [other, dot(its, usualHue) / usual] as const);
      return {
        ...{ x: site.x, y: site.y, site, channel, isLit, hasPeers, hue, usualHue, usualPeak },
        share: dot(tint, usualHue) / usual,
        error: light.errorAlong(usualHue) / usual,
        usualError: usualError / usual,
        boardShare: dot(tint, usualHue) / Math.min(mostLight, mostYield * current),
        others: new Map(others),
      };
    });
  });
}
