// proof.html: the proofs of a run, to read. Every formula in it is one that the kernel checked.
import { documentPage, heading, list, paragraph, warning } from '../../document/blocks.ts';
import { classed, formula, link, type Part, strong } from '../../document/parts.ts';
import { LEAST_PARAMETER } from '../../evidence/proof/code/constants.ts';
import { LAW_NAMES, LAWS, type Law, type LawId } from '../../evidence/proof/kernel/laws.ts';
import { CHANNEL, PRIMITIVES } from '../../evidence/proof/kernel/model.ts';
import type { ClaimResult, Results } from '../../formats/results.ts';
import { type Html, html } from '../../html/template.ts';
import { typeset } from '../../html/typeset.ts';
import { count } from '../../text/words.ts';
import { horizonOf, PAPER, settingsOf, warnings } from '../overview.ts';
import { commas, entryLink, lemmaOf } from './lemma.ts';
import { definitionList, introducing, usedIn } from './names.ts';
import type { Chapter, Entry } from './order.ts';

const prose = (...texts: (string | false)[]): Part => texts.map((text) => text && paragraph(formula(text)));

const MEASURED =
  'Each measurement is the sampled run that came closest to a bound of ours, at practical sizes: first its throughput, then that bound. It is evidence, and no part of a proof.';

/** What the samples of a claim found. */
function measured({ checks }: ClaimResult): Part {
  const found = checks.flatMap(({ name, margin, evidence, counterexample }) =>
    margin || counterexample ? `${margin ?? evidence.split(';')[0]} (${name})` : [],
  );
  return found.length > 0 && paragraph([strong('Measured in this run. '), formula(found.join('; ')), '.'], 'note');
}

function resultsOf(chapters: readonly Chapter[], entries: readonly Entry[]): Part {
  const results = chapters.filter(({ kind }) => kind === 'throughput' || kind === 'attacks');
  const told = (claim: ClaimResult): Part => {
    const [entry] = entries.filter(({ claims }) => claims.includes(claim));
    const title = link(strong(`${claim.place}.`), `#${entry.number}`);
    return classed('result', paragraph([title, ' ', formula(claim.statement)]), !claim.descriptive && measured(claim));
  };
  return (
    results.length > 0 &&
    results.map(({ kind, claims }) => [
      kind === 'throughput' &&
        prose(
          'Throughput is the share of unjammed rounds in which a node receives. A round is open for a node if the node and a ' +
            'neighbour are unjammed, and a k-uniform jammer treats k groups of nodes differently. These theorems hold with high probability in ' +
            'every network that meets their premises, over an interval that starts with the first round.',
        ),
      kind === 'attacks' && prose('These attacks of the paper work.'),
      claims.map(told),
      kind === 'throughput' && paragraph(MEASURED, 'note'),
    ])
  );
}

function limitsOf(chapters: readonly Chapter[], entries: readonly Entry[], laws: readonly LawId[]): Part {
  const horizon = horizonOf(entries.map(({ source }) => source.proof));
  const byHand = entries.flatMap(({ claims }) => claims.flatMap((claim) => claim.byHand ?? []));
  const κ = entries.flatMap(({ lemma }) => usedIn(['κ'], lemma.definitions)).at(-1);
  const items: Part[] = [
    [strong('No person has refereed these proofs.'), ' Models wrote them, and a program checked them.'],
    [
      strong('What is trusted: '),
      'the model below, ',
      link(count(laws.length, 'standard law'), '#laws'),
      ', a small kernel that applies them, the translation of the protocol’s code and of each step into SMT, with its bounds on exp and log, and the solver Z3. ',
      `Steps by hand: ${byHand.length}. The formulas are checked, and the words around them are not.`,
    ],
    chapters.some(({ kind }) => kind === 'throughput') && [
      strong('The constants are astronomically small.'),
      κ && [' The throughput that is proved is a fraction of ', typeset(`κ = ${κ.formula}`), '.'],
      ' The theorems need more rounds than a double can count, so only the measurements speak of practical sizes.',
    ],
    horizon && [
      strong('The proofs speak of the code’s rules in exact numbers.'),
      ` The running code uses doubles. For γ and p̂ from ${LEAST_PARAMETER}, it is shown to follow those numbers for ${horizon}, which is its horizon.`,
    ],
  ];
  return list(items.filter(Boolean));
}

