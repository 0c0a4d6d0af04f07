// What terms mean, worked out apart from the kernel: every run of Jade in a small network is listed with its chance.
import jade, { thresholdCap } from '../../src/model/jade.ts';
import { upTo } from '../../src/model/node-set.ts';
import { Random } from '../../src/random/stream.ts';
import { folding, subterms } from '../../src/symbolic/term.ts';

/** A value is one number, or one for each run. A condition is 1 or 0, and NaN lies beyond the listed nodes and rounds. */
const at = (value, run) => (typeof value === 'object' ? value[run] : value);

/** Any numbers would do for what has no value, and a sound rule cannot tell which. */
const JUNK = { reciprocal: 7, log: -3, power: -5, root: -2 };

const areClose = (a, b) => Math.abs(a - b) <= 1e-13 + 1e-11 * Math.max(Math.abs(a), Math.abs(b));
const strict = (operation) => (a, b) => (Number.isFinite(a) && Number.isFinite(b ?? 0) ? +operation(a, b) : NaN);
const log = (a) => (a > 0 ? Math.log(a) : JUNK.log);
const floor = (a) => (areClose(a, Math.round(a)) ? Math.round(a) : Math.floor(a));

const MEANINGS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': strict((a, b) => (b === 0 ? a * JUNK.reciprocal : a / b)),
  '**': strict((a, b) => (a > 0 || (b > 0 && (a === 0 || Number.isInteger(b))) ? a ** b : JUNK.power)),
  neg: (a) => -a,
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  exp: Math.exp,
  log: strict(log),
  log2: strict((a) => log(a) / Math.LN2),
  sqrt: strict((a) => (a >= 0 ? Math.sqrt(a) : JUNK.root)),
  floor,
  ceil: (a) => -floor(-a),
  '<': strict((a, b) => a < b && !areClose(a, b)),
  '<=': strict((a, b) => a < b || areClose(a, b)),
  '=': strict(areClose),
  not: (a) => 1 - a,
  and: (a, b) => (a === 0 || b === 0 ? 0 : a * b),
  or: (a, b) => (a === 1 || b === 1 ? 1 : a + b),
  if: (test, yes, no) => (test === 1 ? yes : test === 0 ? no : NaN),
};

const has = (mask, node) => (mask >> node) & 1;

/** The jammer picks one of two sets in each round. Both, and their chances, hang on all that has happened. */
function runsOf({ points, rounds, gamma, pHat, seed }, distance) {
  const protocol = jade({ gamma, pHat });
  const [nodes, masks] = [upTo(points.length), upTo(2 ** points.length)];

  function played({ chance, states, past }, jammed, sends) {
    const seenBy = (v) => {
      const heard = nodes.filter((u) => u !== v && distance(u, v) <= 1 && has(sends, u)).length;
      return has(sends, v) ? 'sent' : has(jammed, v) || heard > 1 ? 'busy' : ['idle', 'received'][heard];
    };
    const now = states.at(-1);
    const odds = now.map(protocol.sendProbability).map((p, v) => (has(sends, v) ? p : 1 - p));
    return {
      chance: odds.reduce((a, b) => a * b, chance),
      states: [...states, now.map((state, v) => protocol.step(state, seenBy(v)))],
      past: [...past, { jammed, sends }],
    };
  }

  function continued(run) {
    const random = new Random(seed, JSON.stringify(run.past));
    const [one, share] = [random.below(masks.length), 0.2 + 0.6 * random.uniform()];
    const other = one ^ (1 + random.below(masks.length - 1));
    return [one, other].flatMap((jammed, i) =>
      masks.map((sends) => played({ ...run, chance: run.chance * (i ? share : 1 - share) }, jammed, sends)),
    );
  }
  const start = { chance: 1, states: [nodes.map(() => protocol.initial)], past: [] };
  return upTo(rounds).reduce((runs) => runs.flatMap(continued), [start]);
}

