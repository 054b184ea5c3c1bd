import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { messageOf, SinkbenchError } from '../lib/errors.ts';
import type { Report } from './report.ts';

const APP = fileURLToPath(new URL('../../build', import.meta.url));
const LOOPBACK = '127.0.0.1';

/** Resolves once the server listens. It then runs until the process ends. */
export async function serve(port: number, app: string = APP): Promise<Report> {
  if (!existsSync(join(app, 'index.html'))) {
    throw new SinkbenchError('open', 'The app has not been built.', ['Run "npm run build".']);
  }
  // `dev` looks at the disk for each request, so that a rebuilt app is served without a restart.
  const files = sirv(app, { dev: true, etag: true });
  const server = createServer((request, response) => {
    if (request.method === 'GET' || request.method === 'HEAD') files(request, response);
    else response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (cause) {
    // Moving to the next port unasked would hide the user's projects, which belong to an origin.
    const inUse = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new SinkbenchError(
      'open',
      inUse ? `Port ${port} is in use.` : `Cannot listen on port ${port}: ${messageOf(cause)}`,
      [
        ...(inUse ? [`Sinkbench may already be at http://localhost:${port}/`] : []),
        'Choose another with --port. The browser keeps projects apart for each port.',
      ],
    );
  }
  const url = `http://localhost:${(server.address() as AddressInfo).port}/`;
  return {
    fields: { url },
    lines: [`Sinkbench is at ${url}`, 'Open it in Chrome or Edge. Ctrl-C stops it.'],
  };
}
