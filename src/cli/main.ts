#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { parseArguments } from './arguments.ts';
import { DEFAULT_PORT, HELP } from './help.ts';
import { EXIT, failure, printReport, type Report } from './report.ts';
import { readRequest } from './request.ts';
import { wholeNumber } from './values.ts';

async function run(args: string[]): Promise<Report> {
  const invocation = parseArguments(args);
  const { command, options } = invocation;
  if (command === 'help') return { fields: { help: HELP }, lines: [HELP] };
  if (command === 'version') {
    const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
    const { version } = JSON.parse(manifest);
    return { fields: { version }, lines: [version] };
  }
  if (command === 'serve') {
    const { serve } = await import('./serve.ts');
    return serve(options.port ? wholeNumber(options.port, '--port', 0, 0xffff) : DEFAULT_PORT);
  }
  if (invocation.command === 'boards') {
    const { boards } = await import('./boards.ts');
    return boards(invocation.preset);
  }
  const request = await readRequest(options);
  const commands = await import('./commands.ts');
  return invocation.command === 'show'
    ? commands.show(request, invocation.file)
    : commands[command as 'probe' | 'scan'](request);
}

const args = process.argv.slice(2);

// Node's own status for a crash is 1, which here would mean that faults were found.
process.on('uncaughtException', (error) => {
  console.error(error);
  process.exit(EXIT.failed);
});
// A reader that has had enough, such as `head`, changes nothing about the result.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const status = printReport(await run(args).catch(failure), args.includes('--json'));
// After a failure, a handshake that was given up may still hold a timer.
if (status === EXIT.failed) {
  process.stdout.write('', () => process.stderr.write('', () => process.exit(status)));
}
process.exitCode = status;