function worldOf(settings) {
  const { points, rounds, gamma, pHat } = settings;
  const offset = (u, v) => [0, 1].map((axis) => points[u]?.[axis] - points[v]?.[axis]);
  const distance = (u, v) => Math.hypot(...offset(u, v));
  const runs = runsOf(settings, distance);
  const { sendProbability } = jade({ gamma, pHat });
  const remembered = new Map();
  const once = (key, make) => remembered.get(key) ?? remembered.set(key, make()).get(key);
  const byRun = (name, read) => (v, t) =>
    once(`${name} ${v} ${t}`, () => {
      const values = Float64Array.from(runs, (run) => read(run, v, t));
      return values.every((one) => Object.is(one, values[0])) ? values[0] : values;
    });
  const ofState = (name, read) => byRun(name, ({ states }, v, t) => (states[t]?.[v] ? read(states[t][v]) : NaN));
  const ofRound = (name) => byRun(name, ({ past }, v, t) => (past[t] && points[v] ? has(past[t][name], v) : NaN));

  /** For each run, the first that is the same up to a round's jamming, and in its coins outside a set. */
  const alike = (round, tossing) =>
    once(`alike ${round} ${tossing}`, () => {
      const keys = runs.map(({ past }) =>
        JSON.stringify([past.slice(0, round), past[round].jammed, past[round].sends & ~tossing]),
      );
      const firsts = new Map(keys.map((key, run) => [key, run]).reverse());
      return keys.map((key) => firsts.get(key));
    });

  function mean(value, round, tossing) {
    if (!(round >= 0 && round < rounds)) return NaN;
    const firsts = alike(round, tossing);
    const [totals, chances] = [0, 1].map(() => new Float64Array(runs.length));
    for (let run = 0; run < runs.length; run++) {
      totals[firsts[run]] += runs[run].chance * at(value, run);
      chances[firsts[run]] += runs[run].chance;
    }
    return totals.map((_, run) => totals[firsts[run]] / chances[firsts[run]]);
  }

  return {
    ...settings,
    runs,
    mean,
    fixed: { n: points.length, γ: gamma, p̂: pHat, cap: thresholdCap(gamma) },
    calls: {
      'p(': ofState('p', sendProbability),
      'T(': ofState('T', (state) => state.threshold),
      'c(': ofState('counter', (state) => state.counter),
      'counter(': ofState('counter', (state) => state.counter),
      'useful(': ofState('useful', (state) => +state.useful),
      'jammed(': ofRound('jammed'),
      'sends(': ofRound('sends'),
      'distance(': distance,
      'bearing(': (v, u) => ((Math.atan2(...offset(u, v).reverse()) * 180) / Math.PI + 360) % 360,
      'a(': (i) => 0.5 + ((3 * i + 1) % 4) / 8,
      'b(': (i) => ((2 * i + 1) % 3) / 4,
    },
  };
}

const place = (text) => text.split(', ').map((point) => point.split(' ').map(Number));

export const WORLDS = [
  { points: place('0 0, 0.6 0.3'), rounds: 3, gamma: 0.1, pHat: 0.6 },
  { points: place('0 0, 0.9 0, 1.5 0.6'), rounds: 2, gamma: 1, pHat: 0.4 },
  { points: place('0 0, 0.7 0.1, 0.2 -0.5'), rounds: 2, gamma: 0.1, pHat: 1 / 24 },
  { points: place('0 0, 0 1'), rounds: 3, gamma: 0.25, pHat: 1 / 30 },
].map((settings, seed) => worldOf({ ...settings, seed }));

/** How many of the binders around a term it speaks of. */
const reach = folding(({ op, value }, [first = 0, ...others]) =>
  op === 'bound' ? value + 1 : Math.max(['sum', 'all', 'set'].includes(op) ? first - 1 : first, ...others, 0),
);

/** Longer ranges are not followed. */
const LONGEST = 8;

/**
 * Evaluates terms. A set variable is a mask of nodes. A ∀ with no end is false or else unknown, unless `mayCutOff` lets it
 * hold where its first cases do.
 */
