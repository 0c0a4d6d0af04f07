import type { Claim } from '../../properties/language.ts';
import * as evidence from './theorem-1a.evidence.ts';

export const uniformJamming: Claim = {
  id: 'theorem-1a',
  aliases: ['theorem-1'],
  role: 'theorem',
  place: 'Theorem 1(a)',
  statement:
    'From round 1, throughput is constant against a 1-uniform jammer. The graph must be connected, the jammer ' +
    'bounded, and the cap well above 1/ε.',
  aside: 'We add a premise: a cap well above 1/ε.',
  reading:
    'Throughput is the share of unjammed rounds in which a node receives. A 1-uniform jammer jams all nodes or ' +
    'none. ' +
    'We take the cap on T_v to be at least 4/ε.',
  expected: 'supported',
  restsOn: ['theorem-3'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
    'the cap': 'The cap only adds cuts: in H rounds T_v stays under 1 + √(2H) by itself.',
  },
  tests: 'runs',
  checks: evidence.uniformJamming,
};

export const anyEpsilon: Claim = {
  id: 'theorem-1a.any-epsilon',
  role: 'theorem',
  place: 'Theorem 1(a)',
  statement: 'Theorem 1(a) holds with one constant for every ε and n.',
  reading:
    'Throughput is measured in the second half of a run, at the γ that the proof fixes. Once the cap on T_v is ' +
    'under 1/ε, the cuts in a jam outnumber the idle rounds after it. The paper takes ε to be a constant, so this ' +
    'is our reading and not its claim.',
  expected: 'refuted',
  repair: 'theorem-1a',
  tests: 'runs',
  checks: evidence.anyEpsilon,
};
