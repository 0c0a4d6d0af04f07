// What `check`, `merge` and `list` print. Only a command is ever wider than the screen, so that it can be copied.

import { briefOf, type Description } from '../evidence/claim.ts';
import { isAsExpected } from '../evidence/verdict.ts';
import type { ClaimResult, Results } from '../formats/results.ts';
import { nameOf } from '../protocols/index.ts';
import { paint } from '../text/colour.ts';
import { clipped, folded, isNarrow } from '../text/screen.ts';
import { count } from '../text/words.ts';
import {
  atAGlance,
  emptySampleNotes,
  type Glimpse,
  headline,
  titleOf,
  uncheckedNotes,
  unprovedNotes,
  withReason,
} from './overview.ts';
import { markOf, verdictWords } from './standings.ts';

type Format = Parameters<typeof paint>[0];

const COLOURS = { good: 'green', fair: 'blue', bad: 'red', warn: 'yellow', plain: 'gray' } as const;

/** Of the verdict and the id. They leave 66 columns of 120 for the statement in brief. */
const [VERDICT, ID] = [20, 32];
const INDENT = ' '.repeat(4);

const painted = (format: Format | undefined, lines: readonly string[]): string[] =>
  lines.map((line) => (format ? paint(format, line) : line));
const indented = (text: string, format?: Format): string[] =>
  painted(format, folded(text, INDENT.length, 2)).map((line) => INDENT + line);

/** The heading of a claim's section, if the claim before it had another. */
export function headingOf({ section }: Description, before?: Description): string[] {
  return section && section !== before?.section ? [...(before ? [''] : []), paint('bold', section)] : [];
}

export function claimLine(claim: ClaimResult, all: readonly ClaimResult[]): string {
  const verdict = verdictWords(claim, all).padEnd(VERDICT);
  const id = claim.id.padEnd(isNarrow() ? 0 : VERDICT + ID - verdict.length);
  const brief = clipped(briefOf(claim), verdict.length + id.length + 2);
  return `${paint(COLOURS[markOf(claim, all).tone], verdict)} ${paint('bold', id)} ${brief}`.trimEnd();
}

/** All the evidence, and for a refutation the case and the command that replays it. */
export function claimText(claim: ClaimResult, all: readonly ClaimResult[], replay: (path: string) => string): string[] {
  const { id, place, statement, reading, expected, assumes, checks } = claim;
  const verdict = paint(COLOURS[markOf(claim, all).tone], verdictWords(claim, all).padEnd(VERDICT));
  return [
    `${verdict} ${paint('bold', id)}`,
    ...(isAsExpected(claim) ? [] : indented(`UNEXPECTED: Jade's verdict is ${expected}.`, ['bold', 'yellow'])),
    ...indented(`${place}: ${statement}`),
    ...indented(`Reading: ${reading}`, 'dim'),
    ...checks.flatMap(({ name, evidence, margin, unproved, plot, case: lines = [], counterexample }) => [
      ...(plot ? [] : indented(`${name}: ${evidence}${margin ? `; closest: ${margin}` : ''}`, unproved && 'yellow')),
      ...lines.flatMap((line) => indented(INDENT + line)),
      ...(counterexample ? [INDENT + INDENT + paint('cyan', replay(counterexample))] : []),
    ]),
    ...assumes.flatMap((assumed) => indented(`Assumes: ${assumed}`, 'dim')),
  ];
}

function glimpseLines({ claim, tone, word, sentence, aside = '' }: Glimpse, width: number): string[] {
  const [first, ...rest] = folded(`${titleOf(claim)}. ${sentence} ${aside}`.trim(), width + 3);
  return [
    `  ${paint(COLOURS[tone], word.padEnd(width))} ${first}`,
    ...rest.map((line) => ' '.repeat(width + 3) + line),
  ];
}

export function summaryText(results: Results, out: string, isBrief: boolean): string {
  const { claims, seed, effort, protocol, errorBudget, unfinished } = results;
  const glance = atAGlance(results).toReversed();
  const width = Math.max(...glance.flatMap(([, glimpses]) => glimpses.map(({ word }) => word.length)));
  const unexpected = claims.filter((claim) => !isAsExpected(claim)).map(({ id }) => id);
  const notes = [
    ...unprovedNotes(claims),
    ...emptySampleNotes(claims),
    ...uncheckedNotes(claims.map(withReason)),
    ...(unfinished ? [`Partial run: ${count(unfinished.length, 'claim')} not finished.`] : []),
  ];
  const say = (text: string, format?: Format): string[] => painted(format, folded(text));
  return [
    ...glance.flatMap(([title, glimpses]) => [
      '',
      paint('bold', title),
      ...glimpses.flatMap((one) => glimpseLines(one, width)),
    ]),
    '',
    ...headline(results).flatMap((sentence) => say(sentence)),
    ...notes.flatMap((note) => say(note, 'yellow')),
    ...(unexpected.length > 0
      ? say(`Not as expected for Jade: ${unexpected.join(', ')}.`, 'red')
      : say(`${count(claims.length, 'verdict')}, all as expected for Jade.`)),
    ...say(
      `Protocol ${nameOf(protocol)}, seed ${seed}, effort ${effort}, error budget ${errorBudget} for the whole run.`,
    ),
    ...(isBrief ? say('For the evidence, name a claim, add --verbose, or open index.html.', 'dim') : []),
    `Report in ${out}`,
  ].join('\n');
}

export function listText(claims: readonly Description[], withReadings: boolean): string {
  return claims
    .flatMap((claim, i) => {
      const { id, expected, place, statement, reading } = claim;
      return [
        ...headingOf(claim, claims[i - 1]),
        `${paint('bold', id)}  ${paint('dim', `expected: ${expected}`)}`,
        ...indented(`${place}: ${statement}`),
        ...(withReadings ? indented(`Reading: ${reading}`, 'dim') : []),
      ];
    })
    .join('\n');
}
