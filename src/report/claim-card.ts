// One claim in full, on the page and in the terminal.
import { command, details, indented, line, list, listing, paragraph } from '../document/blocks.ts';
import { badge, classed, coloured, formula, onPage, onScreen, type Part, styled } from '../document/parts.ts';
import type { Role } from '../evidence/claim.ts';
import { holds, isAsExpected } from '../evidence/verdict.ts';
import type { CheckResult, ClaimResult } from '../formats/results.ts';
import { type Html, html } from '../html/template.ts';
import { watch } from '../viewer/page.ts';
import type { Replay } from './findings.ts';
import { cited, citedById, hasProof, proofLink, several } from './links.ts';
import {
  atStake,
  CHANGE_TONES,
  changeFromJade,
  changeText,
  saying,
  standingOf,
  standsAlone,
  verb,
  verdictBadge,
  wordOf,
} from './standings.ts';

/** What a card shows beyond the results. Each picture is found by the path of its file. */
export interface Attachments {
  readonly replay: Replay;
  /** The few lines that tell each proof, by the id of its claim. */
  readonly outlines?: ReadonlyMap<string, readonly string[]>;
  readonly plots?: ReadonlyMap<string, Html>;
  /** A run has no viewer if the page has no room for it. */
  readonly runs?: ReadonlyMap<string, { readonly title: string; readonly viewer?: Html }>;
}

const ROLES: Record<Role, string> = {
  theorem: 'a result',
  step: 'a step in a proof',
  repair: 'a repair of ours',
  experiment: 'an experiment',
  beyond: 'not claimed by the paper',
  invariant: 'an invariant',
};

/** A longer case is folded away where there is a viewer to tell it. */
const MOST_OPEN_LINES = 8;

const rows = (...parts: Part[]): Part => styled(parts, { html: (inner) => html`<dl class="parts">${inner}</dl>` });

/** Only a page shows the name. */
const row = (name: string, content: Part): Part =>
  content && styled(content, { html: (inner) => html`<dt>${name}</dt><dd>${inner}</dd>\n` });

const labelled = (label: string, text: string): Part => [onScreen(`${label}: `), formula(text)];

/** What a proved claim rests on that no solver checked. */
function assumptionsOf({ assumes }: ClaimResult): Part {
  return row('Assumes', assumes.length > 0 && list(assumes.map((text) => coloured('dim', labelled('Assumes', text)))));
}

function outlineOf({ obligations }: CheckResult, claim: ClaimResult, { outlines }: Attachments): Part {
  if (!obligations || !hasProof(claim)) return false;
  const lines = outlines?.get(claim.id) ?? [];
  return [
    lines.length > 0 && list(lines.map(formula)),
    paragraph([proofLink(claim), `. Its obligations are in ${obligations}/, for any SMT solver to check.`]),
  ];
}

function rulesSpared({ verdict, holdsWithout = {} }: ClaimResult): Part {
  const rules = Object.entries(holdsWithout).map(([rule, why]) => labelled('Holds without', `${rule}. ${why}`));
  return row('Holds without', holds(verdict) && rules.length > 0 && list(rules.map((rule) => coloured('dim', rule))));
}

function scopeText({ scope }: CheckResult, claim: ClaimResult): string | false {
  if (scope === 'reading' && claim.scope === 'paper')
    return 'This misses a constant of ours. The limit shows that no constant would do.';
  if (scope && standsAlone(claim))
    return 'The proof stands. This sample misses a constant of ours that it does not claim.';
  if (!scope || claim.role === 'beyond') return false;
  if (scope === 'paper') return 'The statement is false as it stands.';
  return 'This misses a constant or premise of ours, which alone does not make the paper wrong.';
}

/** All that is said of what one check found, but for its counterexample. */
function evidenceOf(check: CheckResult, claim: ClaimResult, attachments: Attachments): Part {
  const { name, verdict, evidence, margin, outline, unproved } = check;
  const isOneOfMany = claim.checks.filter(({ plot }) => !plot).length > 1;
  const which = isOneOfMany && verdict && !outline && html`<i>${name} (${verb(verdict)}):</i> `;
  const found = labelled(name, evidence);
  return [
    row('Evidence', line(which, unproved ? coloured('yellow', found) : found)),
    row('Margin', margin && indented(line(labelled('closest', margin)))),
    onPage(row('Proof', outlineOf(check, claim, attachments)), row('Scope', scopeText(check, claim))),
    check === claim.checks.find(({ grade }) => grade === 'proved') && assumptionsOf(claim),
  ];
}

