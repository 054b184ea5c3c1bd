import { Circuit } from './circuit.ts';
import { OnOffChain } from './on-off-chain.ts';
import { PwmChain } from './pwm-chain.ts';
import type { BoardModelOptions, ChainModel, ModelOptions, ModelPart } from './types.ts';

/** What sets 20 mA on a chain that is given by its part alone. */
const PLAIN_REXT_OHMS: Record<ModelPart, number> = {
  STP1612PW05: 34_700,
  STP16DPS05: 976,
  STP16DPPS05: 1000,
};

/** A board at power-on, at time 0, with the bridge's pins undriven. */
export function createChainModel(options: ModelOptions | BoardModelOptions): ChainModel {
  const { board, part, chips } = options as Partial<BoardModelOptions> & ModelOptions;
  const circuit = new Circuit(
    board ?? {
      chain: [{ part, count: chips }],
      rextOhms: PLAIN_REXT_OHMS[part],
      ledSupplyV: 3.3,
      forwardV: 2.1,
    },
  );
  const Chain = circuit.chips[0].sheet.pwm ? PwmChain : OnOffChain;
  const model = new Chain(circuit, options);
  model.setFaults(0, options.faults ?? []);
  return model;
}
