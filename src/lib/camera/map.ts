/** Finds which output lights which LED, with a number of patterns that grows as log N. */
import type { LedColour } from '../board/types.ts';
import { makeCode, pairsFor } from './codes.ts';
import { nameColours } from './colour.ts';
import { CameraError } from './errors.ts';
import { centreOf, distance, Neighbours } from './neighbours.ts';
import { Placing, SAME_PLACE_CELLS, type Placed } from './placing.ts';
import { framesOf, Shoot } from './shoot.ts';
import { findSpots } from './spots.ts';
import { median } from './statistics.ts';
import { survey, type Survey } from './survey.ts';
import type { Camera, CameraMap, CameraOptions, MappedLed, PatternChain, Point } from './types.ts';

/** Passes that are unlikely to find more are left out rather than run past this. */
const FRAME_BUDGET = 450;
const MAX_REVISITS = 4;
const CHECK_BITS = 10;
/** With fewer, something in the room matches a word by luck. */
const LEAST_PAIRS = 20;
const LEAST_REVISIT_PAIRS = 14;
const REVISIT_CHECK_BITS = 7;
const ANCHORS = 6;
/** Spots that run together match their words badly. With only one in eight lit they stand apart. */
const CROWDED_MATCH = 0.85;
const CROWDED_GROUPS = 8;

function chooseAnchors({ placed }: Placing): Placed[] {
  const usual = median([...placed.values()].map(({ strength }) => strength));
  const strong = [...placed.values()].filter(({ strength }) => strength >= usual);
  return strong.filter((_, at) => at % Math.ceil(strong.length / ANCHORS) === 0);
}

/** Lights only the LEDs that are not yet placed, so that no brighter one can mask them. */
async function revisit(shoot: Shoot, first: Survey, placing: Placing): Promise<void> {
  const { pass, calibration, spots } = first;
  const match = median([...spots.values()].map(([best]) => best.match)) || 0;
  const crowded = match < CROWDED_MATCH && (placing.placed.size === 0 || !calibration.banded);
  let found = placing.placed.size;
  let seed = 10;
  for (let round = 0; round < MAX_REVISITS; round++) {
    const pending = shoot.channels.filter((channel) => !placing.placed.has(channel));
    if (pending.length === 0) return;
    const count = crowded ? Math.min(CROWDED_GROUPS, Math.ceil(pending.length / 2)) : 1;
    const pairs = pairsFor(
      pending.length / count + ANCHORS,
      REVISIT_CHECK_BITS,
      LEAST_REVISIT_PAIRS,
    );
    const brisk = { ...calibration, usedFrames: 2 };
    const fitting = [calibration, brisk].find(
      (each) => shoot.frames + count * framesOf(2 * pairs, each) <= FRAME_BUDGET,
    );
    const timing = fitting ?? calibration;
    const isFruitful =
      found > shoot.channels.length / 50 &&
      found > pending.length / 2 &&
      pending.length > shoot.channels.length / 100;
    const isWorthwhile =
      round === 0 || (found > 0 && fitting) || isFruitful || (crowded && round === 1);
    if (!isWorthwhile) return;

    const before = placing.placed.size;
    shoot.begin('doubtful', 1 - 0.1 / (round + 1), count * framesOf(2 * pairs, timing));
    for (let group = 0; group < count; group++) {
      const anchors = chooseAnchors(placing).slice(0, crowded ? 3 : ANCHORS);
      // A stride of 3 keeps clear of the columns of a matrix whose width is a power of two.
      const members = pending.filter(
        (_, at) =>
          (at + 3 * Math.floor(at / count) + Math.floor(at / count ** 2)) % count === group,
      );
      const lit = [...members, ...anchors.map(({ channel }) => channel)];
      await pass.film(makeCode(lit, pairs, seed++), timing);
      placing.take(pass, findSpots(pass), anchors);
    }
    found = placing.placed.size - before;
  }
}

/** A camera tells orange, amber and yellow apart less well than the board's owner. */
function colourOf(seen: LedColour, stated: LedColour | undefined): LedColour {
  const warm = ['orange', 'amber', 'yellow'];
  return stated && warm.includes(stated) && warm.includes(seen) ? stated : seen;
}

/** The dies of an RGB LED get one place between them. */
function sharePlaces(spots: readonly Placed[]): Map<Placed, Point> {
  const neighbours = new Neighbours(spots);
  const places = new Map<Placed, Point>();
  for (const spot of spots) {
    if (places.has(spot)) continue;
    const dies = neighbours.nearest(spot, 4).filter((other) => {
      const reach = Math.max(SAME_PLACE_CELLS, (spot.radius + other.radius) / 2);
      return !places.has(other) && distance(spot, other) < reach;
    });
    for (const die of [spot, ...dies]) places.set(die, centreOf(dies.length ? dies : [spot]));
  }
  return places;
}

/**
 * Flashes coded patterns, and finds each fitted output's LED in the camera's picture. Throws a
 * `CameraError` rather than give an empty or a smeared map. The board is left dark.
 */
export async function mapWithCamera(
  chain: PatternChain,
  camera: Camera,
  options: CameraOptions = {},
): Promise<CameraMap> {
  return Shoot.run(chain, camera, options, async (shoot) => {
    const first = await survey(
      shoot,
      0.7,
      pairsFor(shoot.channels.length, CHECK_BITS, LEAST_PAIRS),
    );
    const placing = new Placing();
    placing.take(first.pass, first.spots);
    await revisit(shoot, first, placing);
    const spots = [...placing.placed.values()].sort((a, b) => a.channel - b.channel);
    if (spots.length === 0) throw new CameraError('blurred');

    const { geometry, raster, channels } = shoot;
    const places = sharePlaces(spots);
    const colours = nameColours(spots.map(({ tint }) => tint));
    const leds = spots.map((spot, at): MappedLed => ({
      ...geometry.ledOf(spot.channel),
      ...geometry.addressOf(spot.channel),
      ...raster.toPixels(places.get(spot)!),
      colour: colourOf(colours[at], geometry.ledOf(spot.channel)?.colour),
    }));
    const unseen = channels.filter((channel) => !placing.placed.has(channel));
    return {
      leds,
      unseen: unseen.map((channel) => geometry.addressOf(channel)),
      ...first.finish(),
    };
  });
}
