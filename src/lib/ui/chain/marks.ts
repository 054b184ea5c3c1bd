export * from '../picture/marks.ts';
