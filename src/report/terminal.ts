// What `check`, `merge` and `list` print.
import { BLANK_LINE, heading, indented, line, paragraph, warning } from '../document/blocks.ts';
import { asText, coloured, type Part, strong } from '../document/parts.ts';
import { briefOf, type Description } from '../evidence/claim.ts';
import { isAsExpected } from '../evidence/verdict.ts';
import type { ClaimResult, Results } from '../formats/results.ts';
import { clipped, isNarrow, padded, widthOf } from '../text/screen.ts';
import { count } from '../text/words.ts';
import { changeBadge, claimBody } from './claim-card.ts';
import type { Replay } from './findings.ts';
import { hasProof, PROOF_PAGE } from './links.ts';
import { glance, headline, settingsOf, warnings } from './overview.ts';
import { verb, verdictBadge } from './standings.ts';

/** The columns at which the id and the statement start. They leave 66 of 120 for the statement in brief. */
const [ID, STATEMENT] = [21, 54];

/** The heading of a claim's section, if the claim before it had another. */
export function headingOf({ section }: Description, before?: Description): Part {
  return section && section !== before?.section && [before && BLANK_LINE, heading(2, section)];
}

const verdictAndId = (claim: ClaimResult, all: readonly ClaimResult[]): string =>
  padded(asText([verdictBadge(claim, all), ' ']), ID) + asText(strong(claim.id));

export function claimLine(claim: ClaimResult, all: readonly ClaimResult[]): string {
  const start = padded(`${verdictAndId(claim, all)} `, isNarrow() ? 0 : STATEMENT);
  return `${(start + clipped(briefOf(claim), widthOf(start))).trimEnd()}\n`;
}

/** All the evidence, and for a refutation the case and the command that replays it. */
export function claimText(claim: ClaimResult, all: readonly ClaimResult[], replay: Replay): string {
  const body = [!isAsExpected(claim) && line(strong(changeBadge(claim))), claimBody(claim, all, { replay })];
  return `${verdictAndId(claim, all)}\n${asText(indented(body))}`;
}

export function summaryText(results: Results, out: string, isBrief: boolean): string {
  const { claims } = results;
  const pages = claims.some(hasProof) ? `index.html or ${PROOF_PAGE}` : 'index.html';
  return asText([
    glance(results),
    BLANK_LINE,
    paragraph(headline(results)),
    warnings(results).map(warning),
    claims.every(isAsExpected) && paragraph(`${count(claims.length, 'verdict')}, all as expected for Jade.`),
    settingsOf(results),
    isBrief && paragraph(`For the evidence, name a claim, add --verbose, or open ${pages}.`, 'note'),
    `Report in ${out}`,
  ]);
}

export function listText(claims: readonly Description[], withReadings: boolean): string {
  const entries = claims.map((claim, i) => [
    headingOf(claim, claims[i - 1]),
    line(strong(claim.id), '  ', coloured('dim', `expected: it ${verb(claim.expected)}`)),
    indented(line(`${claim.place}: ${claim.statement}`)),
    withReadings && indented(line(coloured('dim', `Reading: ${claim.reading}`))),
  ]);
  return asText(entries).trimEnd();
}
