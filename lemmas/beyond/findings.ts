// The paper claims none of these, and a user of Jade should know them all.
import type { Claim } from '../../properties/language.ts';
import * as evidence from './findings.evidence.ts';

export const jammerBounded: Claim = {
  id: 'finding.jammer-bounded',
  role: 'beyond',
  place: 'The set-up of Section 3.4',
  statement: "The simulations' random jammer is (T, 1−ε)-bounded.",
  reading:
    'In most runs, no node may be jammed in more than a share 1 − ε of any window of T rounds or more. The jammer ' +
    'takes that share on average, so about half of all windows have more.',
  expected: 'refuted',
  checks: evidence.jammerBounded,
};

export const starvation: Claim = {
  id: 'finding.starvation',
  role: 'beyond',
  place: 'The set-up of Section 3.4',
  statement: 'Every node keeps a share of the sending.',
  reading:
    "In most runs of the paper's own set-up, no node may end with a sending probability that is all but zero. " +
    'Throughput counts receptions, and so does not show such nodes. A run in which nothing is received does not ' +
    'count.',
  expected: 'refuted',
  tests: 'runs',
  checks: evidence.starvation,
};

export const collapse: Claim = {
  id: 'finding.collapse',
  role: 'beyond',
  place: 'The parameters of Section 3.4',
  statement: 'With γ fixed at 0.1, throughput stays constant for every ε.',
  reading:
    'Throughput is measured in the second half of a run, on cliques whose nodes are all jammed in the same bursts. ' +
    'It collapses once the unjammed share of the rounds is under 1/(cap + 1), where the cap is the largest T_v. A ' +
    'smaller γ has a larger cap, which puts that off.',
  expected: 'refuted',
  tests: 'runs',
  checks: evidence.collapse,
};
