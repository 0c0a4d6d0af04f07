// Claims of the form "in any interval I with r receptions, this happens at most r + √(2|I|) times".
import {
  atMost,
  beginTrace,
  big,
  type Check,
  DEFAULT_PROTOCOL,
  type Effort,
  type Exhausted,
  everyTrace,
  formatNumber,
  type Inequality,
  instantiate,
  NotApplicable,
  type Observation,
  type Predicate,
  type Protocol,
  type ProtocolFactory,
  type Trace,
  type Trial,
  toNumber,
  traceOf,
  traceShowing,
  traces,
  upTo,
  type Walk,
  worstStretches,
  worstTrace,
} from '../../properties/language.ts';

export interface CountedEvent {
  readonly name: string;
  happens(protocol: Protocol, before: unknown, after: unknown, seen: Observation): boolean;
}

/** One more event is allowed in every so many rounds. */
type Interval = (rules: ProtocolFactory, gamma: number) => number;

const DEPTH: Record<Effort, number> = { quick: 60, standard: 150, deep: 400 };

/** The paper's 0.1 has a cap of 5. The others give each cap from 2 to 8. */
const GAMMAS = [0.1, 0.25, 0.15, 0.125, 0.095, 0.088, 0.08];

const allowed = (length: number, every: number): number => Math.sqrt(2 * length) + length / every;

function score(
  event: CountedEvent,
  protocol: Protocol,
): (before: unknown, after: unknown, seen: Observation) => number {
  return (before, after, seen) => Number(event.happens(protocol, before, after, seen)) - Number(seen === 'received');
}

/** For each node, its interval with the least room. Floats only choose the interval; BigNumbers settle it. */
function inEveryInterval(
  event: CountedEvent,
  interval: Interval,
  trace: Trace,
  rules: ProtocolFactory,
): Inequality[] | undefined {
  const run = beginTrace(trace, rules);
  const scoreOf = score(event, run.protocol);
  const every = interval(rules, toNumber(trace.protocol.gamma));
  const totals = trace.points.map(() => [0]);
  for (const t of trace.rounds.keys()) {
    const before = totals.map((_, v) => run.state(v));
    run.advance();
    for (const [v, total] of totals.entries()) total.push(total[t] + scoreOf(before[v], run.state(v), run.seen(v)));
  }
  const inequalities = totals.flatMap((total, node) => {
    let [from, to, highest] = [0, 0, 0];
    // The worst interval starts and ends on an event.
    const events = [...trace.rounds.keys()].filter((t) => total[t + 1] > total[t]);
    for (const [i, first] of events.entries()) {
      for (const last of events.slice(i)) {
        const share = (total[last + 1] - total[first]) / allowed(last + 1 - first, every);
        if (share > highest) [from, to, highest] = [first, last + 1, share];
      }
    }
    if (highest === 0) return [];
    const curve = upTo(to - from).map(
      (i) => [from + i + 1, total[from + i + 1] - total[from], allowed(i + 1, every)] as const,
    );
    const limit = big(2 * (to - from))
      .sqrt()
      .plus(big(to - from).div(every));
    return atMost(event.name, big(total[to] - total[from]), limit, { node, round: to, curve });
  });
  return inequalities.length > 0 ? inequalities : undefined;
}

function exhaust(
  event: CountedEvent,
  interval: Interval,
  { subject: { rules }, effort, share = 1 }: Trial,
): Exhausted<Trace> {
  // The work goes as the square of the depth.
  const wanted = Math.ceil(DEPTH[effort] * Math.sqrt(share));
  const searches = GAMMAS.map((gamma) => {
    const protocol = instantiate(rules, { ...DEFAULT_PROTOCOL, gamma });
    if (protocol.message) throw new NotApplicable('no search can try every message');
    return {
      gamma,
      ...worstStretches(protocol, score(event, protocol), wanted, (length) => allowed(length, interval(rules, gamma))),
    };
  });
  const worst = searches.reduce((a, b) => (b.share > a.share ? b : a));
  const depth = Math.min(...searches.map((found) => found.depth));
  const states = formatNumber(searches.reduce((sum, found) => sum + found.starts, 0));
  return {
    worst: traceShowing(worst.seen, { ...DEFAULT_PROTOCOL, gamma: worst.gamma }),
    bounds: `every sequence of up to ${depth} observations, from each of the ${states} states that as many can reach, for caps 2 to 8`,
  };
}

/** The generated check, and the exhaustive one. */
export function countingChecks(event: CountedEvent, interval: Interval = () => Number.POSITIVE_INFINITY): Check[] {
  const predicate = (trace: Trace, rules: ProtocolFactory): Inequality[] | undefined =>
    inEveryInterval(event, interval, trace, rules);
  return [everyTrace(traces(), predicate), worstTrace((trial) => exhaust(event, interval, trial), predicate)];
}

export function onWalk(event: CountedEvent, interval: Interval = () => Number.POSITIVE_INFINITY): Predicate<Walk> {
  return (walk, rules) => inEveryInterval(event, interval, traceOf(walk), rules);
}
