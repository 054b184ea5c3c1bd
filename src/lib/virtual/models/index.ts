import { OnOffChain } from './on-off-chain.ts';
import { PwmChain } from './pwm-chain.ts';
import type { BoardModelOptions, ChainModel, ModelOptions } from './types.ts';

/** A chain at power-on, at time 0, with CLK, SDI and LE low and GATE high. */
export function createChainModel(given: ModelOptions | BoardModelOptions): ChainModel {
  const [first] = 'board' in given ? given.board.chain : [{ part: given.part, count: given.chips }];
  const options = { ...given, part: first.part as ModelOptions['part'], chips: first.count ?? 1 };
  const model = options.part === 'STP1612PW05' ? new PwmChain(options) : new OnOffChain(options);
  model.setFaults(0, options.faults ?? []);
  return model;
}
