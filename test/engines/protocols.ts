// Protocols that each break something that an engine made for Jade might take for granted.
import jade from '../../src/model/jade.ts';
import { BUILT_IN } from '../../src/protocols/index.ts';

const changed = (change) => (parameters) => {
  const rules = jade(parameters);
  return { ...rules, ...change(rules, parameters) };
};

/** Jade, but for what it does to a state after a step that began at one level. */
export const oddAt = (level, alter) =>
  changed((rules) => ({
    step: (state, seen) => (state.level === level ? alter(rules.step(state, seen), seen) : rules.step(state, seen)),
  }));

class Backoff {
  level: number;
  constructor(level) {
    this.level = level;
  }
  after(seen) {
    return new Backoff(seen === 'idle' ? Math.max(this.level - 1, 0) : this.level + 1);
  }
}

export const PROTOCOLS = {
  ...Object.fromEntries(BUILT_IN),
  'leaps at level 40': oddAt(40, (state) => ({ ...state, level: state.level + 3 })),
  'starts afresh at level 40': oddAt(40, (state) => ({ ...state, level: 0 })),
  'changes shape at level 40': oddAt(40, (state) => ({ ...state, useful: !state.useful })),
  'gains a field at level 40': oddAt(40, (state) => ({ ...state, scarred: true })),
  'leaves the whole numbers at level 40': oddAt(40, (state) => ({ ...state, level: state.level + 0.5 })),
  'leaps past 32 bits at level 40': oddAt(40, (state) => ({ ...state, level: 2 ** 33 })),
  'has a negative zero at level 40': oddAt(40, (state) => ({ ...state, counter: -0 })),
  'sends boldly at level 40': changed((rules) => ({
    sendProbability: (state) => (state.level === 40 ? 0.9 : rules.sendProbability(state)),
  })),
  'reads the counter at level 40': changed((rules) => ({
    sendProbability: (state) => (state.level === 40 ? 0.04 / state.counter : rules.sendProbability(state)),
  })),
  'halves its level when idle': changed((rules) => ({
    step: (state, seen) => rules.step(seen === 'idle' ? { ...state, level: state.level >> 1 } : state, seen),
  })),
  'divides p by T': changed((rules) => ({
    sendProbability: (state) => rules.sendProbability(state) / state.threshold,
  })),
  'copies its state to find p': changed((rules) => ({
    sendProbability: (state) => rules.sendProbability(structuredClone(state)),
  })),
  'starts low': changed((rules) => ({ initial: { ...rules.initial, level: 60 } })),
  'rises past p̂': changed((rules) => ({
    sendProbability: (state) => Math.min(rules.sendProbability(state), 1),
    step: (state, seen) => (seen === 'idle' ? { ...state, level: state.level - 1 } : rules.step(state, seen)),
  })),
  'counts every round': changed((rules) => ({
    initial: { ...rules.initial, age: 0 },
    step: (state, seen) => ({ ...rules.step(state, seen), age: state.age + 1 }),
  })),
  'renames its fields': (parameters) => {
    const rules = jade(parameters);
    const out = ({ level, threshold, counter, useful }) => ({ heard: useful, level: counter, T: threshold, k: level });
    const back = ({ heard, level, T, k }) => ({ level: k, threshold: T, counter: level, useful: heard });
    return {
      name: 'renamed',
      initial: out(rules.initial),
      sendProbability: ({ k }) => rules.sendProbability({ ...rules.initial, level: k }),
      step: (state, seen) => out(rules.step(back(state), seen)),
    };
  },
  'stores p': ({ gamma, pHat }) => ({
    name: 'float',
    initial: { p: pHat },
    sendProbability: ({ p }) => p,
    step: ({ p }, seen) => ({ p: seen === 'idle' ? Math.min(p * (1 + gamma), 1) : p / (1 + gamma) }),
  }),
  'refuses odd levels, which it never reaches': ({ pHat }) => ({
    name: 'even',
    initial: { level: 0 },
    sendProbability: ({ level }) => pHat / (1 + level),
    step({ level }, seen) {
      if (level % 2 !== 0) throw new Error('an odd level');
      return { level: seen === 'idle' ? Math.max(level - 2, 0) : level + 2 };
    },
  }),
  'is silent at first': ({ pHat }) => ({
    name: 'listener',
    initial: { waited: 0 },
    sendProbability: ({ waited }) => (waited < 20 ? 0 : pHat),
    step: ({ waited }, seen) => ({ waited: seen === 'sent' ? 0 : waited + 1 }),
  }),
  'reads a list, which cannot be compiled': changed((rules) => ({
    step: (state, seen) => rules.step({ ...state, level: state.level + [0, 0, 1][state.level % 3] }, seen),
  })),
  'shares its level, and counts every round': changed((rules) => ({
    initial: { ...rules.initial, age: 0 },
    message: ({ level }) => ({ level }),
    step: (state, seen, message) => ({ ...rules.step({ ...state, ...message }, seen), age: state.age + 1 }),
  })),
  'has methods on its state': ({ pHat }) => ({
    name: 'objects',
    initial: new Backoff(0),
    sendProbability: ({ level }) => pHat / (1 + level),
    step: (state, seen) => state.after(seen),
  }),
};
