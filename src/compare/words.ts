// What a comparison says, for the terminal, the page and a failed test alike.

import { narrateHistory } from '../engines/narrate.ts';
import { isOwn } from '../evidence/claim.ts';
import { holds } from '../evidence/verdict.ts';
import { pathWord, rerun, type Whereabouts } from '../formats/shell.ts';
import { nameOf } from '../protocols/index.ts';
import type { ProtocolIdentity } from '../protocols/load.ts';
import { uncheckedNotes } from '../report/overview.ts';
import { verb } from '../report/standings.ts';
import { count, formatNumber, inWords } from '../text/words.ts';
import { type Benchmark, isShort, SHORT } from './benchmarks.ts';
import type { ClaimChange } from './claims.ts';
import { type Behaviour, type Difference, lengthOf } from './difference.ts';
import type { Conclusion } from './index.ts';
import { MEASURES } from './measures.ts';
import type { Estimate, Measured } from './paired.ts';
import type { Regression } from './performance.ts';
import type { Pair } from './side-by-side.ts';

export interface Compared extends Conclusion {
  readonly candidate: ProtocolIdentity;
  readonly baseline: ProtocolIdentity;
  readonly jammer?: ProtocolIdentity;
  readonly warnings: readonly string[];
}

/** Two files may have the same name, so then their paths are used. */
export function namesOf({ candidate, baseline }: Compared): Pair<string> {
  const full = (one: ProtocolIdentity): string =>
    nameOf(candidate.name === baseline.name ? { ...one, name: one.file ?? one.name } : one);
  return [full(candidate), full(baseline)];
}

/** A saved scenario names no protocol but Jade, so a command must name even a built-in one. */
export function commandFor(
  compared: Compared,
  action: string,
  path: string,
  here: Whereabouts,
  loss?: Regression,
): string {
  const { candidate, jammer } = compared;
  const file = loss?.scenario.adversary.kind === 'bounded' ? jammer?.file : undefined;
  const flag = file === undefined ? '' : ` --jammer ${pathWord(here.find(file))}`;
  return rerun(action, path, { file: candidate.file ?? candidate.name }, here) + flag;
}

export const percent = (share: number): string => `${formatNumber(100 * share)}%`;

export function signed(share: number): string {
  const size = Math.abs(100 * share);
  return `${share === 0 ? '' : share < 0 ? '−' : '+'}${size < 10 && size > 0 ? size.toFixed(1) : formatNumber(Math.round(size))}%`;
}

export function estimateText(estimate: Estimate | undefined, format: (value: number) => string): string {
  if (!estimate) return 'no figure';
  return `${format(estimate.median)} [${estimate.interval?.map((end) => format(end)).join(', ') ?? 'too few runs'}]`;
}

function collapsesText({ candidate, baseline, pairs }: Measured): string {
  const [ours, theirs] = [candidate, baseline].map((share) => formatNumber(Math.round((share?.median ?? 0) * pairs)));
  return `collapses in ${ours} of ${count(pairs, 'run')}, and the baseline in ${theirs}`;
}

export function lossText(loss: Measured & Pick<Regression, 'threshold'>): string {
  const { measure, candidate, baseline, change, pairs, meaningless, threshold } = loss;
  if (meaningless) return `${measure} has no meaning, as ${meaningless}`;
  if (measure === 'collapses')
    return `it ${collapsesText(loss)}${threshold ? `. In the run below, its throughput is under ${formatNumber(threshold)}` : ''}`;
  const [from, to] = [baseline, candidate].map((estimate) => formatNumber(estimate?.median ?? 0));
  return `${measure} ${from} → ${to}, a change of ${estimateText(change, signed)} in ${count(pairs, 'pair')} of runs`;
}

function differenceLines(difference: Difference, depth: number, names: Pair<string>): string[] {
  const { gamma, pHat, history, shortest, candidate, baseline, node } = difference;
  const digits = [3, 6, 11].find((some) => formatNumber(candidate, some) !== formatNumber(baseline, some));
  const length = count(lengthOf(history), 'observation');
  const how = shortest ? 'No shorter sequence does.' : `No sequence of up to ${formatNumber(depth)} does.`;
  const values = `p = ${formatNumber(candidate, digits)} in ${names[0]}, and ${formatNumber(baseline, digits)} in ${names[1]}`;
  if (history.length === 0) return [`At γ = ${gamma}, p̂ = ${pHat}, they differ before any observation.`, values];
  return [
    `At γ = ${gamma}, p̂ = ${pHat}, a sequence of ${length} tells them apart. ${how}`,
    `after ${narrateHistory(history)}${node === 1 ? ', at the one neighbour of the node that observes this' : ''}:`,
    values,
  ];
}

function searchText({ gamma, pHat, depth, states, complete, walks, node }: Behaviour['searches'][number]): string {
  const reach = complete ? 'every sequence, of any length' : `every sequence to depth ${formatNumber(depth)}`;
  const beyond = walks > 0 ? `, and ${count(walks, 'long walk')}` : '';
  return `γ = ${gamma}, p̂ = ${pHat}${node === undefined ? '' : `, node ${node} of two`}: ${reach} (${count(states, 'pair')} of states)${beyond}`;
}

export function behaviourLines(compared: Compared): string[] {
  const { searches, difference } = compared;
  if (!difference) return searches.map(searchText);
  return [
    ...searches.slice(0, -1).map((search) => `none at ${searchText(search)}`),
    ...differenceLines(difference, searches[searches.length - 1].depth, namesOf(compared)),
  ];
}

