/** The configuration word of any part that has one. */
import type { PartFacts } from './part-table.ts';
import {
  decodeConfiguration,
  encodeConfiguration,
  type Configuration,
  type CountingMode,
} from './pwm/configuration.ts';

export function configurationWord({ configuration }: PartFacts, config: Configuration): number {
  const { depthWhenSet, countingBits, longRegister } = configuration!;
  return encodeConfiguration({
    ...config,
    registerBits: longRegister ? config.registerBits : 16,
    depth: config.depth === depthWhenSet ? 16 : 12,
    countingMode: countingBits[config.countingMode] as CountingMode,
  });
}

export function readConfigurationWord(
  { configuration }: PartFacts,
  word: number,
): ReturnType<typeof decodeConfiguration> {
  const { depthWhenSet, countingBits } = configuration!;
  const read = decodeConfiguration(word);
  const mode = countingBits.indexOf(read.countingMode);
  return {
    ...read,
    depth: read.depth === 16 ? depthWhenSet : depthWhenSet === 16 ? 12 : 16,
    countingMode: (mode < 0 ? countingBits.indexOf(read.countingMode & 2) : mode) as CountingMode,
  };
}
