// A formula of a proof as MathML. It follows the grammar of symbolic/formula.ts, and keeps the formula's own order and brackets.
// Browsers do not break MathML across lines, so a long formula is set as nested groups that wrap at their weakest signs.
import { TOKEN } from '../symbolic/formula.ts';
import { Html, html } from './template.ts';

/** MathML that stays on one line, or a group that may break between its members. */
type Box = string | readonly Box[];

/** So many characters fit on a line of a phone, with room for the indent. */
const LINE = 18;
/** The signs between operands, the weakest first. Definitions and substitutions bring the first two. */
const SIGNS = [',', '≔↦', '⇔', '⇒', '∨', '∧', '<≤>≥=≠∈∉', '+−'];

const flat = (box: Box): string => (typeof box === 'string' ? box : box.map(flat).join(''));
const fits = (box: Box): boolean => flat(box).replace(/<.*?>|(?<=&)\w+;/g, '').length <= LINE;
const row = (box: Box): string => `<mrow>${flat(box)}</mrow>`;
const tag = (name: string, ...boxes: Box[]): string => `<${name}>${boxes.map(row).join('')}</${name}>`;
const leaf = (name: string, text: string): string => html`<${name}>${text}</${name}>`.markup;
const sign = (text: string): string => ('+−'.includes(text) ? `<mo form="infix">${text}</mo>` : leaf('mo', text));
const word = (text: string): string => leaf('mtext', text.replaceAll(' ', '\u00a0'));

/** With marks before and after it, from which no line break parts it. */
function glued(before: string, box: Box, after = ''): Box {
  if (typeof box === 'string') return before + box + after;
  return box.map((one, i) => glued(i === 0 ? before : '', one, i === box.length - 1 ? after : ''));
}

const isTall = (box: Box): boolean => /<mfrac|<munder/.test(flat(box));

/** A pair of brackets may be parted by a line break, so they have one of two sizes and do not stretch. */
function fenced([open, close]: string, box: Box): Box {
  const size = isTall(box) ? 'minsize="2em" maxsize="2em"' : 'stretchy="false"';
  const [left, right] = [open, close].map((mark) => `<mo ${size}>${mark}</mo>`);
  return glued(left, box, right);
}

function nameOf(token: string): string {
  const [, stem, low, prime] = /^(.+?)(_.+?|[₀-₉]+)?(′?)$/u.exec(token) ?? [];
  const index = low?.replace('_', '').normalize('NFKC');
  const letter = stem.endsWith('\u0302')
    ? `<mover accent="true">${leaf('mi', stem.slice(0, -1))}<mo stretchy="false">ˆ</mo></mover>`
    : leaf('mi', stem);
  const name = index ? tag('msub', letter, leaf(/^\d/.test(index) ? 'mn' : 'mi', index)) : letter;
  return prime ? name + leaf('mi', prime) : name;
}

/** `bare` is the same without its outer brackets, for where a fraction's bar or a raised place does their work. */
interface Operand {
  readonly box: Box;
  readonly bare?: Box;
}

const bare = (operand: Operand): Box => operand.bare ?? operand.box;

