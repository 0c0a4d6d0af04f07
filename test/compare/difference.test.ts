import { expect, test } from 'vitest';
import { catalogue } from '../../mutants/catalogue.mjs';
import { findDifference, lengthOf } from '../../src/compare/difference.ts';
import { breadthFirst } from '../../src/compare/side-by-side.ts';
import { stateAfter } from '../../src/engines/history.ts';
import { DEFAULT_PROTOCOL, instantiate } from '../../src/engines/scenario.ts';
import jade from '../../src/model/jade.ts';
import { OBSERVATIONS } from '../../src/model/protocol.ts';
import { fixed } from '../../src/protocols/index.ts';
import { singleHopWith } from '../../src/protocols/single-hop.ts';
import { altered, mutant, QUICK } from './variants.ts';

const against = (rules, extra = []) => findDifference([rules, jade], extra, QUICK);
const named = (equivalent) => catalogue.filter((entry) => entry.equivalent === equivalent).map(({ name }) => name);

test.each(named(false))('the mutant "%s" differs, after just the sequence shown', (name) => {
  const rules = mutant(name);
  const { difference } = against(rules);
  const [ours, theirs] = [rules, jade].map((one) => {
    const protocol = instantiate(one, difference);
    return protocol.sendProbability(stateAfter(protocol, difference.history));
  });
  expect([difference.candidate, difference.baseline]).toEqual([ours, theirs]);
  expect(Math.abs(ours / theirs - 1)).toBeGreaterThan(1e-9);
});

test.each(named(true))('the rewrite "%s" does not', (name) => {
  const { difference, searches } = against(mutant(name));
  expect(difference).toBeUndefined();
  expect(searches[0].depth).toBeGreaterThan(500);
});

test('the single-hop protocol with both changes is Jade', () => {
  expect(against(singleHopWith({ idleIsUseful: true, capped: true })).difference).toBeUndefined();
});

test.each(['a message lowers T by 2', 'T rises by 2', 'the flag is never cleared', 'a message is not useful'])(
  'for "%s" the length is that which trying every sequence gives',
  (name) => {
    const protocols = [mutant(name), jade].map((rules) => instantiate(rules, DEFAULT_PROTOCOL));
    let [layer, length] = [[protocols.map(({ initial }) => initial)], 0];
    for (; layer.every(([a, b]) => protocols[0].sendProbability(a) === protocols[1].sendProbability(b)); length++)
      layer = layer.flatMap((pair) =>
        OBSERVATIONS.map((seen) => pair.map((state, i) => protocols[i].step(state, seen))),
      );
    const { difference } = against(mutant(name));
    expect([lengthOf(difference.history), difference.shortest]).toEqual([length, true]);
  },
);

test('a change at level 500 shows after 501 messages', () => {
  const { difference } = against(mutant('p stops falling at level 500'));
  expect(difference).toMatchObject({ gamma: 0.1, history: [['received', 501]], shortest: true });
});

test('a change beyond the depth searched is found by a walk, and not called the shortest', () => {
  const skips = altered(({ step }) => ({
    step: (state, seen) => step(state.level === 3000 && seen === 'idle' ? { ...state, level: 0 } : state, seen),
  }));
  const { history, shortest } = against(skips).difference;
  expect([lengthOf(history), history.at(-1), shortest]).toEqual([3001, ['idle', 1], false]);
});

test('a stored p is the same until it underflows', () => {
  const { difference, searches } = against(mutant('p is stored, and underflows'));
  expect(searches[0].depth).toBeGreaterThan(500);
  expect(lengthOf(difference.history)).toBeGreaterThan(7000);
});

test("other values of γ are searched, and a scenario's own", () => {
  expect(against(({ pHat }) => jade({ gamma: 0.1, pHat })).difference.gamma).toBe(0.5);
  const odd = ({ gamma, pHat }) => jade({ gamma, pHat: gamma === 0.3 ? pHat / 2 : pHat });
  expect(against(odd, [{ gamma: 0.3, pHat: '1/24' }]).difference).toMatchObject({ gamma: 0.3, history: [] });
});

test('only a search that runs out of states is complete', () => {
  const twice = (rules) => [rules, rules].map((one) => instantiate(one, DEFAULT_PROTOCOL));
  expect(breadthFirst(twice(fixed), 100)).toMatchObject({ complete: true, states: 1 });
  expect(breadthFirst(twice(jade), 100).complete).toBe(false);
});
