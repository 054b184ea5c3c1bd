import { expect, test } from 'vitest';
import type { Finding } from '../../src/lib/chain/types.ts';
import { verdictOf } from '../../src/lib/diagnostics/verdict.ts';
import { logScan, MAX_EVENTS, newWatchLog, withHistory } from '../../src/lib/diagnostics/watch.ts';
import { report, scanOf, STUCK } from './support.ts';

function watch(...scans) {
  const log = scans.reduce((sofar, scan, index) => logScan(sofar, scan, index), newWatchLog());
  const summed = withHistory(scans.at(-1)!, log);
  const timeline = log.events.map(({ scan, message }) => `${scan} ${message}`).reverse();
  return { log, summed, timeline, verdict: verdictOf(report(summed)) };
}

const finding = (code: Finding['code']) => [{ code, chips: [1], message: code, causes: [] }];

test('an LED that failed once stays intermittent, and a steady fault is logged once', () => {
  const { timeline, summed } = watch(scanOf('f'), scanOf('fgf'), scanOf('f'), scanOf('f'));
  expect(timeline).toEqual([
    '1 Chip 1 OUT0, pin 5 failed.',
    '2 Chip 1 OUT2, pin 7 failed.',
    '3 Chip 1 OUT2, pin 7 passed again.',
  ]);
  expect(summed.readings.statuses.slice(0, 3)).toEqual(['faulty', 'good', 'intermittent']);
});

test('a short that a sag hid for one scan is not intermittent', () => {
  const hidden = scanOf('g', { findings: finding('supply-sag') });
  const { summed, timeline } = watch(scanOf('f'), hidden, scanOf('f'));
  expect(summed.readings.statuses[0]).toBe('faulty');
  expect(timeline.join()).not.toMatch('passed again');
});

test('a read that is not trusted clears no fault', () => {
  const unread = scanOf('u'.repeat(16), { problem: STUCK });
  const { timeline, summed } = watch(scanOf('f'), unread, unread, scanOf('f'));
  expect(timeline.slice(1)).toEqual(['2 Stuck.', '4 The chain can be read again.']);
  expect(summed.readings.statuses[0]).toBe('faulty');
  expect(watch(unread, scanOf('')).verdict.level).toBe('warning');
});

test('heat and brown-outs are logged, and not forgotten by the verdict', () => {
  const [hot, restored] = [finding('hot'), finding('restored')].map((findings) =>
    scanOf('', { findings }),
  );
  const { timeline, verdict } = watch(hot, hot, scanOf(''), restored, restored, scanOf(''));
  expect(timeline).toEqual([
    '1 Chip 1: thermal flag set.',
    '3 Chip 1: thermal flag clear.',
    '4 Chip 1: configuration lost, and restored.',
    '5 Chip 1: configuration lost, and restored.',
  ]);
  expect(verdict.level).toBe('warning');
  expect(watch(scanOf(''), scanOf('')).verdict.level).toBe('good');
});

test('a chip that drops out for one scan is one fault, not sixteen', () => {
  const dead = scanOf('f'.repeat(16));
  const { timeline, verdict } = watch(dead, scanOf(''));
  expect(timeline).toHaveLength(2);
  expect(verdict.headline).toBe('Likely a supply or wiring fault');
});

test('the timeline is bounded, and keeps the newest', () => {
  const { log } = watch(...Array.from({ length: 500 }, (_, index) => scanOf('fg'[index % 2])));
  expect(log.events).toHaveLength(MAX_EVENTS);
  expect(log.events[0].scan).toBe(500);
  expect(log.droppedEvents).toBe(500 - MAX_EVENTS);
});

test('damaged data is logged, and not forgotten once it has passed', () => {
  const link = { code: 'link' as const, chips: [], message: 'Damaged.', causes: [] };
  const { timeline, verdict, summed } = watch(scanOf('', { findings: [link] }), scanOf(''));
  expect(timeline).toEqual(['1 Damaged.', '2 Data arrives whole again.']);
  expect(verdict.level).toBe('warning');
  expect(summed.scans).toBe(2);
});

test('a dead LED stays faulty through a scan that could not read its chip', () => {
  const { summed } = watch(scanOf('f'), scanOf('u'.repeat(16)), scanOf('f'));
  expect(summed.readings.statuses[0]).toBe('faulty');
});

test('a chip that dropped out does not hide its one dead LED', () => {
  const dead = scanOf('f'.repeat(16));
  const { verdict } = watch(scanOf('f'), dead, scanOf('f'));
  expect(verdict.headline).toBe('Likely a supply or wiring fault, and 1 faulty LED');
});