export function evaluator({ runs, mean, fixed, calls, points }, values, { mayCutOff = false } = {}) {
  const known = new Map();

  function pointwise(operation, a, b, c) {
    if ([a, b, c].every((value) => typeof value !== 'object')) return operation(a, b, c);
    const result = new Float64Array(runs.length);
    for (let run = 0; run < runs.length; run++) result[run] = operation(at(a, run), at(b, run), at(c, run));
    return result;
  }

  /** Whatever an index is in a run, `use` sees that one number, even within a mean. */
  function choosing(index, use) {
    if (typeof index === 'number') return Number.isNaN(index) ? NaN : use(index);
    const each = new Map([...new Set(index)].map((one) => [one, choosing(one, use)]));
    return index.map((one, run) => at(each.get(one), run));
  }

  function isMember(node, set, bound) {
    if (set.op === 'defined') return isMember(node, set.args[0], bound);
    return set.op === 'set' ? meaning(set.args[0], [node, ...bound]) : has(values[set.name], node);
  }

  function over({ op, args: [body] }, from, to, bound) {
    const isCut = to - from > LONGEST;
    const each = upTo(Math.max(0, Math.min(to - from, LONGEST))).map((i) => meaning(body, [from + i, ...bound]));
    const start = isCut && !(mayCutOff && op === 'all') ? NaN : Number(op === 'all');
    return each.reduce((a, b) => pointwise(MEANINGS[op === 'all' ? 'and' : '+'], a, b), start);
  }

  function worked(term, bound) {
    const { op, name, args, value } = term;
    const part = (i) => meaning(args[i], bound);
    const both = (first, second, use) => choosing(first, (a) => choosing(second, (b) => use(a, b)));
    switch (op) {
      case 'constant':
        return value;
      case 'variable':
        return fixed[name] ?? values[name];
      case 'bound':
        return bound[value];
      case 'defined':
        return part(0);
      case 'call':
        return both(part(0), args[1] ? part(1) : 0, calls[name] ?? (() => NaN));
      case 'in':
        return choosing(part(0), (node) => isMember(node, args[1], bound));
      case 'sum':
      case 'all':
        return both(part(1), args[2] ? part(2) : Infinity, (from, to) => over(term, from, to, bound));
      case 'mean': {
        const add = (mask, _, node) => pointwise((a, b) => a + b * 2 ** node, mask, isMember(node, args[2], bound));
        return both(part(1), points.reduce(add, 0), (round, tossing) => mean(part(0), round, tossing));
      }
      default:
        if (op === 'or' && part(0) === 1) return 1;
        return pointwise(MEANINGS[op] ?? (() => NaN), ...args.map((_, i) => part(i)));
    }
  }

  function meaning(term, bound) {
    const key = `${term.id} ${bound.slice(0, reach(term))}`;
    if (!known.has(key)) known.set(key, worked(term, bound));
    return known.get(key);
  }

  return (term) => {
    const value = meaning(term, []);
    return typeof value === 'number' ? [value] : value;
  };
}

const REALS = [-2, -0.5, 0, 0.01, 0.03, 0.25, 0.5, 1, 1.5, 2, 4, 30];

function drawn({ name, sort }, { points, rounds }, random) {
  if (sort === 'set') return random.below(2 ** points.length);
  if (sort === 'real') return REALS[random.below(REALS.length)];
  return random.below(/^[uvw]/.test(name) ? points.length : rounds + 1);
}

/**
 * Tries a fact at drawn values in each world, until it has `wanted` cases there in which its premises hold in all runs and its formula
 * has a value in some. It counts those, and gives the first in which the formula fails.
 */
export function tried({ premises, says }, { wanted = 2, draws = 40, seed = 0, ...options } = {}) {
  const variables = subterms(says, ...premises).filter(({ op }) => op === 'variable');
  const random = new Random('values', seed);
  let cases = 0;
  for (const world of WORLDS) {
    const enough = cases + wanted;
    for (let draw = 0; draw < draws && cases < enough; draw++) {
      const values = Object.fromEntries(variables.map((one) => [one.name, drawn(one, world, random)]));
      const evaluate = evaluator(world, values, options);
      if (!premises.every((premise) => evaluate(premise).every((truth) => truth === 1))) continue;
      const truths = evaluate(says);
      if (truths.includes(0)) return { cases, counterexample: { world: world.seed, ...values, ...world.fixed } };
      // An implication whose condition fails in every run shows nothing.
      const excuses = says.op === 'or' ? evaluate(says.args[0]) : [0];
      if (truths.some((truth, run) => truth === 1 && (excuses[run] ?? excuses[0]) === 0)) cases++;
    }
  }
  return { cases };
}
