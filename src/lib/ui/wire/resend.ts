import { session } from '../shell/session.svelte.ts';

/** Sends the picture again, a dark one on a new connection too. It does not end a blackout. */
export async function resendPicture(): Promise<void> {
  if (session.blackedOut) return;
  await session.resume();
  await session.show(session.picture);
}
