// Finding a claim by what a keyboard can type: q0 for q₀, rho_red for ρ_red, "theorem 1(b)" for theorem-1b.

const SPELLINGS: Record<string, string> = {
  α: 'alpha',
  β: 'beta',
  γ: 'gamma',
  δ: 'delta',
  ε: 'epsilon',
  λ: 'lambda',
  μ: 'mu',
  ρ: 'rho',
  τ: 'tau',
  φ: 'phi',
  '\u0302': 'hat',
  '√': 'sqrt',
  '−': '-',
  '·': '*',
  '≤': '<=',
  '≥': '>=',
  '’': "'",
};

const typed = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\P{ASCII}/gu, (letter) => SPELLINGS[letter] ?? letter)
    .replace(/[_\\^(){}]/g, '')
    .replace(/\b(lemma|theorem|fact)\s*(?=\d)/g, '$1-');

/** Whether the text has every word of the query. A number must be whole: Lemma 1 is not Lemma 10. */
export function matches(text: string, query: string): boolean {
  const plain = typed(text);
  const has = (word: string): boolean =>
    plain
      .split(word)
      .slice(1)
      .some((rest) => !(/\d$/.test(word) && /^\d/.test(rest)));
  return typed(query).split(/\s+/).filter(Boolean).every(has);
}
