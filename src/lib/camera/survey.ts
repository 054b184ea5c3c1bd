/** The first pass, over every fitted LED, with which a map and a check both begin. */
import { calibrate, type Calibration } from './calibrate.ts';
import { makeCode } from './codes.ts';
import { CameraError } from './errors.ts';
import { Pass } from './pass.ts';
import { framesOf, type Shoot } from './shoot.ts';
import { findSpots, type Spot } from './spots.ts';
import type { CameraRun } from './types.ts';

/** A flickering screen can follow the rhythm by luck, but not this well. */
const SURE_RHYTHM = 0.9;
const FAIR_MATCH = 0.8;

export interface Survey {
  calibration: Calibration;
  pass: Pass;
  spots: Map<number, Spot[]>;
  /** What every result says of the run, once that is over. */
  finish(): CameraRun;
}

export async function survey(shoot: Shoot, progressTo: number, pairs: number): Promise<Survey> {
  const calibration = await calibrate(shoot);
  const code = makeCode(shoot.channels, pairs, 2);
  const pass = new Pass(shoot);
  shoot.begin('patterns', progressTo, framesOf(2 * code.pairs + 4, calibration));
  await pass.filmAndRepeat(code, calibration);
  const spots = findSpots(pass);
  const marks = [...spots.values()]
    .filter(([{ match }]) => match > FAIR_MATCH)
    .map(([spot]) => shoot.raster.indexOf(spot) + spot.plane);
  // A rhythm that was matched by luck is followed by a few words that are.
  if (
    calibration.match < SURE_RHYTHM &&
    ![...spots.values()].some(([{ match }]) => match > SURE_RHYTHM)
  ) {
    if (marks.length < code.words.size / 4) throw new CameraError('out-of-view');
  }
  if (!pass.isSteady(marks.length >= Math.min(6, code.words.size) ? marks : undefined)) {
    throw new CameraError('moved');
  }
  const { frameWidth: width, frameHeight: height } = shoot.raster;
  const { lagFrames, level } = calibration;
  const photo = shoot.raster.toFrame(pass.lit);
  return {
    calibration,
    pass,
    spots,
    finish: () => ({ width, height, photo, frames: shoot.frames, lagFrames, level }),
  };
}
