import { which } from '../../scripts/run.js';

/**
 * Whether to skip tests that need these programs; it prints why. Under CI=true nothing is skipped,
 * and such tests fail instead.
 */
export function lacks(...programs: string[]): boolean {
  const missing = programs.filter((program) => !which(program));
  if (missing.length === 0 || process.env.CI === 'true') return false;
  console.warn(`Skipping the tests that need ${missing.join(' and ')}: not found on PATH.`);
  return true;
}
