import { afterEach, expect, test, vi } from 'vitest';
import { verdictPrinter } from '../../src/cli/publish.ts';
import { judgement, report } from '../report/samples.ts';

const RUN = [
  judgement('holds', 'verified'),
  judgement('slip', 'refuted', { repair: 'mend' }),
  judgement('mend', 'supported', { role: 'repair' }),
  judgement('broken', 'refuted', { expected: 'verified' }),
];

afterEach(() => vi.restoreAllMocks());

/** What has been printed after each judgement comes in. */
function printed(options) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  const print = verdictPrinter(
    RUN.map(({ claim }) => claim),
    report(RUN).run,
    { out: 'out', ...options },
  );
  return RUN.map((_, i) => {
    write.mockClear();
    print(RUN.slice(0, i + 1));
    return write.mock.calls.join('').replace(/ +/g, ' ');
  });
}

test('a whole run has a line for each claim, and the evidence for one that is unexpected', () => {
  const [first, second, third, last] = printed({});
  expect([first, second, third]).toEqual([
    'proved holds x ≤ 1\n',
    '',
    'false, repaired slip x ≤ 1\nsampled mend x ≤ 1\n',
  ]);
  expect(last).toMatch(/broken: it holds for Jade.*only: seen\n x = 2\n .*replay out.counterexamples.broken.json\n$/s);
});

test('--verbose gives the evidence for all, and --json prints none of it', () => {
  expect(printed({ verbose: true })[0]).toContain('only: seen');
  expect(printed({ json: true })).toEqual(['', '', '', '']);
});
