import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bounded } from '../../src/adversaries/enforce.ts';
import { InputError } from '../../src/input/error.ts';
import { has, members, upTo } from '../../src/model/node-set.ts';
import { breaksBound } from './every-window.ts';

const bounds = fc
  .tuple(fc.integer({ min: 1, max: 14 }), fc.integer({ min: 1, max: 12 }), fc.integer({ min: 0, max: 12 }))
  .map(([window, free, rest]) => ({ window, epsilon: `${free}/${free + rest}` }));

/** For each group, the rounds in which it was jammed. */
function granted(wishes, bound) {
  const strategy = (view, _, wished) => wished.set(wishes.map((own) => own[view.round]));
  const adversary = bounded(
    strategy,
    wishes.map((_, g) => [g]),
    wishes.length,
    bound,
  );
  const rounds = wishes[0].map((_, round) => adversary({ round }).slice());
  return wishes.map((_, g) => rounds.map((jammed) => has(jammed, g)));
}

/** The definition: a wish is granted just when the schedule, continued unjammed, would still be bounded. */
function deserved(wishes, bound) {
  const jammed = [];
  for (const wish of wishes) jammed.push(wish && !breaksBound([...jammed, true], bound));
  return jammed;
}

describe('the budget of a strategy', () => {
  it('holds one that always wishes to the bound, and refuses it nothing that it could have had', () => {
    const always = Array(70).fill(true);
    const property = fc.property(bounds, (bound) => {
      const [jammed] = granted([always], bound);
      expect(breaksBound(jammed, bound)).toBe(false);
      expect(jammed).toEqual(deserved(always, bound));
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('does so for any wishes, and for each group on its own', () => {
    const wish = fc.constantFrom(true, true, true, false);
    const wishes = fc.array(fc.array(wish, { minLength: 50, maxLength: 50 }), { minLength: 1, maxLength: 3 });
    const property = fc.property(bounds, wishes, (bound, groups) => {
      expect(granted(groups, bound)).toEqual(groups.map((group) => deserved(group, bound)));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('counts windows longer than T: at (3, 1/3) four rounds hold two jams', () => {
    const [jammed] = granted([Array(9).fill(true)], { window: 3, epsilon: '1/3' });
    expect(jammed.map(Number).join('')).toBe('110011001');
  });

  it('reads 0.3 as three tenths', () => {
    const [jammed] = granted([Array(10).fill(true)], { window: 10, epsilon: 0.3 });
    expect(jammed.map(Number).join('')).toBe('1111111000');
  });

  it('jams a group as one, leaves other nodes alone, and tells the strategy what was granted', () => {
    const told = [];
    const strategy = (_, jamming, wished) => {
      told.push(jamming[0]);
      wished[0] = 1;
    };
    const adversary = bounded(strategy, [[1, 40]], 41, { window: 2, epsilon: 0.5 });
    expect(upTo(4).map((round) => members(adversary({ round })))).toEqual([[1, 40], [], [], [1, 40]]);
    expect(told).toEqual([0, 1, 0, 0]);
  });

  it('refuses what it could not count exactly, or could not remember', () => {
    const never = () => {};
    expect(() => bounded(never, [[0]], 1, { window: 1e6, epsilon: '1/10000000019' })).toThrow(/too fine/);
    expect(() => bounded(never, [[0], [1]], 2, { window: 1e9, epsilon: 0.5 })).toThrow(InputError);
  });
});
