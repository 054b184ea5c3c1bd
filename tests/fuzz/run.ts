/** `npm run fuzz -- [--seconds N | --cases N] [--seed N]`. The limit is for each target. */
import { parseArgs } from 'node:util';
import { buildOnHost } from '../firmware/host-build.ts';
import { DECODER_PROPERTIES, fuzzDecoder } from './decoders.ts';
import { FIRMWARE_TARGETS, fuzzFirmware } from './firmware.ts';

function wholeNumber(name: string, text: string | undefined, otherwise: number) {
  if (text === undefined) return otherwise;
  if (!/^\d{1,15}$/.test(text)) throw new Error(`--${name} takes a whole number, not "${text}".`);
  return Number(text);
}

try {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({ options: { seconds: text, cases: text, seed: text } });
  const limits = {
    seed: wholeNumber('seed', values.seed, Math.floor(Math.random() * 2 ** 31)),
    cases: wholeNumber('cases', values.cases, Infinity),
    seconds: wholeNumber('seconds', values.seconds, values.cases ? Infinity : 10),
  };
  console.log(`Seed ${limits.seed}`);
  const fuzzer = await buildOnHost('fuzz');
  for (const target of FIRMWARE_TARGETS) {
    const { cases, accepted } = await fuzzFirmware(fuzzer, target, limits);
    console.log(`Firmware, ${target}: ${cases} cases, ${accepted} accepted`);
  }
  for (const name of Object.keys(DECODER_PROPERTIES)) {
    console.log(`Host, ${name}: ${fuzzDecoder(name, limits).cases} cases`);
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
