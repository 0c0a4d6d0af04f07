// The top of the report: what falls, what is only a slip, and what holds.
import type { ClaimResult, Results } from '../formats/results.ts';
import { maths } from '../html/maths.ts';
import { type Tone, table } from '../html/page.ts';
import { type Content, type Html, html, joined } from '../html/template.ts';
import { link, linkById, links } from './links.ts';
import { atStake, PROOF_STATUSES, proofParts, STANDINGS, type Standing, touchedBy, withStanding } from './overview.ts';

const TONES: Record<Standing, Tone> = {
  falls: 'bad',
  fatal: 'bad',
  slip: 'warn',
  repaired: 'warn',
  bypassed: 'warn',
  reading: 'plain',
  open: 'plain',
  holds: 'good',
};

function repairOf(id: string, claims: readonly ClaimResult[], gap: Content): Content {
  return [linkById(id, claims), gap, maths(claims.find((claim) => claim.id === id)?.statement ?? '')];
}

function stated(claim: ClaimResult, claims: readonly ClaimResult[]): Html {
  const repair =
    claim.verdict === 'refuted' && claim.repair && html`<br>Repair: ${repairOf(claim.repair, claims, ' ')}`;
  return html`<p>${link(claim)} ${maths(claim.statement)}${repair}</p>`;
}

function contents(standing: Standing, own: readonly ClaimResult[], claims: readonly ClaimResult[]): Content {
  if (standing === 'falls') return own.map((claim) => stated(claim, claims));
  const results = own.filter(({ role }) => role === 'theorem');
  if (standing !== 'holds' || results.length === 0) return html`<p>${links(own)}</p>`;
  const others = own.filter((claim) => !results.includes(claim));
  return [
    results.map((claim) => stated(claim, claims)),
    html`<p class="note">A claim that holds on a sample has evidence for it, and no proof. Each says which it has.</p>`,
    others.length > 0 &&
      html`<details><summary>${others.length} more: steps, repairs, experiments and invariants</summary><p>${links(others)}</p></details>`,
  ];
}

export function standings(claims: readonly ClaimResult[]): Html {
  const panel = (standing: Standing): Content => {
    const own = withStanding(standing, claims);
    return (
      own.length > 0 &&
      html`<section class="standing ${TONES[standing]}" data-standing="${standing}">
<h2><span class="tally">${own.length}</span> ${STANDINGS[standing]}</h2>${contents(standing, own, claims)}</section>\n`
    );
  };
  const columns: Standing[][] = [
    ['falls', 'fatal', 'slip', 'repaired', 'bypassed', 'reading'],
    ['holds', 'open'],
  ];
  return html`<div class="standings">${columns.map((column) => html`<div>${column.map(panel)}</div>`)}</div>`;
}

function touches(step: ClaimResult, claims: readonly ClaimResult[]): Content {
  const direct = touchedBy(step, claims).filter(({ restsOn, role }) => role !== 'repair' && restsOn?.includes(step.id));
  const further = atStake(step, claims).filter((claim) => !direct.includes(claim));
  if (direct.length === 0) return 'nothing in this run';
  return [links(direct), further.length > 0 && html`<br><span class="note">and so</span> ${links(further)}`];
}

/** Each false step, with what rests on it and whether its repair holds. */
export function slips(claims: readonly ClaimResult[]): Html | undefined {
  const steps = claims.filter(
    ({ role, verdict, scope }) => role === 'step' && verdict === 'refuted' && scope === 'paper',
  );
  if (steps.length === 0) return undefined;
  const rows = steps.map((step) => [
    html`${link(step)}<br>${maths(step.statement)}`,
    touches(step, claims),
    [
      step.repair === undefined ? 'none' : repairOf(step.repair, claims, html`<br>`),
      step.shortfall && html`<br><b>Not mended.</b> ${maths(step.shortfall)}`,
      step.bypass && html` Bypassed by ${linkById(step.bypass, claims)}`,
    ],
  ]);
  return html`<p>A false step leaves a gap in a proof. What rests on it is checked on its own, and may still hold.</p>
<div class="slips">${table(['False step', 'What it touches', 'Its repair'], rows)}</div>`;
}

export function wholeness({ theorems, claims }: Results): Html | undefined {
  if (theorems.length === 0) return undefined;
  const linked = (ids: readonly string[]): Content =>
    joined(
      ids.map((id) => linkById(id, claims)),
      ' ',
    );
  const rows = theorems.map((theorem) => [
    linkById(theorem.id, claims),
    html`<b>${PROOF_STATUSES[theorem.status]}</b>`,
    proofParts(theorem).map(([phrase, ids]) => html`<div>${phrase} ${linked(ids)}</div>`),
  ]);
  return html`<div class="slips">${table(['Theorem', 'Its proof', 'Where'], rows)}</div>`;
}
