import { describe, expect, test } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.ts';
import { readRequest } from '../../src/cli/request.ts';

const read = (line: string) => readRequest(parseArguments(line.split(' ')).options);
const VIRTUAL = '--virtual --part STP1612PW05 --chips 2';

test('with no command, it serves', () => {
  expect(parseArguments([]).command).toBe('serve');
  expect(parseArguments(['--port', '80'])).toMatchObject({ command: 'serve' });
});

test('reads every option, in any order and letter case', () => {
  const line =
    '--json --fault 2:15:SHORT scan --chips=2 --fault 1:0:open --virtual --part stp1612pw05 ' +
    '--rext 34k7 --gain 1,25 --depth 16 --clock 2.5MHz --timeout 0.5 --vcd wire.vcd';
  expect(read(line)).toMatchObject({
    target: {
      part: 'STP1612PW05',
      chips: 2,
      faults: [
        { kind: 'short', chip: 2, output: 15 },
        { kind: 'open', chip: 1, output: 0 },
      ],
    },
    settings: { rextOhms: 34_700, config: { gainCode: 0xc0 }, depth: 16, clockHz: 2_500_000 },
    timeoutMs: 500,
    vcdPath: 'wire.vcd',
  });
});

test('leaves to the probe what a device is not given', () => {
  expect(read('probe --device COM3').settings).toEqual({});
});

describe('names the mistake', () => {
  test.each([
    ['blink', '"blink" is not a command'],
    ['scan', 'Give a target'],
    ['scan --virtual --chips 2', 'needs --part and --chips'],
    ['scan --device a --virtual', 'not both'],
    ['scan --device a --fault 1:0:open', 'only with --virtual'],
    ['scan --device', '--device needs a value'],
    ['scan --device --json', '--device needs a value'],
    ['scan --device a --device b', 'given twice'],
    ['scan --device a --fast', '--fast is not an option'],
    ['scan --device a --port 80', '--port is for serve'],
    ['scan --device a more', 'no use for "more"'],
    ['scan --device a --part TLC5940', 'TLC5940'],
    ['scan --device a --chips 0', '1 to 1024'],
    ['scan --device a --chips 1025', '1 to 1024'],
    ['scan --device a --chips 2.5', 'whole number'],
    ['scan --device a --depth 8', '12 or 16'],
    ['scan --device a --clock 31MHz', '30 MHz'],
    ['scan --device a --clock fast', '--clock'],
    ['scan --device a --rext -1', '--rext'],
    ['scan --device a --timeout 0', '--timeout'],
    ['scan --device a --gain 2.5', '0.125 to 1.988'],
    ['scan --device a --gain 1.25', 'needs R-EXT'],
    ['scan --device a --gain 1.25 --rext 12k', 'rated 60 mA'],
    ['scan --device a --gain 1 --part STP16DPS05', 'no gain'],
    [`scan ${VIRTUAL} --fault 3:0:open`, 'the chip is a whole number from 1 to 2'],
    [`scan ${VIRTUAL} --fault 1:16:open`, 'the output is a whole number from 0 to 15'],
    [`scan ${VIRTUAL} --fault 1:0:burnt`, 'CHIP:OUTPUT:open'],
    [`show ${VIRTUAL}`, 'needs a FILE'],
  ])('%s', (line, words) => {
    expect(() => read(line)).toThrow(words);
  });
});
