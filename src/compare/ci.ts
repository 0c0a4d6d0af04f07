// junit.xml and summary.md of a comparison.
import { narrateScenario } from '../engines/narrate.ts';
import { fenced, table, text } from '../formats/markdown.ts';
import { rerun, type Whereabouts } from '../formats/shell.ts';
import { junit, type TestCase } from '../report/junit.ts';
import { formatNumber } from '../text/words.ts';
import { claimPath, savedLosses } from './saved.ts';
import * as words from './words.ts';

export function comparisonJunit(compared: words.Compared, here: Whereabouts): string {
  const { strict, differs, claims, skipped, scenarios, candidate, seed, effort, accepted } = compared;
  const names = words.namesOf(compared);
  const outcome = (name: string, isLoss: boolean, type: string, message: string): Partial<TestCase> =>
    !isLoss ? {} : accepted.includes(name) ? { skipped: `accepted: ${message}` } : { failure: { type, message } };
  return junit('compare', { protocol: names[0], against: names[1], seed, effort }, [
    {
      group: 'behaviour',
      name: 'difference',
      story: words.behaviourLines(compared),
      ...outcome('', strict && differs, 'differs', 'it behaves differently'),
    },
    ...claims.map((claim) => ({
      group: 'claims',
      name: claim.id,
      story: [
        claim.statement,
        claim.evidence,
        ...(claim.refutation
          ? [...claim.refutation.lines, rerun('replay', claimPath(claim.id), words.played(candidate), here)]
          : []),
      ],
      skipped: words.isUnchecked(claim) ? `${claim.candidate}: ${claim.evidence}` : undefined,
      ...outcome(claim.id, claim.outcome === 'broken', 'broken', words.verdictsText(claim, names)),
    })),
    ...skipped.map((name) => ({ group: 'claims', name, skipped: 'it takes simulations, which standard effort runs' })),
    ...scenarios.flatMap(({ name, scenario, measures }) =>
      measures.map((measured) => ({
        group: 'measures',
        name: `${name}:${measured.measure}`,
        story: [
          `${measured.standing}: ${words.lossText(measured)}`,
          ...narrateScenario(scenario),
          ...savedLosses(compared)
            .filter((saved) => saved.name === name && saved.loss.measure === measured.measure)
            .map(({ path }) => rerun('simulate', path, words.played(candidate), here)),
        ],
        skipped: measured.meaningless,
        ...outcome(`${name}:${measured.measure}`, measured.standing === 'worse', 'worse', words.lossText(measured)),
      })),
    ),
  ]);
}

export function comparisonMarkdown(compared: words.Compared, here: Whereabouts): string {
  const { claims, scenarios, candidate, seed, effort, errorBudget } = compared;
  const names = words.namesOf(compared);
  const news = claims.filter(({ outcome }) => outcome !== 'unchanged');
  const rows = scenarios.flatMap(({ name, measures }) =>
    measures.map((measured) => [
      name,
      measured.measure,
      ...[measured.baseline, measured.candidate].map((estimate) => (estimate ? formatNumber(estimate.median) : '–')),
      words.changeText(measured),
      words.standingText(compared, name, measured),
    ]),
  );
  const again = [
    ...claims
      .filter(({ outcome, refutation }) => outcome === 'broken' && refutation)
      .map(({ id }) => rerun('replay', claimPath(id), words.played(candidate), here)),
    ...savedLosses(compared).map(({ path }) => rerun('simulate', path, words.played(candidate), here)),
  ];
  const blocks = [
    `# ${text(names.join(' against '))}`,
    `**${text(words.verdictText(compared))}**`,
    ...words.caveats(compared).map((line) => `> ${text(line)}`),
    '## Behaviour',
    words
      .behaviourLines(compared)
      .map((line) => `- ${text(line)}`)
      .join('\n'),
    '## Claims',
    news.length === 0
      ? `None of the ${claims.length} that were run has another verdict.`
      : table(
          ['Claim', 'Outcome', 'Verdicts', 'Evidence'],
          news.map((claim) =>
            [claim.id, words.outcomeText(compared, claim), words.verdictsText(claim, names), claim.evidence].map(text),
          ),
        ),
    '## Proofs',
    words
      .proofLines(compared)
      .map((line) => `- ${text(line)}`)
      .join('\n'),
    `## Measures: ${words.tallyText(compared)}`,
    table(
      ['Scenario', 'Measure', names[1], names[0], 'Change', 'Standing'].map(text),
      rows.map((row) => row.map(text)),
    ),
    text(`${words.methodText(compared)} Seed ${seed}, effort ${effort}, error budget ${errorBudget}.`),
    ...(again.length > 0 ? ['To see the losses again, from this folder:', fenced(again.join('\n'))] : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}
