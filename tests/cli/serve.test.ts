import { once } from 'node:events';
import { Server } from 'node:http';
import { join } from 'node:path';
import { writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../../src/cli/serve.ts';
import { scratchFolder } from './support.ts';

async function serveFolder() {
  const app = scratchFolder();
  writeFileSync(join(app, 'index.html'), 'The app');
  const listen = vi.spyOn(Server.prototype, 'listen');
  const { fields } = await serve(0, app);
  const [server] = listen.mock.contexts;
  listen.mockRestore();
  onTestFinished(async () => void (await once(server.close(), 'close')));
  return { app, url: fields.url, address: server.address() };
}

test('serves files to read, on loopback only', async () => {
  const { url, address } = await serveFolder();
  expect(address.address).toBe('127.0.0.1');
  expect(url).toBe(`http://localhost:${address.port}/`);
  expect(await (await fetch(url)).text()).toBe('The app');
  expect((await fetch(`${url}nothing`)).status).toBe(404);
  expect((await fetch(url, { method: 'PUT' })).status).toBe(405);
});

test('names a port that is in use, and an app that is not built', async () => {
  const { app, address } = await serveFolder();
  await expect(serve(address.port, app)).rejects.toThrow(`Port ${address.port} is in use.`);
  await expect(serve(0, scratchFolder())).rejects.toThrow('has not been built');
});
