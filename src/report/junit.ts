import { isAsExpected } from '../evidence/verdict.ts';
import type { ClaimResult, Results } from '../formats/results.ts';
import { replayCommand } from '../formats/shell.ts';
import { type Html, html } from '../html/template.ts';

function testCase(claim: ClaimResult, { protocol }: Results): Html {
  const { id, role, verdict, expected, statement, checks } = claim;
  const story = [
    statement,
    ...checks.flatMap((check) => [
      `${check.name}: ${check.grade ?? check.verdict ?? (check.plot ? 'figure' : 'no verdict')};  ${check.evidence}`,
      ...(check.case ?? []),
      ...(check.counterexample ? [replayCommand(check.counterexample, protocol)] : []),
    ]),
  ].join('\n');
  const body = isAsExpected(claim)
    ? html`<system-out>${story}</system-out>`
    : html`<failure type="unexpected-verdict" message="${verdict}, where Jade’s verdict is ${expected}">${story}</failure>`;
  return html`<testcase classname="${role}" name="${id}">${body}</testcase>\n`;
}

/** A test for each claim. One fails when its verdict is not the expected one, so a known refutation passes. */
export function junitXml(results: Results): string {
  const { claims, unfinished = [], protocol, seed, effort } = results;
  const failures = claims.filter((claim) => !isAsExpected(claim)).length;
  const counts = html`tests="${claims.length + unfinished.length}" failures="${failures}" errors="0"`;
  const properties = Object.entries({ protocol: protocol.name, seed, effort }).map(
    ([name, value]) => html`<property name="${name}" value="${value}"/>`,
  );
  const skipped = unfinished.map(
    (id) => html`<testcase classname="unfinished" name="${id}"><skipped message="the run was partial"/></testcase>\n`,
  );
  return html`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="jadecheck" ${counts}>
<testsuite name="jadecheck check" ${counts} skipped="${unfinished.length}">
<properties>${properties}</properties>
${claims.map((claim) => testCase(claim, results))}${skipped}</testsuite>
</testsuites>
`.markup;
}
