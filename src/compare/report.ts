// The report of a comparison: in the terminal, as a page, as Markdown, and as the message of a failed test.
import type { Jammer } from '../adversaries/adversary.ts';
import {
  command,
  type Document,
  details,
  facts,
  heading,
  indented,
  line,
  listing,
  paragraph,
  section,
  table,
  warning,
} from '../document/blocks.ts';
import {
  badge,
  byForm,
  classed,
  formula,
  inFiles,
  inMarkdown,
  onPage,
  onScreen,
  type Part,
  strong,
  type Tone,
  toned,
} from '../document/parts.ts';
import { statesThrough } from '../engines/history.ts';
import { narrateScenario } from '../engines/narrate.ts';
import { instantiate } from '../engines/scenario.ts';
import type { Figure } from '../evidence/check.ts';
import { sourceOf } from '../evidence/witness.ts';
import type { Whereabouts } from '../formats/shell.ts';
import type { Html } from '../html/template.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { CHANGE_TONES, verb } from '../report/standings.ts';
import { count } from '../text/words.ts';
import { viewer, watch } from '../viewer/page.ts';
import { record } from '../viewer/recorder.ts';
import { spread } from '../viewer/selection.ts';
import { MEASURES } from './measures.ts';
import { measuresTable } from './measures-table.ts';
import type { Regression } from './performance.ts';
import { claimPath, DIFFERENCE_PATH, savedLosses } from './saved.ts';
import { type Pair, watching } from './side-by-side.ts';
import * as words from './words.ts';

type Compared = words.Compared;
type Rules = Pair<ProtocolFactory>;

/** The command that runs a saved file again, if files were saved. */
type Again = (action: string, path: string, loss?: Regression) => Part;

const MOST_POINTS = 200;

/** Both protocols' p along the observations that tell them apart. */
export function differenceFigure(compared: Compared, rules: Rules): Figure | undefined {
  const { difference } = compared;
  if (!difference?.history.length) return undefined;
  const rows = [1, 0].flatMap((side) => {
    const protocol = watching(instantiate(rules[side], difference), difference.node);
    const series = words.namesOf(compared)[side];
    const states = statesThrough(protocol, difference.history);
    const points = states.map((state, x) => ({ series, x, y: protocol.sendProbability(state) }));
    return spread(points, MOST_POINTS);
  });
  const deep = rows.some(({ y }) => y > 0 && y < rows[0].y / 100);
  return { title: 'Where they part', x: { label: 'observations' }, y: { label: 'p', log: deep }, rows };
}

/** One claim or scenario that has changed. */
function entry(tone: Tone, outcome: string, name: string, remark: string, ...body: Part[]): Part {
  const title = [heading(3, name), line(badge(tone, outcome), remark && [inMarkdown(':'), ` ${remark}`])];
  const text = line(badge(tone, outcome), '  ', strong(name), remark && `: ${remark}`);
  return classed('claim', byForm({ text, markdown: title, html: title }), indented(body));
}

function claimsPart(compared: Compared, rules: Rules, again: Again): Part {
  const { claims } = compared;
  const names = words.namesOf(compared);
  const news = claims.map((claim) => {
    const { id, outcome, statement, evidence, refutation } = claim;
    const source = refutation && sourceOf(refutation.saved);
    const body = [
      paragraph(formula(statement), 'statement'),
      paragraph(formula(evidence)),
      refutation && [listing(refutation.lines), again('replay', claimPath(id))],
      source && watch('it', () => viewer(record(source, rules[0], refutation.missed))),
    ];
    const [word, remark] = [words.withAcceptance(compared, id, outcome), words.verdictsText(claim, names)];
    const shown = outcome === 'broken' ? body : inFiles(body);
    return outcome !== 'unchanged' && entry(CHANGE_TONES[outcome], word, id, remark, shown);
  });
  const ran = `Ran ${count(claims.length, 'claim')}`;
  const ids = paragraph(`${ran}: ${claims.map(({ id }) => id).join(', ')}.`, 'note');
  const rows = claims.map(({ id, effort, candidate, baseline }) => [
    id,
    effort,
    verb(candidate),
    baseline ? verb(baseline) : 'not needed',
  ]);
  const answer = claims.some(({ outcome }) => outcome === 'broken') ? 'Yes' : 'None that was run';
  const all = byForm({ text: ids, markdown: ids, html: details(ran, table(['claim', 'effort', ...names], rows)) });
  return section(`Does it break a claim? ${answer}.`, news, all);
}

