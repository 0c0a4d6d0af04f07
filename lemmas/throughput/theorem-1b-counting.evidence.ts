import fc from 'fast-check';
import {
  atLeast,
  atMost,
  buildNetwork,
  type Check,
  connectedNetworks,
  DEFAULT_PROTOCOL,
  disk,
  everyTrace,
  fraction,
  type Inequality,
  isOpen,
  type Ratio,
  rims,
  type Statement,
  sampled,
  smallestDiskOf,
  sum,
  type Trace,
  upTo,
} from '../../properties/language.ts';

const MOST_NODES = 12;

/** One interval of T rounds, at the least ε that the network is dense enough for. Each node has its share jammed. */
const schedules: fc.Arbitrary<Trace> = fc
  .tuple(
    connectedNetworks(MOST_NODES),
    fc.integer({ min: 1, max: 9 }),
    fc.array(fc.nat(8), { minLength: MOST_NODES, maxLength: MOST_NODES }),
  )
  .map(([points, window, offsets]) => {
    const smallestDisk = smallestDiskOf(points);
    const jams = window - Math.ceil((2 * window) / smallestDisk);
    const rounds = upTo(window).map((t) => ({
      jammed: upTo(points.length).filter((v) => (t + offsets[v]) % window < jams),
      senders: [],
    }));
    return { points, protocol: DEFAULT_PROTOCOL, window, epsilon: `2/${smallestDisk}`, rounds };
  });

/** For the disk of one node, over the interval I. */
interface Counted {
  readonly node: number;
  readonly epsilon: Ratio;
  /** |I| */
  readonly length: number;
  /** Σ f_v */
  readonly unjammed: number;
  /** Σ o_v */
  readonly open: number;
  /** |J|: rounds with at most one unjammed node. */
  readonly lonely: number;
}

function inEveryDisk(compare: (counted: Counted) => Inequality): Check {
  const predicate = ({ points, range, rounds, window, epsilon }: Trace): Inequality[] | undefined => {
    if (!window || !epsilon || rounds.length % window !== 0 || rounds.every(({ jammed }) => jammed.length === 0))
      return undefined;
    const network = buildNetwork(points, range);
    const disks = points.map((_, u) => disk(network, u));
    if (disks.some((nodes) => fraction(epsilon).mul(nodes.length).lt(2))) return undefined;
    return disks.map((nodes, node) => {
      const free = rounds.map(({ jammed }) => nodes.filter((v) => !jammed.includes(v)).length);
      const open = sum(
        rounds,
        ({ jammed }) => nodes.filter((v) => isOpen(network, (w) => jammed.includes(w), v)).length,
      );
      return compare({
        node,
        epsilon,
        length: rounds.length,
        unjammed: sum(free, Number),
        open,
        lonely: sum(free, (count) => Number(count <= 1)),
      });
    });
  };
  return everyTrace(schedules, predicate, { count: 400 });
}

export const lonelyRounds: Check[] = [
  inEveryDisk(({ lonely, epsilon, length }) =>
    atMost('|J|', fraction(lonely), fraction(2).sub(fraction(epsilon)).mul(length).div(2)),
  ),
];

export const openRounds: Check[] = [
  inEveryDisk(({ open, unjammed, lonely, node }) => atLeast('Σ o_v', open, unjammed - lonely, { node })),
];

/** Round by round, with nodes strewn around the rim of a disk. */
export const openRoundsRepaired: Check[] = [
  everyTrace(
    rims().map((points): Trace => ({ points, protocol: DEFAULT_PROTOCOL, rounds: [{ jammed: [0], senders: [] }] })),
    ({ points, range, rounds }) => {
      const network = buildNetwork(points, range);
      const closed = rounds.map(({ jammed }) =>
        disk(network, 0).filter((v) => !jammed.includes(v) && !isOpen(network, (w) => jammed.includes(w), v)),
      );
      return closed.map(({ length }, t) =>
        atMost('unjammed nodes of a disk whose round is not open', length, 5, { node: 0, round: t + 1 }),
      );
    },
    { count: 400 },
  ),
];

const tallies = fc.array(fc.record({ open: fc.nat(40), closed: fc.nat(30) }), {
  minLength: 1,
  maxLength: 8,
  size: 'small',
});

/** The tallies stand for the nodes of one disk. */
const TALLIED = { 'D(v)': 'everyone', 'opens(u)': 'a(u)', 'free(u)': 'b(u)' };

export const openShare = (statement: Statement): Check[] => [
  sampled(
    { ...statement, where: { ...TALLIED, ...statement.where } },
    tallies,
    (nodes) => ({
      n: nodes.length,
      a: nodes.map(({ open }) => open),
      b: nodes.map(({ open, closed }) => open + closed),
    }),
    { count: 400 },
  ),
];
