// What a reader is told first of a run: the key checks, the theorems, the totals and any warning.
import { BLANK_LINE, definitions, facts, heading, indented, table } from '../document/blocks.ts';
import {
  byForm,
  classed,
  code,
  coloured,
  formula,
  inFiles,
  link,
  onPage,
  type Part,
  styled,
} from '../document/parts.ts';
import { briefOf } from '../evidence/claim.ts';
import { holds, isAsExpected, type Verdict } from '../evidence/verdict.ts';
import type { ClaimResult, Results } from '../formats/results.ts';
import { html } from '../html/template.ts';
import { nameOf } from '../protocols/index.ts';
import { isNarrow } from '../text/screen.ts';
import { count, inWords } from '../text/words.ts';
import { changeFromJade, MEANINGS, standsAlone, verdictBadge, type Word, withStanding, wordOf } from './standings.ts';

export const PAPER = html`<p class="note">Richa, Scheideler, Schmid and Zhang, <cite>A Jamming-Resistant MAC Protocol for Multi-Hop Wireless Networks</cite>, arXiv 1007.1189.</p>`;

/** "Lemma 3": its place in the paper, less any aside. */
export const titleOf = ({ place }: ClaimResult): string => place.split(' (')[0];

interface KeyClaim {
  readonly claim: ClaimResult;
  readonly sentence: string;
  readonly aside?: string;
}

/** The checks that people come for, and each theorem. */
export function keyClaims({ claims, theorems }: Results): [title: string, KeyClaim[]][] {
  const highlights = claims.flatMap((claim) => (claim.highlight ? { claim, sentence: claim.highlight } : []));
  const results = claims.flatMap((claim) => {
    const status = theorems.find(({ id }) => id === claim.id)?.status;
    const aside = claim.expected === 'refuted' ? 'Only the attack that works on Jade was tried.' : claim.aside;
    const asides = holds(claim.verdict) ? [aside, status === 'open' && 'Its proof has a gap.'] : [];
    return status ? { claim, sentence: briefOf(claim), aside: asides.filter(Boolean).join(' ') } : [];
  });
  const parts: [string, KeyClaim[]][] = [
    ['The key checks', highlights],
    ['The theorems', results],
  ];
  return parts.filter(([, listed]) => listed.length > 0);
}

function keyText({ claim, sentence, aside }: KeyClaim, all: readonly ClaimResult[]): Part {
  const shown = claim.grade ? all.find(({ deniedBy }) => deniedBy === claim.id) : claim;
  return [
    styled(`${titleOf(claim)}.`, {
      markdown: (inner) => `**${inner}**`,
      html: (inner) => html`<a class="title" href="#${claim.id}">${inner}</a>`,
    }),
    [' ', formula(sentence)],
    aside && [' ', styled(aside, { html: (inner) => html`<span class="note">${inner}</span>` })],
    shown?.counterexample && onPage(' ', link('See the counterexample', `#${shown.id}`)),
  ];
}

function keyTable(title: string, listed: readonly KeyClaim[], all: readonly ClaimResult[]): Part {
  const rows = listed.map((one) => [verdictBadge(one.claim, all), keyText(one, all)] as const);
  const shown = [BLANK_LINE, heading(2, title), indented(definitions(rows), 2)];
  const cells = rows.map(([verdict, text], i) => [text, verdict, code(listed[i].claim.id)]);
  return byForm({ text: shown, html: classed('panel', shown), markdown: table([title, 'Verdict', 'Claim'], cells) });
}

/** The words that these claims are given, in the order of their table. */
export function wordsIn(claims: readonly ClaimResult[], ...more: ((claim: ClaimResult) => string)[]): Word[] {
  const used = [wordOf, ...more].flatMap((word) => claims.map(word));
  return (Object.keys(MEANINGS) as Word[]).filter((word) => used.includes(word));
}

/** "2⁴⁰ rounds": the least horizon of these claims, if any has one. */
export function horizonOf(claims: readonly Pick<ClaimResult, 'horizon'>[]): string | false {
  const horizons = claims.flatMap(({ horizon }) => horizon ?? []);
  const power = String(Math.floor(Math.log2(Math.min(...horizons))));
  return horizons.length > 0 && `2${power.replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)])} rounds`;
}

/** What all the proofs rest on, in a few words. A narrow screen has no room for them. */
function basisOf(claims: readonly ClaimResult[]): Part {
  const proved = claims.filter(({ laws }) => laws);
  const byHand = count(proved.flatMap(({ byHand = [] }) => byHand).length, 'step');
  const laws = count(new Set(proved.flatMap(({ laws }) => laws)).size, 'law');
  const horizon = horizonOf(proved);
  const basis = proved.length > 0 && ` (${byHand} by hand, ${laws}${horizon ? `, a horizon of ${horizon}` : ''})`;
  return isNarrow() ? inFiles(basis) : basis;
}

