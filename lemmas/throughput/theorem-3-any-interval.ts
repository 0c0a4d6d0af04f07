import type { Claim } from '../../properties/language.ts';
import * as evidence from './theorem-3-any-interval.evidence.ts';

export const anyInterval: Claim = {
  id: 'theorem-3.any-interval',
  role: 'theorem',
  place: 'Theorem 3 for late intervals (Section 1.1 asks for every interval)',
  statement:
    "At the proof's γ, throughput is constant in late intervals too. The jammer is weakly bounded, as in Theorem 3, " +
    'and γ is 1/(2(log T + log log n)).',
  reading:
    'A crowd amid five small cliques receives so much that it keeps lowering its sending probability while nobody ' +
    'is jammed. Then the cliques and the crowd are jammed in turn, and the crowd is all but silent through its ' +
    'unjammed rounds. A run counts against Jade only if the same rounds do no such harm when they come first. The ' +
    "limit rests on theorem-3.sinking and theorem-1b.bound, joined by hand with Markov's and Ville's inequalities. " +
    'It is not a checked proof, and covers only the γ that the proof fixes. The theorem allows a γ several times ' +
    "smaller, of which this says nothing. So it refutes the proof's choice of γ, and not the theorem as printed.",
  expected: 'refuted',
  restsOn: ['theorem-3.frame-start'],
  repair: 'theorem-3',
  tests: 'runs',
  checks: evidence.anyInterval,
};

export const anyIntervalIfUniform: Claim = {
  id: 'theorem-1a.any-interval',
  role: 'theorem',
  place: 'Theorem 1(a) for late intervals (Section 1.1 asks for every interval)',
  statement: 'Against a 1-uniform jammer, late throughput is constant too.',
  aside: 'Only one family of networks was tried.',
  reading:
    'This is tried only on networks like those that refute theorem-3.any-interval, with all nodes jammed for half ' +
    'of the last T rounds. The crowd is all but silent here too, but it is unjammed just when the cliques are, and ' +
    'receives from them. Nothing is proved of other networks.',
  expected: 'supported',
  restsOn: ['theorem-3.any-interval'],
  tests: 'runs',
  checks: evidence.anyIntervalIfUniform,
};
