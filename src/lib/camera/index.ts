/** `sinkbench/camera`: maps a board, and checks its LEDs, with any camera. */
export { checkWithCamera } from './check/check.ts';
export { observationsOf } from './check/observations.ts';
export { CameraError, type CameraTrouble } from './errors.ts';
export { fitLayout, type FittedLayout } from './grid.ts';
export { mapWithCamera } from './map.ts';
export type * from './types.ts';
