// The paper calls its two changes to the single-hop protocol crucial. Each is undone on its own, where it should matter most.
import type { Claim } from '../../properties/language.ts';
import * as evidence from './changes.evidence.ts';

export const idleIsUseful: Claim = {
  id: 'protocol.idle-is-useful',
  role: 'step',
  place: 'Section 2.2, after the protocol',
  statement: 'That an idle round counts as useful is crucial for Jade to work.',
  reading:
    "A change is crucial if undoing it alone at least halves Jade's throughput in the second half of most runs. " +
    'This one is tried where it should matter most: in cliques with few unjammed rounds, where timeouts keep ' +
    'cutting the sending probability unless idle rounds stop them.',
  expected: 'supported',
  checks: evidence.idleIsUseful,
};

export const cap: Claim = {
  id: 'protocol.cap',
  role: 'beyond',
  place: 'Section 2.2, after the protocol',
  statement: 'Without the cap on T_v, throughput halves in large cliques.',
  reading:
    "The paper calls the cap crucial, which we take to mean that undoing it alone at least halves Jade's throughput " +
    'in the second half of most runs. It should matter most in large cliques, which must back off far and observe ' +
    'nothing useful meanwhile. The paper names no scenario, so a refutation speaks of these alone, and not of what ' +
    'the proof needs.',
  expected: 'refuted',
  checks: evidence.cap,
};
