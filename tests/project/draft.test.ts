import { expect, test } from 'vitest';
import { Draft } from '../../src/lib/project/draft.ts';
import { newProject } from '../../src/lib/project/project.ts';

/** A draft that has been saved once, and the writes that it asks for. */
async function savedDraft() {
  const writes = [];
  const store = { write: async (change) => (writes.push(change), 'saved') };
  const draft = new Draft(newProject());
  await draft.save(store);
  const paint = (picture) => {
    draft.project = { ...draft.project, studio: { ...draft.project.studio, picture } };
  };
  return { draft, store, writes, paint };
}

test('a stroke writes the picture alone, and only over the last write', async () => {
  const { draft, store, writes, paint } = await savedDraft();
  paint('1 2 3');
  await draft.save(store);
  expect(writes[0]).toMatchObject({ whole: true, replaces: [null] });
  expect(writes[1]).toMatchObject({ whole: false, replaces: [writes[0].stamp] });
  expect([...writes[1].texts]).toEqual([['studio.picture', '"1 2 3"']]);
  expect(writes[1].stamp).not.toBe(writes[0].stamp);
});

test('a change that changes nothing is not written', async () => {
  const { draft, store, writes } = await savedDraft();
  draft.project = structuredClone(draft.project);
  expect(await draft.save(store)).toBe('unchanged');
  expect([draft.unsaved, writes.length]).toEqual([false, 1]);
});

test('a change made during a save is still unsaved after it', async () => {
  const { draft, store, writes, paint } = await savedDraft();
  paint('1');
  const saving = draft.save(store);
  paint('2');
  await saving;
  expect(draft.unsaved).toBe(true);
  await draft.save(store);
  expect(writes[2].texts.get('studio.picture')).toBe('"2"');
});

test('what a failed write held goes into the next', async () => {
  const { draft, store, writes, paint } = await savedDraft();
  paint('1');
  await expect(draft.save({ write: () => Promise.reject(new Error('full')) })).rejects.toThrow();
  await draft.save(store);
  expect(writes[1].texts.get('studio.picture')).toBe('"1"');
});

test('a value that would not load again is never written', async () => {
  const { draft, store, writes, paint } = await savedDraft();
  paint('not levels');
  await expect(draft.save(store)).rejects.toMatchObject({
    kind: 'storage',
    hints: [expect.stringContaining('studio.picture'), expect.any(String)],
  });
  expect(writes).toHaveLength(1);
});