function performancePart(compared: Compared, rules: Rules, again: Again, jammer?: Jammer): Part {
  const losses = savedLosses(compared).map(({ name, loss, path }) => {
    const body = [
      paragraph(words.lossText(loss)),
      listing(narrateScenario(loss.scenario)),
      again('simulate', path, loss) || `${JSON.stringify(loss.scenario)}\n`,
      words
        .namesOf(compared)
        .map((protocol, side) => watch(protocol, () => viewer(record({ ...loss.scenario, jammer }, rules[side])))),
    ];
    return [
      onScreen('\n'),
      entry('bad', 'worse', name, loss.shrunk ? 'shrunk, and confirmed on fresh seeds' : '', body),
    ];
  });
  const scenarios = compared.scenarios.map(({ name, scenario }) => [name, narrateScenario(scenario).join('; ')]);
  const ownIntervals = onPage(" Each protocol's own interval is for its own figure, and decides nothing.");
  return section(
    `Is it worse? ${words.tallyText(compared)}.`,
    measuresTable(compared),
    paragraph([words.methodText(compared), ownIntervals], 'note'),
    onPage(details('What was measured, and where', MEASURES_EXPLAINED, table(['scenario', 'set-up'], scenarios))),
    losses,
  );
}

export const MEASURES_EXPLAINED = table(
  ['measure', 'meaning', 'better is'],
  Object.entries(MEASURES).map(([name, { meaning, higherIsBetter }]) => [
    name,
    meaning,
    higherIsBetter ? 'higher' : 'lower',
  ]),
);

/** Without `here` there are no files to point to, so scenarios are spelled out. `picture` is the plot of `differenceFigure`. */
export function comparisonDocument(
  compared: Compared,
  rules: Rules,
  here?: Whereabouts,
  picture?: Html,
  jammer?: Jammer,
): Document {
  const { regression, differs, seed, effort, tolerance, strict, errorBudget } = compared;
  const again: Again = (action, path, loss) => here && command(words.commandFor(compared, action, path, here, loss));
  const tone = regression ? 'bad' : 'good';
  const verdict = words.verdictText(compared);
  const settings = { Tolerance: words.percent(tolerance), Strict: strict ? 'yes' : 'no', 'Error budget': errorBudget };
  return {
    title: words.namesOf(compared).join(' against '),
    conclusion: [
      inFiles(paragraph([badge(tone, regression ? 'fails' : 'passes'), ' ', strong(verdict)], 'lead')),
      words.caveats(compared).map(warning),
      onScreen(paragraph(toned(tone, verdict))),
      inFiles(paragraph('Commands are run from the folder of this report.', 'note')),
      facts({ Seed: seed, Effort: effort, ...(compared.jammer && { Jammer: compared.jammer.name }), ...settings }),
    ],
    body: [
      section(
        `Does it behave differently? ${differs ? 'Yes' : 'No difference was found'}.`,
        listing(words.behaviourLines(compared)),
        picture,
        differs && again('replay', DIFFERENCE_PATH),
      ),
      claimsPart(compared, rules, again),
      section(
        `Does it keep the proofs? ${words.proofTally(compared)}.`,
        words.proofLines(compared).map((text) => paragraph(text)),
      ),
      performancePart(compared, rules, again, jammer),
    ],
  };
}
