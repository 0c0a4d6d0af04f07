import { basename } from 'node:path';
import { indented, line, listing } from '../../document/blocks.ts';
import { asText } from '../../document/parts.ts';
import { narrateTrace } from '../../engines/narrate.ts';
import { beginTrace, type Trace } from '../../engines/trace.ts';
import type { Replay } from '../../evidence/check.ts';
import { replayAgainst } from '../../evidence/judge.ts';
import { withOwn } from '../../evidence/own.ts';
import { findClaim } from '../../evidence/select.ts';
import { type Counterexample, labelIn, sourceOf } from '../../evidence/witness.ts';
import { inFile } from '../../files/text.ts';
import { requireWritable, writeFile } from '../../files/write.ts';
import { itfFile, requireItf } from '../../formats/itf.ts';
import { type RunSummary, runText, summariseRun } from '../../formats/run-summary.ts';
import { readSaved } from '../../formats/saved.ts';
import { nameOf, type OwnParameters, type Subject } from '../../protocols/index.ts';
import { chooseProtocol } from '../../protocols/load.ts';
import { runPage } from '../../viewer/page.ts';
import { record } from '../../viewer/recorder.ts';
import type { Suite } from '../jobs.ts';
import { answer, EXIT, note, warned } from '../output.ts';

interface ReplayOptions {
  readonly protocol?: string;
  readonly param?: OwnParameters;
  readonly html?: string;
  readonly itf?: string;
  readonly json?: boolean;
}

function playTrace(trace: Trace, { rules }: Subject): RunSummary {
  const run = beginTrace(trace, rules);
  run.advance(trace.rounds.length);
  return summariseRun(run, trace.names);
}

async function tryClaim(
  suite: Suite,
  path: string,
  saved: Counterexample,
  subject: Subject,
): Promise<(Replay & { claim: string; statement: string }) | undefined> {
  const id = saved.claim;
  if (id === undefined) return undefined;
  const claims = withOwn(await suite.claims(), subject);
  return inFile(path, () => {
    const claim = findClaim(claims, id);
    return { claim: claim.id, statement: claim.statement, ...replayAgainst(claim, saved, subject) };
  });
}

export async function replay(suite: Suite, path: string, options: ReplayOptions): Promise<void> {
  const saved = readSaved(path, note);
  const subject = warned(await chooseProtocol(options.protocol, labelIn(saved), options.param));
  if (options.itf !== undefined) inFile(path, () => requireItf(sourceOf(saved)));
  for (const out of [options.html, options.itf]) if (out !== undefined) requireWritable(out);
  const trace = saved.format === 'jadecheck-trace' ? saved : undefined;
  const summary = trace && playTrace(trace, subject);
  const tried = await tryClaim(suite, path, saved, subject);
  const lines = tried?.lines ?? (trace ? narrateTrace(trace, subject.rules) : []);

  const source = sourceOf(saved, tried?.seed);
  if (source && options.itf !== undefined) writeFile(options.itf, itfFile(source, subject.rules, tried));
  if (options.html !== undefined) {
    const recording = source && record(source, subject.rules, tried?.violated ? tried.missed : undefined);
    const settings = { File: basename(path), Protocol: nameOf(subject) };
    writeFile(options.html, runPage({ title: tried?.claim ?? settings.File, settings, tried, lines, recording }));
  }

  const text = [
    tried && line(`${tried.claim}: ${tried.statement}`),
    indented(listing(lines)),
    summary && `${runText(summary)}\n`,
    tried && line(`${tried.violated ? 'Violated' : 'Not violated'} by ${nameOf(subject)}: ${tried.evidence}`),
  ];
  const verdict = { claim: tried?.claim, violated: tried?.violated ?? false, evidence: tried?.evidence };
  answer(options, { ...verdict, ...summary }, asText(text).trimEnd());
  process.exitCode = verdict.violated ? EXIT.failed : EXIT.ok;
}
