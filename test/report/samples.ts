import { readFileSync } from 'node:fs';
import { DEFAULT_PROTOCOL } from '../../src/engines/scenario.ts';

export const HOSTILE = '=</script><img src=x onerror="document.title=1">\'&amp; `` | [a](b) ]]> \u0007';

/** Node 0 sends to node 1, is jammed while both others send, and then hears a collision. */
export const TRACE = {
  format: 'jadecheck-trace',
  version: 1,
  points: [
    [0, 0],
    [0.9, 0],
    [-0.9, 0],
  ],
  protocol: DEFAULT_PROTOCOL,
  rounds: [
    { jammed: [], senders: [0] },
    { jammed: [0, 1], senders: [1, 2] },
    { jammed: [], senders: [1, 2] },
    { jammed: [], senders: [] },
  ],
};

/** Node 0 is free only while the clique beside it is jammed. */
export const STARVED = {
  topology: {
    kind: 'crowds',
    crowds: [
      { at: [0.5, 0], nodes: 1 },
      { at: [0, 0], nodes: 8 },
    ],
  },
  protocol: DEFAULT_PROTOCOL,
  adversary: {
    kind: 'periodic',
    period: 1000,
    groups: [
      { nodes: [0], jam: [[1, 500]] },
      { nodes: [1, 2, 3, 4, 5, 6, 7, 8], jam: [[501, 1000]] },
    ],
  },
  rounds: 5000,
  seed: 1,
};

export function judgement(id, verdict, description = {}, finding = {}) {
  const refutation = verdict === 'refuted' && {
    scope: 'paper',
    witness: { format: 'jadecheck-value', protocol: { name: 'jade' }, value: 1 },
    evidence: 'x 2 > 1',
    lines: ['x = 2'],
    missed: { quantity: 'x', value: 2, relation: '≤', limit: 1, holds: false },
    ...finding.refutation,
  };
  return {
    claim: { id, role: 'step', place: 'Here', statement: 'x ≤ 1', reading: 'As is', expected: verdict, ...description },
    verdict,
    grade: { verified: 'proved', supported: 'sampled' }[verdict],
    scope: refutation ? refutation.scope : undefined,
    findings: [{ check: 'only', verdict, evidence: 'seen', ...finding, refutation: refutation || undefined }],
  };
}

export function report(judgements, run = {}) {
  const claims = judgements.map(({ claim }) => claim.id);
  return { run: { seed: 7, effort: 'quick', protocol: { name: 'jade' }, claims, ...run }, judgements };
}

export const DEFAULT_RESULTS = JSON.parse(readFileSync(new URL('../../reports/results.json', import.meta.url), 'utf8'));

/** The claims and verdicts of the committed run, without its evidence. */
export function defaultRun() {
  const judgements = DEFAULT_RESULTS.claims.map(({ id, verdict, grade, scope, checks, counterexample, ...rest }) => ({
    ...judgement(id, verdict, rest, { refutation: { scope } }),
    grade,
  }));
  return report(judgements);
}
