import { type Content, html } from './template.ts';

/** A mark, then a word or a bracket that may hold others. Only a symbol of one letter takes a subscript. */
const SCRIPT = /((?<=(?<![a-zA-Z])\p{L}′?)_|\^)(−?[\p{L}\d]+|\((?:[^()]|\([^()]*\))*\))/u;

/** A claim's text with p_v and e^(−x) set as subscripts and superscripts. */
export function maths(text: string): Content {
  const found = SCRIPT.exec(text);
  if (!found) return text;
  const [whole, mark, script] = found;
  const inner = maths(script.replace(/^\((.*)\)$/s, '$1'));
  const set = mark === '_' ? html`<sub>${inner}</sub>` : html`<sup>${inner}</sup>`;
  return [text.slice(0, found.index), set, maths(text.slice(found.index + whole.length))];
}
