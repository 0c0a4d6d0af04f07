// Which definitions a lemma needs, and which of those the reader has already met.
import { type Definitions, headOf } from '../../evidence/proof/kernel/model.ts';
import { maths } from '../../html/maths.ts';
import { type Content, type Html, html } from '../../html/template.ts';
import { typeset } from '../../html/typeset.ts';
import { TOKEN } from '../../symbolic/formula.ts';

export interface Definition {
  readonly head: string;
  readonly formula?: string;
  readonly meaning?: string;
  /** The same for two definitions just if they agree, and so do all that they are made of. */
  readonly sense?: string;
  readonly anchor?: string;
}

/** With a bracket after that of a function, as `headOf` gives it. */
function namesIn(text: string): string[] {
  const tokens: string[] = text.match(TOKEN) ?? [];
  return tokens.map((token, i) => (tokens[i + 1] === '(' ? `${token}(` : token));
}

/** The definitions that these formulas use, directly or not, each after those that it uses. */
export function usedIn(texts: readonly string[], definitions: Definitions): Definition[] {
  const found = new Map<string, Definition>();
  function visit(names: readonly string[]): Definition[] {
    const heads = Object.keys(definitions).filter((head) => names.includes(headOf(head)[0]));
    return heads.map((head) => {
      if (!found.has(head)) {
        const [formula, meaning] = [definitions[head]].flat();
        const parts = visit(namesIn(formula).filter((name) => !headOf(head).flat().includes(name)));
        found.set(head, { head, formula, meaning, sense: String([head, formula, parts.map(({ sense }) => sense)]) });
      }
      return found.get(head) as Definition;
    });
  }
  visit(texts.flatMap(namesIn));
  return [...found.values()];
}

export function definitionList(definitions: readonly Definition[]): Content {
  const items = definitions.map(
    ({ head, formula, meaning, anchor }) =>
      html`<li${anchor && html` id="${anchor}"`}>${typeset(formula ? `${head} := ${formula}` : head)} <span class="note">${meaning && maths(meaning)}</span></li>\n`,
  );
  return items.length > 0 && html`<ul class="names">${items}</ul>`;
}

/** Sets out the definitions that are new, and points back to the others. A name that has changed its meaning is new. */
export function introducing(): (definitions: readonly Definition[]) => { fresh: Content; earlier: Html[] } {
  const met = new Map<string, Definition>();
  let number = 0;
  return (definitions) => {
    const [fresh, earlier]: [Definition[], Html[]] = [[], []];
    for (const definition of definitions) {
      const name = headOf(definition.head)[0].replace('(', '');
      const last = met.get(name);
      if (last && last.sense === definition.sense)
        earlier.push(html`<a href="#${last.anchor}" title="${last.meaning ?? last.formula}">${maths(name)}</a>`);
      else met.set(name, fresh[fresh.push({ ...definition, anchor: `name-${++number}` }) - 1]);
    }
    return { fresh: definitionList(fresh), earlier };
  };
}
