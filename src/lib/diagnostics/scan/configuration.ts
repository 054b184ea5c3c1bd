/** A chip that no longer takes a configuration reads back right until it is asked to change. */
import { isAsFound, strayChipsOf } from '../../chain/checks.ts';
import type { Driver } from '../../chain/driver.ts';
import type { Step } from '../../chain/frame-queue.ts';
import { configurationLost } from '../../chain/problems.ts';
import { capturedBits } from '../../protocol/measure.ts';
import { Distrust } from './measure.ts';

/** The two lowest gains. No chip has both already. */
const TRIALS = [{ gainCode: 0 }, { gainCode: 1 }];

/** With nothing lit. Throws `Distrust`. */
export async function tryConfiguration(driver: Driver, step: Step): Promise<void> {
  const { wire, layout, geometry, checkHz, precautions } = driver;
  if (!precautions.isReadBack) return;
  const { ops, read } = wire.rollCall(layout, geometry.bits, checkHz);
  const trials = TRIALS.flatMap((changes) => [...driver.configure(changes), ...ops]);
  const samples = await step('Try the configuration', [...driver.darken(), ...trials]);
  const each = capturedBits(ops);
  TRIALS.forEach((changes, index) => {
    const answers = read(samples.subarray(index * each, (index + 1) * each));
    if (!isAsFound(driver, answers)) throw new Distrust();
    const stuck = strayChipsOf(driver, answers, changes);
    if (stuck.length > 0) throw new Distrust(configurationLost(stuck));
  });
}
