import fc from 'fast-check';

export const RUNS = process.env.LONG ? 200_000 : 1500;
const VALUES = [
  'null',
  '-1',
  '0',
  '1e99',
  '0.5',
  '65535',
  '[]',
  '{}',
  '""',
  '"x"',
  '[[0]]',
  'true',
  '"__proto__"',
];

/** One of the texts, with a few of its words and marks swapped or dropped. */
export function damaged(texts) {
  const edit = fc.tuple(fc.nat(), fc.constantFrom(...VALUES, '', ',', ';', '|', '"'));
  return fc
    .tuple(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([text, edits]) => {
      const tokens = text.match(/"\w*"|-?[\w.]+|[^]/g);
      for (const [at, value] of edits) tokens[at % tokens.length] = value;
      return tokens.join('');
    });
}