export function glance(results: Results): Part {
  const { claims } = results;
  const tables = keyClaims(results).map(([title, listed]) => keyTable(title, listed, claims));
  const meaningOf = (word: Word): Part => [MEANINGS[word], word === 'proved' && basisOf(claims)];
  const meanings = definitions(wordsIn(claims, changeFromJade).map((word) => [word, coloured('dim', meaningOf(word))]));
  const files = classed('glance', tables, classed('meanings', meanings));
  // A terminal is read from the bottom.
  return byForm({ text: [BLANK_LINE, meanings, tables.toReversed()], markdown: files, html: files });
}

export function headline({ claims }: Results): string {
  if (claims.length === 0) return 'No claim was finished.';
  const totals = wordsIn(claims).map((word) => {
    const { length } = claims.filter((claim) => wordOf(claim) === word);
    return word === 'missed our bound' ? `${length} ${word}` : `${length} ${length === 1 ? 'is' : 'are'} ${word}`;
  });
  const fallen = withStanding('falls', claims).map(titleOf);
  const worst = fallen.length > 0 ? `${inWords(fallen)} ${fallen.length === 1 ? 'is' : 'are'} false. ` : '';
  return `${worst}Of ${count(claims.length, 'claim')}, ${inWords(totals)}.`;
}

/** Claims that hold, but only on the evidence of their other checks. */
function unprovedNotes(claims: readonly ClaimResult[]): string[] {
  const failed = claims.flatMap(({ id, grade, checks }) =>
    checks.flatMap(({ unproved }) => (grade && unproved ? { id, ...unproved } : [])),
  );
  const missing = failed.find(({ solver }) => solver);
  if (missing) return [`${count(failed.length, 'proof')} gave way to sampling, as ${missing.failure}.`];
  return failed.length > 0
    ? [`Not proved for this protocol, and left to their other checks: ${failed.map(({ id }) => id).join(', ')}.`]
    : [];
}

/** Claims that stand on their proofs alone. */
export function emptySampleNotes(claims: readonly ClaimResult[]): string[] {
  const empty = claims.flatMap(({ id, grade, checks }) =>
    checks.flatMap(({ name, verdict }) => (grade && verdict === 'vacuous' ? `${id} (${name})` : [])),
  );
  return empty.length > 0 ? [`Proved, but these samples hardly ever met their premise: ${empty.join(', ')}.`] : [];
}

const UNDECIDED: Partial<Record<Verdict, string>> = {
  vacuous: 'the premise was almost never met',
  inconclusive: 'the budget ran out first',
};

/** Silence is no pass: how many claims got no answer, and why. `why` is that of one that is not applicable. */
export function uncheckedNotes(claims: readonly { id: string; verdict: Verdict; why?: string }[]): string[] {
  const open = claims.filter(({ verdict }) => !holds(verdict) && verdict !== 'refuted');
  const reasons = open.map(({ verdict, why }) => UNDECIDED[verdict] ?? why);
  return [...new Set(reasons)].map((reason) => {
    const ids = open.filter((_, i) => reasons[i] === reason).map(({ id }) => id);
    return `Not checked: ${count(ids.length, 'claim')}, as ${reason} (${ids.join(', ')}).`;
  });
}

/** What a reader must know before trusting the rest. */
export function warnings({ claims, unfinished, protocol }: Results): string[] {
  const changes = claims.flatMap((claim) => (isAsExpected(claim) ? [] : `${claim.id} (${changeFromJade(claim)})`));
  const standing = claims.filter(standsAlone).map(({ id }) => id);
  const why = ({ verdict, checks }: ClaimResult) => checks.find((check) => check.verdict === verdict)?.evidence;
  return [
    protocol.name !== 'jade' &&
      `These verdicts are for ${protocol.name} in Jade’s place, and are no findings about the paper.`,
    unfinished && `Partial run: ${count(unfinished.length, 'claim')} not finished.`,
    ...unprovedNotes(claims),
    ...emptySampleNotes(claims),
    ...uncheckedNotes(claims.map((claim) => ({ ...claim, why: why(claim) }))),
    changes.length > 0 && `Not as expected for Jade: ${changes.join(', ')}.`,
    standing.length > 0 &&
      `The proof stands, and only a sample with a constant of ours did not hold, for: ${standing.join(', ')}.`,
  ].filter((text) => typeof text === 'string');
}

export const settingsOf = ({ protocol, seed, effort, errorBudget, jadecheck }: Results): Part =>
  facts({
    Protocol: nameOf(protocol),
    Seed: seed,
    Effort: effort,
    'Error budget': `${errorBudget} for the whole run`,
    Version: jadecheck,
  });
