import type { Claim } from '../../properties/language.ts';
import * as evidence from './late-interval.evidence.ts';

export const lateInterval: Claim = {
  id: 'theorem-3.late-interval',
  role: 'beyond',
  place: 'Section 1.1, and the last paragraph of the proof of Theorem 3',
  statement: 'A late interval has at least half the throughput of an early one.',
  reading:
    'The same T rounds of jamming are played at the start of a run and late in it, on a dense network where an ' +
    'unjammed node always has an unjammed neighbour. A node amid busy neighbours lowers its sending probability ' +
    'without limit, and takes about as long to come back. The paper speaks of far longer intervals, for which see ' +
    'theorem-3.any-interval.',
  expected: 'refuted',
  tests: 'runs',
  checks: evidence.lateInterval,
};
