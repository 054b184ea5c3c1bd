import { OnOffChain } from './on-off-chain.ts';
import { PwmChain } from './pwm-chain.ts';
import type { ChainModel, ModelOptions } from './types.ts';

/** A chain at power-on, at time 0, with CLK, SDI and LE low and GATE high. */
export function createChainModel(options: ModelOptions): ChainModel {
  const model = options.part === 'STP1612PW05' ? new PwmChain(options) : new OnOffChain(options);
  model.setFaults(0, options.faults ?? []);
  return model;
}
