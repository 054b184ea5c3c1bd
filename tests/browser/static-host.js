// A plain static host for build/, on loopback: no fallback page and no headers of its own.
import { createServer } from 'node:http';
import sirv from 'sirv';

createServer(sirv('build', { dev: true })).listen(Number(process.argv[2]), '127.0.0.1');
