/** What happened to the connection in this tab. It leaves the browser only as a download. */
import { messageOf, SinkbenchError } from '$lib/errors.ts';

const MAX_EVENTS = 500;
const events: string[] = [];

export function logEvent(text: string): void {
  events.push(`${new Date().toISOString()} ${text.trim()}`);
  if (events.length > MAX_EVENTS) events.shift();
}

export function loggedEvents(): string[] {
  return [...events];
}

export function logError(error: unknown): void {
  const kind = error instanceof SinkbenchError ? error.kind : 'unexpected';
  const cause = error instanceof Error && error.cause ? ` (${messageOf(error.cause)})` : '';
  logEvent(`Error, ${kind}: ${messageOf(error)}${cause}`);
}

export function writeSupportLog(facts: Record<string, unknown>): string {
  const lines = Object.entries(facts).map(([name, fact]) => `${name}: ${JSON.stringify(fact)}`);
  return ['Sinkbench support log', '', ...lines, '', ...events, ''].join('\n');
}
