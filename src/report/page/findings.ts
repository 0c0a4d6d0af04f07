// The top of the report: what falls, what is only a slip, and what holds.
import type { ClaimResult } from '../../formats/results.ts';
import { type Tone, table } from '../html/page.ts';
import { type Content, type Html, html } from '../html/template.ts';
import { atStake, withStanding } from '../overview.ts';
import { STANDINGS, type Standing } from '../standing.ts';
import { link, linkById, links } from './links.ts';

const TONES: Record<Standing, Tone> = {
  falls: 'bad',
  slip: 'warn',
  repaired: 'warn',
  reading: 'plain',
  open: 'plain',
  holds: 'good',
};

function stated(claim: ClaimResult, claims: readonly ClaimResult[]): Html {
  const repair = claim.verdict === 'refuted' && claim.repair && html` Repair: ${linkById(claim.repair, claims)}`;
  return html`<p>${link(claim)} ${claim.statement}${repair}</p>`;
}

function contents(standing: Standing, own: readonly ClaimResult[], claims: readonly ClaimResult[]): Content {
  if (standing === 'falls') return own.map((claim) => stated(claim, claims));
  const results = own.filter(({ role }) => role === 'theorem');
  if (standing !== 'holds' || results.length === 0) return html`<p>${links(own)}</p>`;
  const others = own.filter((claim) => !results.includes(claim));
  return [
    results.map((claim) => stated(claim, claims)),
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
    ['falls', 'slip', 'repaired', 'reading'],
    ['holds', 'open'],
  ];
  return html`<div class="standings">${columns.map((column) => html`<div>${column.map(panel)}</div>`)}</div>`;
}

/** Each false step, with what rests on it and whether its repair holds. */
export function slips(claims: readonly ClaimResult[]): Html | undefined {
  const steps = claims.filter(
    ({ role, verdict, scope }) => role === 'step' && verdict === 'refuted' && scope === 'paper',
  );
  if (steps.length === 0) return undefined;
  const rows = steps.map((step) => [
    html`${link(step)}<br>${step.statement}`,
    links(atStake(step, claims)) || 'nothing in this run',
    step.repair === undefined
      ? 'none'
      : html`${linkById(step.repair, claims)}<br>${claims.find(({ id }) => id === step.repair)?.statement}`,
  ]);
  return html`<p>A false step leaves a gap in a proof. The results that it touches are checked on their own, and may still hold.</p>
<div class="slips">${table(['False step', 'Results that it touches', 'Its repair'], rows)}</div>`;
}
