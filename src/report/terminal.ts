import { paint } from '../colour.ts';
import type { Description } from '../evidence/claim.ts';
import type { Verdict } from '../evidence/verdict.ts';
import { isAsExpected } from '../evidence/verdict.ts';
import type { ClaimResult, Results } from '../formats/results.ts';
import { rerun, type Whereabouts } from '../formats/shell.ts';
import { nameOf } from '../protocols/index.ts';
import type { ProtocolIdentity } from '../protocols/load.ts';
import { count } from '../words.ts';
import {
  gradeTally,
  PROOF_STATUSES,
  proofParts,
  STANDINGS,
  standingOf,
  uncheckedNotes,
  unprovedNotes,
  withReason,
} from './overview.ts';

const COLOURS = {
  verified: 'green',
  supported: 'green',
  refuted: 'red',
  vacuous: 'yellow',
  inconclusive: 'yellow',
  'not-applicable': 'gray',
} as const satisfies Record<Verdict, string>;

const INDENT = ' '.repeat(4);

/** One line for the claim; for a refutation, also the case and the command that replays it. */
export function claimText(claim: ClaimResult, protocol: ProtocolIdentity, here: Whereabouts): string {
  const deciding = claim.checks.filter(({ verdict }) => verdict === claim.verdict);
  const [first = claim.checks[0]] = deciding;
  const notes = [
    (claim.grade ?? claim.scope) && `[${claim.grade ?? claim.scope}]`,
    !isAsExpected(claim) && paint(['bold', 'yellow'], `UNEXPECTED (Jade's is ${claim.expected})`),
    paint('dim', first.margin ? `${first.evidence}; closest: ${first.margin}` : first.evidence),
  ];
  const lines = [
    `${paint(COLOURS[claim.verdict], claim.verdict.padEnd(9))} ${paint('bold', claim.id)}  ${notes.filter(Boolean).join(' ')}`,
  ];
  for (const { unproved, evidence } of claim.checks) if (unproved) lines.push(INDENT + paint('yellow', evidence));
  for (const check of deciding) {
    if (!check.counterexample) continue;
    if (check !== first) lines.push(INDENT + paint('dim', `${check.name}: ${check.evidence}`));
    lines.push(...(check.case ?? []).map((line) => INDENT + line));
    lines.push(INDENT + paint('cyan', rerun('replay', check.counterexample, protocol, here)));
  }
  return lines.join('\n');
}

export function summaryText(
  { claims, seed, effort, protocol, errorBudget, unfinished, theorems }: Results,
  out: string,
): string {
  const standings = Object.entries(STANDINGS).flatMap(([standing, title]) => {
    const ids = claims.filter((claim) => standingOf(claim, claims) === standing).map(({ id }) => id);
    if (ids.length === 0) return [];
    return `${paint('bold', title)}: ${standing === 'holds' ? `${count(ids.length, 'claim')} (${gradeTally(claims)})` : ids.join(', ')}`;
  });
  const proofs = theorems.map((theorem) => {
    const [[phrase, ids] = []] = proofParts(theorem);
    return `Proof of ${theorem.id}: ${PROOF_STATUSES[theorem.status]}.${ids ? ` ${phrase} ${ids.join(', ')}.` : ''}`;
  });
  const unexpected = claims.filter((claim) => !isAsExpected(claim)).map(({ id }) => id);
  return [
    '',
    ...standings,
    ...proofs,
    '',
    ...[...unprovedNotes(claims), ...uncheckedNotes(claims.map(withReason))].map((note) => paint('yellow', note)),
    ...(unfinished ? [paint('yellow', `Partial run: ${count(unfinished.length, 'claim')} not finished.`)] : []),
    unexpected.length > 0
      ? paint('red', `Not as expected for Jade: ${unexpected.join(', ')}.`)
      : `${count(claims.length, 'verdict')}, all as expected for Jade.`,
    `Protocol ${nameOf(protocol)}, seed ${seed}, effort ${effort}, error budget ${errorBudget} for the whole run.`,
    `Report in ${out}`,
  ].join('\n');
}

export function listText(claims: readonly Description[]): string {
  return claims
    .map(({ id, place, statement }) => `${paint('bold', id)}  ${paint('dim', place)}\n${INDENT}${statement}`)
    .join('\n');
}
