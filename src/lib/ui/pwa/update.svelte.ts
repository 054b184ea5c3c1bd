/** The offline cache's life, as the page sees it: a new build waits until the user asks for it. */
import { dev } from '$app/environment';
import { asset } from '$app/paths';
import { SinkbenchError } from '$lib/errors.ts';
import { heldBridges } from '../connect/locks.ts';
import { logError } from '../connect/support-log.ts';

/** An installed app may stay open for days, and a browser looks for a new build only on loading. */
const CHECK_EVERY_MS = 60 * 60 * 1000;

class Update {
  /** A newer build is cached whole, and this tab is not running it. */
  ready = $state(false);
  #registration: ServiceWorkerRegistration | undefined;
  #asked = false;

  async start(): Promise<void> {
    if (dev || !('serviceWorker' in navigator)) return;
    const { serviceWorker } = navigator;
    serviceWorker.controller?.postMessage('page-started');
    let controlled = serviceWorker.controller !== null;
    serviceWorker.addEventListener('controllerchange', () => {
      if (this.#asked) location.reload();
      // Another tab took the update. This one keeps its own build until the user reloads it.
      else if (controlled) this.ready = true;
      controlled = true;
    });
    const registration = await serviceWorker.register(asset('/service-worker.js')).catch(logError);
    if (!registration) return;
    this.#registration = registration;
    const look = (): void => {
      if (registration.waiting && registration.active) this.ready = true;
      registration.installing?.addEventListener('statechange', look);
    };
    registration.addEventListener('updatefound', look);
    look();
    // It fails offline, which is no news.
    setInterval(() => registration.update().catch(() => {}), CHECK_EVERY_MS);
  }

  async apply(): Promise<void> {
    if ((await heldBridges()).length > 0) {
      throw new SinkbenchError(
        'unsafe',
        'Another Sinkbench tab is connected: disconnect it first.',
      );
    }
    this.#asked = true;
    const waiting = this.#registration?.waiting;
    if (waiting) waiting.postMessage('take-over');
    else location.reload();
  }
}

export const update = new Update();
