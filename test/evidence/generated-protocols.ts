// Protocols made by fast-check out of what doubles get wrong, and what the solver takes their terms to mean.
import fc from 'fast-check';
import { all, create } from 'mathjs';
import { OBSERVATIONS } from '../../src/model/protocol.ts';
import { folding } from '../../src/symbolic/term.ts';

const { bignumber } = create(all, { precision: 120 });

const LITERALS = [
  0,
  1,
  2,
  3,
  7,
  255,
  1000,
  2 ** 12,
  2 ** 31,
  2 ** 32 + 1,
  1e15,
  2 ** 52,
  2 ** 53 - 1,
  2 ** 53,
  1e17,
  1e300,
];
const literals = fc.constantFrom(...LITERALS).map(String);
const fill = (...forms) => fc.constantFrom(...forms);
const combined = (forms, ...parts) =>
  fc.tuple(forms, ...parts).map(([form, ...texts]) => `(${form.replace(/[XYZ]/g, (at) => texts['XYZ'.indexOf(at)])})`);

const { whole, fraction } = fc.letrec((tie) => ({
  whole: fc.oneof(
    { maxDepth: 3, depthSize: 'medium' },
    fill('a', 'a', 'b', 'b', '1', 'cap'),
    literals,
    combined(fill('X + Y', 'X - Y', 'X * Y', 'X % Y', 'X + Y - Y', '-X', 'Math.abs(X)'), tie('whole'), tie('whole')),
    combined(
      fill('Math.min(X, Y)', 'Math.max(X, Y)', 'X & Y', 'X | Y', 'X ^ Y', 'X << Y', 'X >> Y'),
      tie('whole'),
      literals,
    ),
    combined(
      fill('Math.floor(X / Y)', 'Math.round(X / Y)', 'Math.ceil(X / Y)', 'X / Y | 0'),
      tie('whole'),
      tie('whole'),
    ),
    combined(fill('X < Y ? Z : X', 'X + 1 > X ? Y : Z', 'X === Y ? Z : 1'), tie('whole'), tie('whole'), tie('whole')),
  ),
  fraction: fc.oneof(
    { maxDepth: 3, depthSize: 'medium' },
    fill('pHat', 'gamma', '(1 + gamma)', '0.5'),
    combined(fill('(1 + gamma) ** -X', '2 ** X', '1 / X', 'X * gamma', 'Math.exp(-X)', 'X ** 2'), tie('whole')),
    combined(fill('X * Y', 'X / Y', 'X + Y', 'X - Y', 'Math.min(X, Y)', 'X ** Y'), tie('fraction'), tie('fraction')),
    combined(fill('X + Y - Y', 'X * Y / Y', 'Math.sqrt(X)', 'Math.log(X)', 'Math.log1p(X)'), tie('fraction'), literals),
  ),
}));

const mostly = (plain, generated) => fc.oneof({ arbitrary: plain, weight: 2 }, generated);

/** The text of a factory. Most parts are plain, so that one odd part is seldom hidden by the refusal of another. */
export const sources = fc
  .tuple(
    mostly(fill('0', '1'), fill('1000', '2 ** 32', '2 ** 52', '2 ** 53 - 2000')),
    mostly(fill('a + 1', 'Math.max(a - 1, 0)'), whole),
    mostly(fill('a', 'a + 1', 'b'), whole),
    mostly(fill('b', 'b + 1'), whole),
    mostly(fill('pHat * (1 + gamma) ** -Math.abs(a)'), fraction),
  )
  .map(
    ([start, onIdle, otherwise, b, p]) => `({ gamma, pHat }) => {
  const cap = Math.floor(2 ** (1 / (4 * gamma)));
  return { name: 'generated', initial: { a: 0, b: ${start} }, sendProbability: ({ a, b }) => ${p},
    step: ({ a, b }, seen) => ({ a: seen === 'idle' ? ${onIdle} : ${otherwise}, b: ${b} }) };
}`,
  );

export const factoryOf = (source) => new Function(`return ${source}`)();

/** All the digits of a double. */
export const exactly = (double) =>
  bignumber(Math.abs(double) >= 1e21 && Number.isFinite(double) ? String(BigInt(double)) : double.toPrecision(100));

const bits = (operate) => (x, y) =>
  bignumber(
    operate(
      ...[x, y].map((side) =>
        side
          .trunc()
          .mod(2 ** 32)
          .toNumber(),
      ),
    ),
  );
const EXACT = {
  '+': (x, y) => x.plus(y),
  '-': (x, y) => x.minus(y),
  '*': (x, y) => x.times(y),
  '/': (x, y) => x.div(y),
  '%': (x, y) => x.minus(x.div(y).trunc().times(y)),
  '**': (x, y) => x.pow(y),
  '&': bits((x, y) => x & y),
  '|': bits((x, y) => x | y),
  '^': bits((x, y) => x ^ y),
  '<<': bits((x, y) => x << y),
  '>>': bits((x, y) => x >> y),
  '<': (x, y) => x.lt(y),
  '<=': (x, y) => x.lte(y),
  '=': (x, y) => x.eq(y),
  if: (test, yes, no) => (test ? yes : no),
  min: (x, y) => (x.lt(y) ? x : y),
  max: (x, y) => (x.lt(y) ? y : x),
  round: (x) => x.plus(0.5).floor(),
  log: (x) => x.ln(),
  log1p: (x) => (x.abs().lt(1e-60) ? x : x.plus(1).ln()),
};

/** Terms in 120 digits. `known` gives the variables, and the constants that a proof takes as the code has them. */
export const inExactNumbers = (known) =>
  folding((term, args) => {
    const value = known(term) ?? (term.op === 'constant' ? term.value : undefined);
    if (value !== undefined) return term.sort === 'bool' ? Boolean(value) : exactly(value);
    return EXACT[term.op]?.(...args) ?? args[0][term.op]();
  });

/**
 * States that a node really reaches: on short walks, and where one observation keeps adding the same to each field, at the
 * end of the horizon. The caller must see that such a state satisfies the invariant, as the jump is a guess.
 */
export function* extremeStates(protocol, horizon) {
  for (const [first, then] of OBSERVATIONS.slice(0, 2).flatMap((one) => [
    [one, 'idle'],
    [one, 'busy'],
  ])) {
    let [before, state] = [undefined, protocol.initial];
    for (let round = 0; round < 1100; round++) {
      if (round < 3 || round % 366 === 1) yield state;
      [before, state] = [state, protocol.step(state, round < 70 ? first : then)];
    }
    const jump = (field) => state[field] + (state[field] - before[field]) * (horizon - 1101);
    const far = { a: jump('a'), b: jump('b') };
    const next = protocol.step(far, then);
    if (['a', 'b'].every((field) => next[field] - far[field] === state[field] - before[field])) yield far;
  }
}