function boxOf(text: string): Box {
  const tokens: string[] = text.replaceAll(':=', '≔').match(TOKEN) ?? [];
  const take = (token: string): boolean => tokens[0] === token && Boolean(tokens.shift());

  function before<Value>(token: string | undefined, value: Value): Value {
    if (tokens.shift() !== token) throw new SyntaxError(`${text}: expected ${token ?? 'the end'}`);
    return value;
  }

  function series(level = 0): Box {
    if (level === SIGNS.length) return product();
    const boxes = [SIGNS[level] === '∧' ? logical(level + 1) : series(level + 1)];
    while (tokens.length > 0 && SIGNS[level].includes(tokens[0])) {
      const mark = sign(tokens.shift() as string);
      if (level === 0) boxes.push(glued('', boxes.pop() as Box, mark), series(1));
      else boxes.push(glued(mark, SIGNS[level] === '∧' ? logical(level + 1) : series(level + 1)));
    }
    if (SIGNS[level] !== '⇔' || !take('?')) return boxes.length > 1 ? boxes : boxes[0];
    const [yes, no] = [before(':', whole()), whole()];
    return [glued(word('if '), boxes), glued(word(' then '), yes), glued(word(' else '), no)];
  }

  const whole = (): Box => series(SIGNS.indexOf('⇔'));
  /** The letter that a sum, a quantifier or a mean goes by, or what stands in brackets in its place. */
  const range = (): Box => (take('(') ? before(')', series()) : nameOf(tokens.shift() as string));

  function logical(level: number): Box {
    if (take('¬')) return glued(leaf('mi', '¬'), logical(level));
    if (tokens[0] !== '∀' && tokens[0] !== '∃') return series(level);
    const mark = `<mi mathvariant="normal">${tokens.shift()}</mi>`;
    const over = tokens.at(0) === '(' ? fenced('()', range()) : range();
    return [glued(mark, over, word(take(':') ? ': ' : ' ')), whole()];
  }

  function product(): Box {
    const done: Box[] = [];
    let factors = [power()];
    const joined = (): Box[] => factors.map(({ box }, i) => (i + done.length > 0 ? glued(sign('⋅'), box) : box));
    while (tokens[0] === '·' || tokens[0] === '/') {
      const [mark, next] = [tokens.shift(), power()];
      if (mark === '·') {
        factors.push(next);
        continue;
      }
      const top = factors.length === 1 ? bare(factors[0]) : factors.map(({ box }) => flat(box)).join(sign('⋅'));
      const isFraction = fits(top) && fits(bare(next)) && (factors.length > 0 || done.length === 1);
      if (isFraction) factors = [{ box: tag('mfrac', factors.length > 0 ? top : done.splice(0), bare(next)) }];
      done.push(...joined(), ...(isFraction ? [] : [glued(leaf('mi', '/'), next.box)]));
      factors = [];
    }
    return [...done, ...joined()];
  }

  function power(): Operand {
    if (take('−')) return { box: glued(leaf('mi', '−'), power().box) };
    const isNumber = /^\d/.test(tokens[0]);
    const base = atom();
    const digits = /^[⁰¹²³⁴-⁹]/.test(tokens[0] ?? '') && leaf('mn', (tokens.shift() as string).normalize('NFKC'));
    const exponent = digits || (take('^') && bare(power()));
    if (exponent) return { box: raised(base.box, exponent) };
    return isNumber && /^[\p{L}(√]/u.test(tokens[0] ?? '')
      ? { box: glued(`${flat(base.box)}<mspace width="0.1em"></mspace>`, power().box) }
      : base;
  }

  /** A long base ends in a bracket, which then carries the exponent. */
  const raised = (base: Box, exponent: Box): Box =>
    fits(base)
      ? tag('msup', base, exponent)
      : glued('', base, tag('msup', `<mspace height="${isTall(base) ? 1.3 : 0.8}em"></mspace>`, exponent));

  function atom(): Operand {
    if (take('(')) {
      const inner = before(')', whole());
      return { box: /^<mn>[\d.]+<\/mn>$/.test(flat(inner)) ? inner : fenced('()', inner), bare: inner };
    }
    if (take('[')) return { box: fenced('[]', before(']', whole())) };
    if (take('√')) return { box: tag('msqrt', bare(atom())) };
    if (take('Σ_')) return { box: glued(`<munder><mo>∑</mo>${row(range())}</munder>`, product()) };
    if (take('{')) return { box: fenced('{}', [before('|', range()) + sign('∣'), before('}', whole())]) };
    const token = tokens.shift() ?? '';
    if (token === 'E_' || token === 'Pr_')
      return { box: glued(tag('msub', word(token.slice(0, -1)), range()), atom().box) };
    if (/^\d/.test(token)) return { box: leaf('mn', token) };
    if (!/^\p{L}/u.test(token)) throw new SyntaxError(`${text}: expected a name or a number`);
    // A term may have two holes: v w ↦ …
    if (tokens[1] === '↦') return { box: nameOf(token) + sign(',') + nameOf(tokens.shift() as string) };
    if (!take('(')) return { box: nameOf(token) };
    // As in the paper, the node is a subscript of p, T and c.
    const isOfNode = /^[pTc]$/.test(token) && tokens[1] === ',';
    const name = isOfNode ? tag('msub', nameOf(token), before(',', range())) : nameOf(token);
    const args = before(')', series());
    if (token === 'floor' || token === 'ceil') return { box: fenced(token === 'floor' ? '⌊⌋' : '⌈⌉', args) };
    return { box: glued(name, fenced('()', args)) };
  }

  return before(undefined, series());
}

function markupOf(box: Box): string {
  if (typeof box === 'string' || fits(box)) return `<math>${flat(box)}</math>`;
  return box.length === 1 ? markupOf(box[0]) : `<span>${box.map(markupOf).join('')}</span>`;
}

export const typeset = (text: string): Html => new Html(`<span class="formula">${markupOf(boxOf(text))}</span>`);