/** `isLead` puts the case and its viewer, open, before the evidence. */
function checkOf(check: CheckResult, claim: ClaimResult, attachments: Attachments, isLead = false): Part {
  const { replay, runs } = attachments;
  const { counterexample, case: lines = [] } = check;
  const evidence = evidenceOf(check, claim, attachments);
  if (!counterexample) return classed('check', rows(evidence));
  const run = runs?.get(counterexample);
  const isLong = run?.viewer && lines.length > MOST_OPEN_LINES;
  const inText = isLong ? [listing(lines.slice(0, 1)), details('The rounds as text', listing(lines))] : listing(lines);
  const told = row('Counterexample', indented(inText));
  const noRoom =
    run && !run.viewer && paragraph('The page has no room for this run. To watch it, add --html run.html.', 'note');
  const again = row('Replay', [indented(command(replay(counterexample))), noRoom]);
  const viewer = run?.viewer && watch(run.title, () => run.viewer, isLead);
  return classed('check', isLead ? [rows(told), viewer, rows(evidence, again)] : [rows(evidence, told, again), viewer]);
}

function relationsOf(claim: ClaimResult, all: readonly ClaimResult[]): Part {
  const { id, verdict, restsOn = [], repair, shortfall, bypass, deniedBy } = claim;
  const leaning = verdict === 'refuted' ? atStake(claim, all) : all.filter((other) => other.restsOn?.includes(id));
  const denied = all.filter((other) => other.deniedBy === id && other.counterexample);
  return onPage(
    row('Rests on', several(restsOn.map((step) => citedById(step, all)))),
    row('Used for', several(leaning.map((one) => cited(one, all)))),
    row('Repair', repair && [citedById(repair, all), shortfall && formula(shortfall)]),
    row('Bypassed by', bypass && citedById(bypass, all)),
    row('The paper says', deniedBy && citedById(deniedBy, all)),
    row('Refutes', several(denied.map((one) => cited(one, all)))),
  );
}

/** All but the claim's id and verdict. */
export function claimBody(claim: ClaimResult, all: readonly ClaimResult[], attachments: Attachments): Part {
  const { plots, runs } = attachments;
  const checks = claim.checks.filter(({ verdict, unproved }) => verdict ?? unproved);
  // A counterexample to a whole result is best understood by watching it.
  const isShown = ['falls', 'confirmed'].includes(standingOf(claim, all));
  const lead = checks.find(({ counterexample = '' }) => isShown && runs?.get(counterexample)?.viewer);
  const rank = ({ scope }: CheckResult): number => (lead || scope === 'paper' ? 0 : 1);
  const others = checks.filter((check) => check !== lead).sort((a, b) => rank(a) - rank(b));
  const figures = claim.checks.map(
    ({ plot, data, evidence }) =>
      plot && [plots?.get(plot), paragraph(`Plotted: ${evidence}. The data is in ${data}.`, 'note')],
  );
  const statement = [onScreen(`${claim.place}: `), formula(saying(claim, all))];
  return [
    paragraph(statement, 'statement'),
    lead && checkOf(lead, claim, attachments, true),
    rows(
      row('Reading', line(coloured('dim', labelled('Reading', claim.reading)))),
      rulesSpared(claim),
      relationsOf(claim, all),
    ),
    figures.some(Boolean) && onPage(classed('figures', figures)),
    others.map((check) => checkOf(check, claim, attachments)),
  ];
}

export const changeBadge = (claim: ClaimResult): Part =>
  !isAsExpected(claim) && badge(CHANGE_TONES[changeFromJade(claim)], changeText(claim));

export function claimCard(claim: ClaimResult, all: readonly ClaimResult[], attachments: Attachments): Part {
  const { id, aliases = [], place, role, statement, brief, highlight, deniedBy } = claim;
  const words = [id, ...aliases, place, statement, brief, highlight].join(' ');
  const header = styled([verdictBadge(claim, all), ' ', changeBadge(claim)], {
    html: (badges) => html`<header><h3><a href="#${id}">${id}</a></h3> ${badges}
<span class="note">${place} · ${deniedBy ? 'denied by the paper' : ROLES[role]}</span></header>\n`,
  });
  return styled([header, claimBody(claim, all, attachments)], {
    html: (inner) =>
      html`<article class="claim" id="${id}" data-kind="${wordOf(claim)}" data-words="${words}">${inner}</article>\n`,
  });
}
