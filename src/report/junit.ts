import { isAsExpected } from '../evidence/verdict.ts';
import type { ClaimResult, Results } from '../formats/results.ts';
import { type Html, html } from '../html/template.ts';
import { nameOf } from '../protocols/index.ts';
import { changeText } from './standings.ts';

export interface TestCase {
  readonly group: string;
  readonly name: string;
  readonly story?: readonly string[];
  readonly failure?: { readonly type: string; readonly message: string };
  readonly skipped?: string;
}

function testCase({ group, name, story = [], failure, skipped }: TestCase): Html {
  const body = failure
    ? html`<failure type="${failure.type}" message="${failure.message}">${story.join('\n')}</failure>`
    : skipped
      ? html`<skipped message="${skipped}"/>`
      : html`<system-out>${story.join('\n')}</system-out>`;
  return html`<testcase classname="${group}" name="${name}" time="0">${body}</testcase>\n`;
}

/** Readers need a `time`. It is always 0, so that the same seed gives the same bytes. */
export function junit(command: string, settings: Record<string, string | number>, cases: readonly TestCase[]): string {
  const counts = html`tests="${cases.length}" failures="${cases.filter(({ failure }) => failure).length}" errors="0" time="0"`;
  const properties = Object.entries(settings).map(([name, value]) => html`<property name="${name}" value="${value}"/>`);
  return html`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="jadecheck" ${counts}>
<testsuite name="jadecheck ${command}" ${counts} skipped="${cases.filter(({ skipped, failure }) => skipped && !failure).length}">
<properties>${properties}</properties>
${cases.map(testCase)}</testsuite>
</testsuites>
`.markup;
}

function claimCase(claim: ClaimResult, replay: (path: string) => string): TestCase {
  const { id, role, statement, checks } = claim;
  const story = checks.flatMap((check) => [
    `${check.name}: ${check.grade ?? check.verdict ?? (check.plot ? 'figure' : 'no verdict')}; ${check.evidence}`,
    ...(check.case ?? []),
    ...(check.counterexample ? [replay(check.counterexample)] : []),
  ]);
  const failure = { type: 'unexpected-verdict', message: changeText(claim) };
  return { group: role, name: id, story: [statement, ...story], failure: isAsExpected(claim) ? undefined : failure };
}

/** A test for each claim. One fails when its verdict is not the expected one, so a known refutation passes. */
export function junitXml(
  { claims, unfinished = [], protocol, seed, effort }: Results,
  replay: (path: string) => string,
): string {
  return junit('check', { protocol: nameOf(protocol), seed, effort }, [
    ...claims.map((claim) => claimCase(claim, replay)),
    ...unfinished.map((name) => ({ group: 'unfinished', name, skipped: 'the run was partial' })),
  ]);
}
