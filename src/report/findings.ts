// The middle of a report: every claim by what became of it, and whether each proof is whole.
import { command, details, heading, list, paragraph, table } from '../document/blocks.ts';
import { byForm, classed, code, formula, inMarkdown, link, type Part, strong, styled } from '../document/parts.ts';
import { isProved, mendingOf, type ProofStatus } from '../evidence/mending.ts';
import { holds } from '../evidence/verdict.ts';
import type { ClaimResult, Results } from '../formats/results.ts';
import { html } from '../html/template.ts';
import { inWords } from '../text/words.ts';
import { cited, citedById, hasProof, proofLink, reference, several } from './links.ts';
import { titleOf } from './overview.ts';
import { atStake, FALSE_STEPS, STANDINGS, type Standing, standsAlone, withStanding } from './standings.ts';

/** The command that replays a saved file. */
export type Replay = (path: string) => string;

/** Markdown has no cards, so it gives in place each counterexample, or else the evidence that decided. */
function evidenceInBrief(claim: ClaimResult): Part {
  const { checks, verdict, laws, holdsWithout = {} } = claim;
  const refuting = checks.filter(({ counterexample }) => counterexample);
  const deciding = refuting.length > 0 ? refuting : [checks.find((check) => check.verdict === verdict) ?? checks[0]];
  const told = deciding.map(({ name, counterexample, scope, evidence, margin }) => [
    counterexample ? link(name, counterexample) : name,
    `${scope === 'reading' ? ', with our constants' : ''}: ${evidence}${margin ? `; closest: ${margin}` : ''}`,
  ]);
  const spared = Object.keys(holdsWithout);
  return inMarkdown(
    ['. Evidence from ', several(told), '.'],
    standsAlone(claim) && ' The proof stands.',
    laws && ` Laws: ${laws.join(', ') || 'none'}.`,
    holds(verdict) && spared.length > 0 && ` Holds without: ${spared.join(', ')}.`,
    hasProof(claim) && [' ', proofLink(claim), '.'],
  );
}

const aside = (kind: string, ...parts: Part[]): Part => classed(kind, inMarkdown(' '), parts);

function falseStep(step: ClaimResult, all: readonly ClaimResult[]): Part[] {
  const touched = atStake(step, all).map((claim) =>
    claim.role === 'theorem' ? reference(claim, all, titleOf(claim)) : cited(claim, all),
  );
  const isAvoided = mendingOf(step, all) === 'bypassed';
  const avoiding = atStake(step, all).filter(isProved).map(titleOf);
  const repair = [
    step.repair === undefined ? !isAvoided && 'none' : citedById(step.repair, all),
    step.shortfall && aside('spaced', strong('That does not mend the paper’s proof.'), ' ', formula(step.shortfall)),
    isAvoided && aside('spaced', 'Our proof avoids this step.'),
    !mendingOf(step, all) &&
      avoiding.length > 0 &&
      aside('spaced', `Our proof of ${inWords(avoiding)} avoids this step.`),
    step.bypass && [aside('spaced', 'We use this instead: '), citedById(step.bypass, all)],
  ];
  return [[cited(step, all, step.statement), evidenceInBrief(step)], several(touched) || 'nothing in this run', repair];
}

/** The claims with this standing, if there are any. */
export function listed(standing: Standing, all: readonly ClaimResult[], replay: Replay): Part {
  const own = withStanding(standing, all);
  const isResult = standing === 'falls';
  const items = own.map((claim) => [
    cited(claim, all, isResult ? `${titleOf(claim)}: ${claim.statement}` : claim.statement),
    evidenceInBrief(claim),
    isResult && claim.repair && aside('instead', 'In its place: ', citedById(claim.repair, all)),
  ]);
  const steps = own.map((step) => falseStep(step, all));
  const body = FALSE_STEPS.includes(standing)
    ? classed('rows steps', table(['The step', 'Used for', 'Its repair'], steps))
    : list(items, 'listed');
  const commands = isResult && own.map(({ counterexample }) => counterexample && command(replay(counterexample)));
  const shown = [body, inMarkdown(commands)];
  return own.length > 0 && styled(shown, { html: (inner) => html`<div data-standing="${standing}">${inner}</div>` });
}

/** The same under a heading for each. */
export function listedApart(standings: readonly Standing[], all: readonly ClaimResult[], replay: Replay): Part {
  const parts = standings.map((standing) => {
    const { length } = withStanding(standing, all);
    return length > 0 && [heading(3, `${STANDINGS[standing].title} (${length})`), listed(standing, all, replay)];
  });
  return parts.some(Boolean) && parts;
}

const PROOF_STATUSES: Record<ProofStatus['status'], string> = {
  false: 'false',
  open: 'has a gap',
  unchecked: 'not all checked',
  sampled: 'rests on samples',
  proved: 'proved',
};

/** A list of more steps than this is folded away. */
const MOST_SHOWN = 2;

export function wholeness({ theorems, claims }: Results): Part {
  function steps(phrase: string, ids: readonly string[]): Part {
    const lines = ids.map((id) => citedById(id, claims));
    const html = ids.length > MOST_SHOWN ? details(`${phrase} ${ids.length} claims`, lines) : [phrase, lines];
    return ids.length > 0 && byForm({ html, markdown: [`${phrase} `, several(ids.map(code)), '. '] });
  }
  const rows = theorems.map(({ id, status, open, unchecked, sampled, bypassed }) => {
    const [theorem] = claims.filter((claim) => claim.id === id);
    const where = [
      steps(status === 'false' ? 'Falls with:' : 'The gap is at:', open),
      steps('Not checked in this run:', unchecked),
      steps('Only sampled:', sampled),
      steps('Our proof avoids:', bypassed),
    ];
    return [reference(theorem, claims, titleOf(theorem)), strong(PROOF_STATUSES[status]), where];
  });
  const hasGap = theorems.some(({ status }) => status === 'open');
  const gap =
    'A theorem can hold in every run while its proof has a gap: a failing step with no repair that the proof can use.';
  return rows.length > 0 && [hasGap && paragraph(gap), classed('rows', table(['Theorem', 'Its proof', 'Where'], rows))];
}
