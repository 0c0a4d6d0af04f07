import { expect, it } from 'vitest';
import { junit } from '../../src/report/junit.ts';

it('every suite and case has a time, which never varies', () => {
  const xml = junit('check', {}, [
    { group: 'a', name: 'held' },
    { group: 'a', name: 'left', skipped: 'partial' },
  ]);
  expect(xml.match(/<test(suites?|case) [^>]*>/g).map((tag) => / time="(.*?)"/.exec(tag)?.[1])).toEqual([
    '0',
    '0',
    '0',
    '0',
  ]);
});
