import { onTestFinished } from 'vitest';
import { connect } from '../../src/lib/index.ts';
import { expectSound, QUIET } from '../chain/support.ts';
import { startBench } from '../support/bench.ts';

export * from './boards.ts';

/** The test fails if the chain breaks a timing rule or stays in detection. */
export async function boardRig(board, { told = board, drive = {}, ...options } = {}) {
  const bench = await startBench({ board, ...options });
  onTestFinished(() => expectSound(bench));
  const chain = await connect(await bench.open(), { board: told, ...QUIET, ...drive });
  return { bench, chain };
}
