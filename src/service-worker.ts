/// <reference no-default-lib="true" />
/// <reference lib="esnext" />
/// <reference lib="webworker" />
/** Caches each build whole, and serves it from there: old and new scripts never mix. */
import { base, build, files, prerendered, version } from '$service-worker';

const worker = self as unknown as ServiceWorkerGlobalScope;
/** Copies of the app under other paths of this origin keep caches of their own. */
const FAMILY = `sinkbench ${base}/ `;
const CACHE = FAMILY + version;

async function cacheBuild(): Promise<void> {
  const cache = await caches.open(CACHE);
  // Past the HTTP cache, which may still hold the last build's pages.
  const fresh = (path: string): Request => new Request(path, { cache: 'no-cache' });
  try {
    await cache.addAll([...build, ...files, ...prerendered].map(fresh));
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
}

/** Only when the page that has just started is alone: another tab may still run an older build. */
async function dropOlderBuilds(): Promise<void> {
  if ((await worker.clients.matchAll()).length > 1) return;
  // Caches are listed in the order of their making, and a later one is a waiting update.
  const names = (await caches.keys()).filter((name) => name.startsWith(FAMILY));
  const older = names.slice(0, Math.max(0, names.indexOf(CACHE)));
  await Promise.all(older.map((name) => caches.delete(name)));
}

async function respond(request: Request): Promise<Response> {
  const url = new URL(request.url);
  const page = url.pathname.replace(/(\/index\.html|\/)?$/, '/');
  // A page finds its scripts by relative paths, which hold only from its own folder.
  if (request.mode === 'navigate' && page !== url.pathname && prerendered.includes(page)) {
    return Response.redirect(page + url.search);
  }
  const hashed = url.pathname.includes('/immutable/');
  const options = { ignoreVary: true, cacheName: hashed ? undefined : CACHE };
  return (await caches.match(url.pathname, options)) ?? fetch(request);
}

worker.addEventListener('install', (event) => event.waitUntil(cacheBuild()));

worker.addEventListener('activate', (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener('message', (event) => {
  if (event.data === 'take-over') event.waitUntil(worker.skipWaiting());
  if (event.data === 'page-started') event.waitUntil(dropOlderBuilds());
});

worker.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(worker.registration.scope)) return;
  event.respondWith(respond(request));
});
