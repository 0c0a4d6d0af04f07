// One lemma: its words, its statement, and the steps of its proof.
import type { LawId } from '../../evidence/proof/kernel/laws.ts';
import type { RecordedStep } from '../../evidence/proof/record.ts';
import { obligationPath } from '../../formats/results.ts';
import { maths } from '../../html/maths.ts';
import { type Content, type Html, html } from '../../html/template.ts';
import { typeset } from '../../html/typeset.ts';
import { type introducing, usedIn } from './names.ts';
import type { Entry } from './order.ts';

/** These laws only rewrite. */
const ROUTINE_LAWS: readonly LawId[] = ['powers', 'counting', 'geometry'];

export const commas = (items: readonly Content[], mark = ', '): Content =>
  items.filter(Boolean).map((item, i) => [i > 0 && mark, item]);

export const entryLink = ({ number, title }: Entry): Html => html`<a href="#${number}">${number} ${maths(title)}</a>`;

const lawLink = (law: LawId): Html => html`<a href="#law-${law}">the law “${law}”</a>`;

/** The terms that a step puts in a lemma or a law, as `x := y, …`, but for a letter that stays itself. */
function termsOf({ words }: RecordedStep): string {
  const pairs = words.startsWith('with ') ? words.slice('with '.length).split(/, (?=\S+ := )/) : [];
  return pairs.filter((pair) => !/^(\S+) := \1$/.test(pair)).join(', ');
}

/** What a step says in the names of its own lemma. */
const ownText = (step: RecordedStep): string =>
  (step.lemma || step.law ? step.words.replace(/^with |\S+ := /g, '') : step.formula) ?? '';

/** A reader can pass over a step that quotes a lemma or rewrites, and over arithmetic that only serves other arithmetic. */
function isRoutine(steps: readonly RecordedStep[], index: number): boolean {
  const { formula, words, lemma, law } = steps[index];
  if (!formula || index === steps.length - 1) return false;
  if (lemma || law) return !law || ROUTINE_LAWS.includes(law);
  const endsParagraph = !steps[index + 1].formula;
  const isUsedByMain = steps.some((step, i) => step.cites.includes(index) && (i === steps.length - 1 || step.words));
  return !words && !endsParagraph && !(isUsedByMain && /\p{L}\([^()]*,|Σ_|Pr_|E_/u.test(formula));
}

function stepsOf({ lemma: { steps }, number, source }: Entry, entries: ReadonlyMap<string, Entry>): Content {
  const numberOf = (index: number): number => steps.slice(0, index + 1).filter(({ formula }) => formula).length;
  const ruleOf = ({ lemma, law }: RecordedStep): Content =>
    lemma ? entryLink(entries.get(lemma) as Entry) : law && lawLink(law);

  function shown(index: number): Html {
    const step = steps[index];
    if (!step.formula) return html`<p>${maths(step.words)}</p>\n`;
    const [rule, terms] = [ruleOf(step), termsOf(step)];
    const cites = step.cites.map(numberOf).sort((a, b) => a - b);
    const lines = [...new Set(step.lines)]
      .sort((a, b) => a - b)
      .map((line) => html`<a href="#line-${line}">${line}</a>`);
    const files = step.obligations.map((i) => html`<a href="${obligationPath(source.id, i)}">${i + 1}</a>`);
    const reasons = [
      rule ? ['by ', rule, terms && [' with ', typeset(terms)]] : step.words || (cites.length === 0 && 'by arithmetic'),
      cites.length > 0 && ['from ', commas(cites.map((cited) => html`<a href="#${number}-${cited}">(${cited})</a>`))],
      lines.length > 0 && [lines.length > 1 ? 'lines ' : 'line ', commas(lines)],
      files.length > 0 && html`<span class="files">SMT ${commas(files, ' ')}</span>`,
    ];
    return html`<div class="step" id="${number}-${numberOf(index)}"><span>(${numberOf(index)})</span><div>${typeset(step.formula)} <span class="note">${commas(reasons, ' · ')}</span></div></div>\n`;
  }

  function folded(run: readonly number[]): Html {
    const [first, last] = [run[0], run[run.length - 1]].map(numberOf);
    const lemmas = new Set(run.flatMap((i) => steps[i].lemma ?? []));
    const what = [...lemmas].map((key) => entryLink(entries.get(key) as Entry));
    const rest = run.some((i) => !steps[i].lemma) && 'routine';
    return html`<details><summary>(${first})${last > first && `–(${last})`} ${commas([...what, rest], '; ')}</summary>${run.map(shown)}</details>\n`;
  }

  const runs: (number | number[])[] = [];
  for (const index of steps.keys()) {
    const last = runs.at(-1);
    if (!isRoutine(steps, index)) runs.push(index);
    else if (Array.isArray(last)) last.push(index);
    else runs.push([index]);
  }
  return runs.map((run) => (Array.isArray(run) ? folded(run) : shown(run)));
}

export function lemmaOf(
  entry: Entry,
  entries: ReadonlyMap<string, Entry>,
  introduce: ReturnType<typeof introducing>,
): Html {
  const { lemma, number, title, claims } = entry;
  const { where = {}, given = [], shows, steps } = lemma;
  const stated = usedIn([...given, ...shows], where);
  const added = usedIn(steps.map(ownText), lemma.definitions).filter(
    ({ sense }) => !stated.some((one) => one.sense === sense),
  );
  const [statement, proof] = [introduce(stated), introduce(added)];
  const earlier = [...statement.earlier, ...proof.earlier];
  const part = (name: string, content: Content): Content => content && html`<dt>${name}</dt><dd>${content}</dd>\n`;
  const cards = claims.map(({ id }) => html` <a id="${id}" href="index.html#${id}"><code>${id}</code></a>`);
  return html`<article id="${number}">
<h3><a href="#${number}">${number}</a> ${maths(title)}${cards}</h3>
<p>${maths(lemma.says ?? claims[0]?.statement ?? '')}</p>
<dl class="stated">${[
    part('Let', statement.fresh),
    part('Suppose', given.length > 0 && html`<div class="premises">${given.map(typeset)}</div>`),
    part('Then', html`<div class="shows">${shows.map(typeset)}</div>`),
  ]}</dl>
${earlier.length > 0 && html`<p class="note">Defined earlier: ${commas(earlier)}.</p>`}
<p><i>Proof.</i>${proof.fresh && ' Let'}</p>${proof.fresh}
${stepsOf(entry, entries)}</article>\n`;
}
