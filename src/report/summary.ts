// summary.md: for a repository's front door and for a CI job summary. Its links are relative to its folder.
import { fenced, table, text } from '../formats/markdown.ts';
import type { ClaimResult, Results } from '../formats/results.ts';
import {
  atAGlance,
  decidingEvidence,
  type Glimpse,
  headline,
  kindsIn,
  MEANINGS,
  PROOF_STATUSES,
  proofParts,
  settingsOf,
  TITLE,
  titleOf,
  warnings,
} from './overview.ts';
import {
  atStake,
  FALSE_STEPS,
  markOf,
  STANDINGS,
  type Standing,
  saying,
  verdictWords,
  withStanding,
} from './standings.ts';

type Replay = (path: string) => string;

const code = ({ id }: { id: string }): string => `\`${id}\``;
const verdictOf = (claim: ClaimResult, all: readonly ClaimResult[]): string =>
  text(`${markOf(claim, all).sign} ${verdictWords(claim, all)}`);
const named = (claim: ClaimResult): string =>
  claim.counterexample ? `[${code(claim)}](${claim.counterexample})` : code(claim);

function glanceTable(title: string, glimpses: readonly Glimpse[]): string {
  const rows = glimpses.map(({ claim, sign, word, sentence, aside }) => [
    `**${text(titleOf(claim))}.** ${text([sentence, aside].join(' ').trim())}`,
    text(`${sign} ${word}`),
    named(claim),
  ]);
  return table([title, 'Verdict', 'Claim'], rows);
}

function repairOf({ repair, shortfall, bypass }: ClaimResult, claims: readonly ClaimResult[]): string {
  if (repair === undefined) return 'none';
  const checked = claims.find(({ id }) => id === repair);
  return `${code({ id: repair })}: ${checked ? verdictOf(checked, claims) : 'not checked in this run'}${shortfall ? `. ${text(shortfall)}` : ''}${bypass ? ` Bypassed by ${code({ id: bypass })}.` : ''}`;
}

function fallen(claim: ClaimResult, { claims }: Results, replay: Replay): string[] {
  const refuting = claim.checks.flatMap(({ name, counterexample, scope, evidence }) =>
    counterexample
      ? `- [${name}](${counterexample})${scope === 'reading' ? ', with our constants' : ''}: ${text(evidence)}.`
      : [],
  );
  return [
    `### ${code(claim)}: ${text(claim.place)}`,
    `> ${text(claim.statement)}`,
    refuting.join('\n'),
    ...(claim.repair ? [`Repair: ${repairOf(claim, claims)}.`] : []),
    ...(claim.counterexample ? [fenced(replay(claim.counterexample))] : []),
  ];
}

function section(standing: Standing, results: Results, replay: Replay): string[] {
  const { claims } = results;
  const own = withStanding(standing, claims);
  if (own.length === 0) return [];
  const title = `## ${STANDINGS[standing].title}`;
  if (standing === 'falls') return [title, ...own.flatMap((claim) => fallen(claim, results, replay))];
  const isSlip = FALSE_STEPS.includes(standing);
  const rows = own.map((claim) => [
    named(claim),
    text(saying(claim, claims)),
    ...(isSlip ? [atStake(claim, claims).map(code).join(', '), repairOf(claim, claims)] : [verdictOf(claim, claims)]),
    text(decidingEvidence(claim)),
  ]);
  return [title, table(['Claim', 'Statement', ...(isSlip ? ['Used for', 'Repair'] : ['Verdict']), 'Evidence'], rows)];
}

function wholeness({ theorems }: Results): string[] {
  const rows = theorems.map((theorem) => [
    code(theorem),
    PROOF_STATUSES[theorem.status],
    proofParts(theorem)
      .map(([phrase, ids]) => `${phrase} ${ids.map((id) => code({ id })).join(', ')}.`)
      .join(' '),
  ]);
  return rows.length > 0 ? ['## Is each proof whole?', table(['Theorem', 'Its proof', 'Where'], rows)] : [];
}

function figures({ claims }: Results): string[] {
  const shown = claims.flatMap((claim) =>
    claim.checks.flatMap(({ plot, data, evidence }) =>
      plot ? [`![Plot for ${claim.id}](${plot})`, `${code(claim)}: ${text(evidence)}. [Data](${data}).`] : [],
    ),
  );
  return shown.length > 0 ? ['## Figures', ...shown] : [];
}

export function summaryMarkdown(results: Results, replay: Replay): string {
  const settings = settingsOf(results);
  const blocks = [
    `# ${TITLE}`,
    ...warnings(results).map((warning) => `> **${text(warning)}**`),
    text(headline(results).join(' ')),
    ...atAGlance(results).map((part) => glanceTable(...part)),
    kindsIn(results.claims)
      .map((kind) => `- **${kind}**: ${MEANINGS[kind]}.`)
      .join('\n'),
    table(Object.keys(settings), [Object.values(settings).map(text)]),
    'A refuted claim links to its counterexample; commands are run from this folder. ' +
      '[results.json](results.json) has each claim’s reading and all its checks, and what each proof assumes.',
    ...(Object.keys(STANDINGS) as Standing[]).flatMap((standing) => section(standing, results, replay)),
    ...wholeness(results),
    ...figures(results),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
