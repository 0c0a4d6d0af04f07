// The lemmas of all the proofs of a run, each once, in the order in which a reader needs them.
import type { Proved } from '../../evidence/check.ts';
import type { Judgement } from '../../evidence/judge.ts';
import type { RecordedLemma } from '../../evidence/proof/record.ts';
import type { ClaimResult, Results } from '../../formats/results.ts';
import { hasProof } from '../links.ts';

export interface Entry {
  readonly lemma: RecordedLemma;
  /** Its chapter's letter and its place there, so that it is not taken for a number of the paper. */
  readonly number: string;
  readonly title: string;
  /** The claims that it is the statement of. */
  readonly claims: readonly ClaimResult[];
  /** The first proof that needs it, whose obligations its steps point to. */
  readonly source: { readonly id: string; readonly proof: Proved };
}

const TITLES = {
  throughput: 'The throughput theorems',
  lemmas: 'The other lemmas of the paper',
  attacks: 'The attacks',
  steps: 'Small steps',
};

export interface Chapter {
  readonly kind: keyof typeof TITLES;
  readonly title: string;
  readonly entries: readonly Entry[];
  /** The claims that it sets out to prove. */
  readonly claims: readonly ClaimResult[];
}

function kindOf({ id, descriptive }: ClaimResult, { theorems }: Results): Chapter['kind'] {
  if (theorems.some((theorem) => theorem.id === id)) return descriptive ? 'attacks' : 'throughput';
  return /^lemma-\d+$/.test(id) ? 'lemmas' : 'steps';
}

export function chaptersOf(judgements: readonly Judgement[], results: Results): Chapter[] {
  const proofs = results.claims.flatMap((claim, i) =>
    judgements[i].findings.flatMap(({ proof }) =>
      proof && hasProof(claim) ? { claim, proof, key: proof.lemmas.at(-1)?.key } : [],
    ),
  );
  const placed = new Set<string>();
  const kinds = (Object.keys(TITLES) as Chapter['kind'][]).filter((kind) =>
    proofs.some(({ claim }) => kindOf(claim, results) === kind),
  );
  return kinds.map((kind, i) => {
    const letter = 'ABCD'[i];
    const own = proofs.filter(({ claim }) => kindOf(claim, results) === kind);
    // The shortest is the general theorem, to which the others add.
    if (kind === 'throughput') own.sort((a, b) => a.proof.lemmas.length - b.proof.lemmas.length);
    const entries: Entry[] = [];
    for (const { claim, proof } of own) {
      for (const lemma of proof.lemmas) {
        if (placed.size === placed.add(lemma.key).size) continue;
        const claims = proofs.filter(({ key }) => key === lemma.key).map((one) => one.claim);
        const title = lemma.title ?? claims[0]?.place ?? 'A step';
        entries.push({
          lemma,
          number: `${letter}${entries.length + 1}`,
          title,
          claims,
          source: { id: claim.id, proof },
        });
      }
    }
    return { kind, title: `${letter}. ${TITLES[kind]}`, entries, claims: own.map(({ claim }) => claim) };
  });
}

/** For each claim, the remarks of its own proof, and the lemmas that it applies. */
export function outlinesOf(chapters: readonly Chapter[]): Map<string, string[]> {
  const entries = chapters.flatMap((chapter) => chapter.entries);
  return new Map(
    entries.flatMap(({ claims, lemma: { steps } }) => {
      const remarks = steps.flatMap(({ formula, words }) => (formula ? [] : words));
      const used = entries.filter(({ lemma }) => steps.some((step) => step.lemma === lemma.key));
      const uses = used.length > 0 ? [`It applies: ${used.map(({ title }) => title).join('; ')}.`] : [];
      return claims.map(({ id }) => [id, [...remarks, ...uses]]);
    }),
  );
}