export function verdictsText({ id, candidate, baseline = candidate }: ClaimChange, names: Pair<string>): string {
  if (isOwn(id)) return `it is an invariant of ${names[0]}, and ${verb(candidate)}`;
  return `it ${verb(baseline)} for ${names[1]}, and ${verb(candidate)} for ${names[0]}`;
}

export const isUnchecked = ({ candidate }: ClaimChange): boolean => !holds(candidate) && candidate !== 'refuted';

export const withAcceptance = ({ accepted }: Compared, name: string, word: string): string =>
  accepted.includes(name) ? `${word}, accepted` : word;

export function longRunNotes(benchmarks: readonly Pick<Benchmark, 'name' | 'scenario'>[]): string[] {
  const names = benchmarks.filter(({ scenario }) => !isShort(scenario)).map(({ name }) => name);
  const why = `That needs runs of at most ${count(SHORT.rounds, 'round')} and ${count(SHORT.nodeRounds, 'node-round')}.`;
  return names.length > 0 ? [`Not measured: collapses in ${inWords(names)}. ${why}`] : [];
}

/** All that a pass does not cover. */
export function caveats({ warnings, claims, skipped, scenarios, accepted, unneeded }: Compared): string[] {
  return [
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...uncheckedNotes(claims.map(({ id, candidate, evidence }) => ({ id, verdict: candidate, why: evidence }))),
    ...(skipped.length > 0
      ? [`Not checked: ${count(skipped.length, 'claim')} that take simulations. Standard effort runs them.`]
      : []),
    ...longRunNotes(scenarios),
    ...scenarios.flatMap(({ name, measures }) =>
      measures
        .filter(
          ({ measure, standing, change }) =>
            measure === 'collapses' && standing === 'undecided' && (change?.median ?? 0) > 0,
        )
        .map((measured) => `Undecided: in ${name} it ${collapsesText(measured)}. More effort plays more runs.`),
    ),
    ...(accepted.length > 0 ? [`Accepted: ${accepted.join('; ')}.`] : []),
    ...(unneeded.length > 0 ? [`No longer needed after --accept: ${unneeded.join('; ')}.`] : []),
  ];
}

/** Proofs that are lost for one reason share a line. */
export function proofLines({ proofs }: Compared): string[] {
  const titles = { lost: 'Lost', gained: 'Gained', kept: 'Kept', neither: 'Proved for neither' };
  return Object.entries(titles).flatMap(([outcome, title]) => {
    const own = proofs.filter((proof) => proof.outcome === outcome);
    return [...new Set(own.map(({ failure }) => failure))].map((failure) => {
      const ids = own.filter((proof) => proof.failure === failure).map(({ id }) => id);
      return `${title}: ${ids.join(', ')}${failure ? `, as ${failure}` : ''}.`;
    });
  });
}

export function proofTally({ proofs }: Compared): string {
  const [kept, lost] = ['kept', 'lost'].map((wanted) => proofs.filter(({ outcome }) => outcome === wanted).length);
  return `${kept} kept, ${lost} lost${lost > 0 ? '. A lost proof alone is no regression' : ''}`;
}

export const COLLAPSE_METHOD = `Collapses are ${MEASURES.collapses.meaning}. They have more runs, their change is the difference of the two shares, and no tolerance applies: they are the same only if both protocols collapse on just the same seeds.`;

export function methodText({ pairs, tolerance }: Compared): string {
  return `Medians of ${pairs} paired runs, and an interval for the median change. Better and worse: all of it is beyond ±${percent(tolerance)}. Same: all of it is within. Anything else is undecided. ${COLLAPSE_METHOD}`;
}

export function tallyText({ scenarios }: Compared): string {
  const standings = scenarios.flatMap(({ measures }) => measures.map(({ standing }) => standing));
  return (['better', 'worse', 'same', 'undecided'] as const)
    .map((standing) => `${standings.filter((one) => one === standing).length} ${standing}`)
    .join(', ');
}

export function verdictText({ regression, strict, differs, claims, scenarios, accepted }: Compared): string {
  const broken = claims.filter(({ id, outcome }) => outcome === 'broken' && !accepted.includes(id)).length;
  const worse = scenarios.filter((scenario) => scenario.regression ?? scenario.collapse).length;
  const open = scenarios
    .flatMap(({ measures }) => measures)
    .filter(({ standing, meaningless }) => standing === 'undecided' && !meaningless).length;
  if (!regression) {
    const doubt = open === 0 ? '' : ` Undecided: ${count(open, 'measure')}; more effort narrows the intervals.`;
    return `No ${accepted.length > 0 ? 'other ' : ''}regression was found${differs ? ', though it behaves differently' : ''}.${doubt}`;
  }
  const reasons = [
    strict && differs && 'behaves differently, which strict mode forbids',
    broken > 0 && `breaks ${count(broken, 'claim')}`,
    worse > 0 && `is worse in ${count(worse, 'scenario')}`,
  ];
  const collapses = scenarios.flatMap(({ name, collapse }) =>
    collapse ? `In ${name} it ${collapsesText(collapse)}.` : [],
  );
  return [`Regression: it ${inWords(reasons.filter((reason) => reason !== false))}.`, ...collapses].join(' ');
}
