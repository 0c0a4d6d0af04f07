import fc from 'fast-check';
import { type Check, fraction, type Statement, sampled } from '../../properties/language.ts';

export function onSizes(statement: Statement): Check {
  return sampled(
    statement,
    fc.record({
      y: fc.integer({ min: 2, max: 1000 }),
      c: fc.integer({ min: 1, max: 128 }),
      horizons: fc.integer({ min: 1, max: 1000 }),
      logN: fc.integer({ min: 1, max: 20 }),
    }),
    ({ y, c, horizons, logN }) => {
      const gap = BigInt(y) ** 4n;
      return { y, T: fraction((gap / 2n) * 2n * gap ** 2n), c, K: horizons, L: logN };
    },
  );
}

export const boundVanishes = (statement: Statement): Check[] => [onSizes(statement)];