function modelOf(): Part {
  const primitives = Object.entries(PRIMITIVES).map(([head, { meaning }]) => ({
    head,
    meaning: meaning.replaceAll('`', ''),
  }));
  const notation: [string, string][] = [
    ['[A]', 'is 1 if A holds, and otherwise 0'],
    ['Σ_v x', 'is over all n nodes, as ∀v and ∃v are. A sum reaches to the next + or −'],
    ['Σ_(t < H) x', 'is over the rounds 0 to H − 1'],
    ['∀(s ≤ t): A', 'is for every t from s on. A quantifier reaches to the end of its bracket'],
    ['E_t[x], Pr_t[A]', 'are given all that is decided before the coins of round t, its jamming included'],
    ['E_(t, Z)[x]', 'is also given that round’s coins of the nodes outside Z'],
    ['ln(x), log(x)', 'are to base e and to base 2'],
  ];
  return [
    prose(
      'There are n nodes in the plane, and two are neighbours if they are at most 1 apart. In each round the jammer, which ' +
        'sees all that has happened but never the coming coins, chooses whom to jam. Then each node v sends with its own ' +
        'chance p_v, by an independent coin, and otherwise listens.',
      'In Jade, p_v starts at its limit p̂. An idle channel raises it by a factor of 1 + γ, up to p̂. A message cuts it by that ' +
        'factor and lowers the threshold T_v. If a window of T_v rounds brings neither, p_v is cut and T_v rises, up to the ' +
        'cap. A proof uses only what it draws from the code, in the steps marked so.',
      'A jammer is (T, 1−ε)-bounded if, of any f ≥ T rounds in a row, it jams each node in at most (1 − ε)·f. So T alone is the ' +
        'jammer’s window. H is usually the length of the run, and c alone the exponent in a chance of 1/n^c.',
    ),
    html`${definitionList([...primitives, ...usedIn(Object.keys(CHANNEL), CHANNEL)])}`,
    heading(3, 'How to read a formula'),
    list([
      'u, v and w are nodes, and S and Z are sets of nodes. The letters f, h, i, j, k, m, n, s, t, F, H, P and T, and cap, are natural numbers. Any other variable is real.',
      'Nodes and rounds count from 0, so the paper’s round 1 is round 0 here, and v < n says that v is in the network.',
      'A name that a lemma neither defines nor lists as defined earlier is a variable. The lemma holds for all its values, in every network and against every jammer.',
      'A premise must hold in every run. The conclusion then does too.',
      '¬ binds most tightly, then ∧, ∨, ⇒ and ⇔. Comparisons chain.',
    ]),
    html`${definitionList(notation.map(([head, meaning]) => ({ head, meaning })))}`,
    heading(3, 'How to read a proof'),
    prose(
      'A step may use the steps that it cites, the definitions, the premises, and earlier steps that fix the ranges of its terms. One that applies a lemma ' +
        'or a law quotes it in its own letters, and says what is put for them. Routine steps are folded away. The numbers ' +
        'after “SMT” lead to the step’s obligations: files that any SMT solver can find unsatisfiable.',
    ),
  ];
}

function lawsOf(ids: readonly LawId[]): Part {
  const ruleOf = ({ needs = [], gives, fixed }: Law): Html =>
    html`<li><span class="rule">${needs.length > 0 && ['If ', commas(needs.map(typeset), ' and '), ', then ']}${typeset(gives)}</span> <span class="note">${fixed && `with ${fixed.replaceAll('(', '').replaceAll(' ', ', ')} the same in every run`}</span></li>\n`;
  const told = ids.map((id) => {
    const rules = Object.values<Law>(LAWS).filter((law) => law.id === id);
    return html`<div id="law-${id}"><p><b>${id}.</b> ${LAW_NAMES[id]}</p><ul class="names">${rules.map(ruleOf)}</ul></div>\n`;
  });
  const more =
    'These are taken without proof. Here known(x, t, Z) says that x is settled before the nodes of Z toss their coins of round t. ' +
    'The kernel also has induction, and compares sums term by term and means run by run.';
  return ids.length > 0 && [prose(more), told];
}

function codeOf(entries: readonly Entry[]): Part {
  const lines = entries.find(({ source }) => source.proof.code)?.source.proof.code;
  const shown = lines?.map(({ line, code }) => html`<span id="line-${line}"><i>${line}</i>${code}</span>`);
  const words = 'These are the protocol’s functions as they ran, numbered as in the JavaScript that was loaded.';
  return shown && [prose(words), html`<pre class="code">${shown}</pre>`];
}

/** The remarks in the proof of the first theorem tell the plan of the whole argument. */
function planOf({ kind, entries }: Chapter): Part {
  const { steps = [] } = entries.find(({ title }) => title.startsWith('Theorem'))?.lemma ?? {};
  return kind === 'throughput' && prose(...steps.map(({ formula, words }) => !formula && words));
}

function contentsOf({ entries }: Chapter): Part {
  const items = entries.map((entry) => html`<li>${entryLink(entry)}</li>`);
  return items.length > 0 ? html`<ul class="contents">${items}</ul>` : prose('These are all proved above.');
}

export function proofPage(chapters: readonly Chapter[], results: Results): string {
  const entries = chapters.flatMap((chapter) => chapter.entries);
  const byKey = new Map(entries.map((entry) => [entry.lemma.key, entry]));
  const laws = (Object.keys(LAW_NAMES) as LawId[]).filter((id) =>
    entries.some(({ source }) => source.proof.laws.includes(id)),
  );
  const introduce = introducing();
  const all: [id: string, title: string, body: Part][] = [
    ['results', 'The results', resultsOf(chapters, entries)],
    ['trust', 'What to know first', limitsOf(chapters, entries, laws)],
    ['model', 'The model', modelOf()],
    ...chapters.map((chapter): (typeof all)[number] => [
      chapter.kind,
      chapter.title,
      [planOf(chapter), contentsOf(chapter), chapter.entries.map((entry) => lemmaOf(entry, byKey, introduce))],
    ]),
    ['laws', 'The laws', lawsOf(laws) || prose('These proofs use none.')],
    ['code', 'The code', codeOf(entries)],
  ];
  const sections = entries.length > 0 ? all.filter(([, , body]) => body) : [];
  const lead =
    entries.length > 0
      ? 'Each formula here is one that was checked, against the protocol’s own code where it speaks of that. No person has refereed it. '
      : 'No claim was proved in this run. ';
  return documentPage({
    title: 'The proofs for Jade',
    conclusion: [
      PAPER,
      warnings(results).map(warning),
      paragraph([lead, link('The report', 'index.html'), ' has every claim, and what is false in the paper.']),
      html`<nav>${sections.map(([id, title]) => html`<a href="#${id}">${title}</a>`)}</nav>`,
    ],
    body: classed(
      'argument',
      sections.map(([id, title, body]) => [html`<h2 id="${id}">${title}</h2>\n`, body]),
      settingsOf(results),
    ),
  });
}
