import { Circuit } from './circuit.ts';
import { OnOffChain } from './on-off-chain.ts';
import { PwmChain } from './pwm-chain.ts';
import type { BoardModelOptions, ChainModel, ModelOptions } from './types.ts';

/** A board at power-on, at time 0, with the bridge's pins undriven. */
export function createChainModel(options: ModelOptions | BoardModelOptions): ChainModel {
  const { board, part, chips } = options as Partial<BoardModelOptions> & ModelOptions;
  const circuit = new Circuit(
    board ?? { chain: [{ part, count: chips }], ledSupplyV: 3.3, forwardV: 2.1 },
  );
  const Chain = circuit.chips[0].sheet.pwm ? PwmChain : OnOffChain;
  const model = new Chain(circuit, options);
  model.setFaults(0, options.faults ?? []);
  return model;
}
