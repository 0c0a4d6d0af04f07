import { expect, it } from 'vitest';
import { fraction } from '../../src/evidence/arithmetic.ts';
import { atMost, describe } from '../../src/evidence/inequality.ts';

const sent = (inequality) => describe(JSON.parse(JSON.stringify(inequality)));

it('shows a fraction whose parts are too large for doubles', () => {
  const third = fraction(10n ** 400n + 1n).div(fraction(3n * 10n ** 400n));
  expect(sent(atMost('q', third, fraction('1/2')))).toBe('q: 0.333 ≤ 0.5');
});

it('shows a side that is not finite, after its trip from a worker', () => {
  expect(sent(atMost('q', Number.POSITIVE_INFINITY, 1))).toBe('q: not finite > 1');
});
