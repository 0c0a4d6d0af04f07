import { narrateScenario } from '../engines/narrate.ts';
import { rerun, type Whereabouts } from '../formats/shell.ts';
import { paint } from '../text/colour.ts';
import { folded } from '../text/screen.ts';
import { columns, count, formatNumber } from '../text/words.ts';
import { claimPath, DIFFERENCE_PATH, savedLosses } from './saved.ts';
import {
  behaviourLines,
  type Compared,
  caveats,
  changeText,
  lossText,
  methodText,
  namesOf,
  outcomeText,
  played,
  proofLines,
  proofTally,
  standingText,
  tallyText,
  verdictsText,
  verdictText,
} from './words.ts';

const COLOURS = {
  better: 'green',
  worse: 'red',
  same: 'dim',
  undecided: 'yellow',
  broken: 'red',
  mended: 'green',
  changed: 'yellow',
} as const;

const indented = (lines: readonly string[]): string[] => lines.map((line) => `    ${line}`);
const within = (lines: readonly string[], margin: number): string[] => lines.flatMap((line) => folded(line, margin, 2));
const heading = (question: string, answer: string): string[] => ['', `${paint('bold', question)} ${answer}`];

function behaviourText(compared: Compared, saved?: Whereabouts): string[] {
  const command = saved && compared.differs && rerun('replay', DIFFERENCE_PATH, played(compared.candidate), saved);
  return [
    ...heading('Does it behave differently?', compared.differs ? 'Yes.' : 'No difference was found.'),
    ...indented([...within(behaviourLines(compared), 4), ...(command ? [paint('cyan', command)] : [])]),
  ];
}

function claimsText(compared: Compared, saved?: Whereabouts): string[] {
  const { claims, candidate } = compared;
  const news = claims.flatMap((claim) => {
    const { id, outcome, statement, evidence, refutation } = claim;
    if (outcome === 'unchanged') return [];
    const title = `${paint(COLOURS[outcome], outcomeText(compared, claim).padEnd(7))} ${paint('bold', id)}: ${verdictsText(claim, namesOf(compared))}`;
    if (outcome !== 'broken' || !refutation) return title;
    const again = saved && paint('cyan', rerun('replay', claimPath(id), played(candidate), saved));
    return [title, ...indented([...within([statement, evidence, ...refutation.lines], 8), ...(again ? [again] : [])])];
  });
  const run = `Ran ${count(claims.length, 'claim')}: ${claims.map(({ id }) => id).join(', ')}.`;
  return [
    ...heading(
      'Does it break a claim?',
      claims.some(({ outcome }) => outcome === 'broken') ? 'Yes.' : 'None that was run.',
    ),
    ...indented([...news, ...folded(run, 4).map((line) => paint('dim', line))]),
  ];
}

function proofsText(compared: Compared): string[] {
  return [
    ...heading('Does it keep the proofs?', `${proofTally(compared)}.`),
    ...indented(within(proofLines(compared), 4)),
  ];
}

function tableText(compared: Compared): string[] {
  const rows = compared.scenarios.flatMap(({ name, measures }) =>
    measures.map((measured, i) => [
      i === 0 ? name : '',
      measured.measure,
      ...[measured.baseline, measured.candidate].map((estimate) => (estimate ? formatNumber(estimate.median) : '–')),
      changeText(measured),
      paint(COLOURS[measured.standing], standingText(compared, name, measured)),
    ]),
  );
  return columns([['scenario', 'measure', ...namesOf(compared).toReversed(), 'change', ''], ...rows]);
}

function performanceText(compared: Compared, saved?: Whereabouts): string[] {
  const regressions = savedLosses(compared).flatMap(({ name, loss, path }) => {
    const again = saved
      ? paint('cyan', rerun('simulate', path, played(compared.candidate), saved))
      : JSON.stringify(loss.scenario);
    return [
      `${paint('red', 'worse')} ${paint('bold', name)}${loss.shrunk ? ', shrunk' : ''}`,
      ...indented([...within([lossText(loss), ...narrateScenario(loss.scenario)], 8), again]),
    ];
  });
  return [
    ...heading('Is it worse?', `${tallyText(compared)}.`),
    ...indented([...tableText(compared), ...folded(methodText(compared), 4).map((line) => paint('dim', line))]),
    ...(regressions.length > 0 ? ['', ...indented(regressions)] : []),
  ];
}

/** Without `saved` there are no files to point to, so scenarios are spelled out. */
export function comparisonText(compared: Compared, saved?: Whereabouts): string {
  const { regression, seed, effort, errorBudget } = compared;
  return [
    paint('bold', namesOf(compared).join(' against ')),
    ...[behaviourText, claimsText, proofsText, performanceText].flatMap((part) => part(compared, saved)),
    '',
    ...within(caveats(compared), 0).map((line) => paint('yellow', line)),
    ...folded(verdictText(compared)).map((line) => paint(regression ? 'red' : 'green', line)),
    `Seed ${seed}, effort ${effort}, error budget ${errorBudget} for the whole comparison.`,
    ...(saved ? [`Report in ${saved.out}`] : []),
  ].join('\n');
}
