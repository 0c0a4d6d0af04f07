// What `compare` saves beside its page.

import { spelledOut } from '../engines/history.ts';
import { type Trace, traceShowing } from '../engines/trace.ts';
import { stringify } from '../files/stringify.ts';
import { traceFile } from '../formats/saved.ts';
import { type Label, labelOf } from '../protocols/index.ts';
import { VERSION } from '../runtime/package.ts';
import type { Difference } from './difference.ts';
import type { Regression } from './performance.ts';
import type { Compared } from './words.ts';

export const DIFFERENCE_PATH = 'difference.json';

export const claimPath = (id: string): string => `counterexamples/${id}.json`;

/** The number keeps two of a user's files apart, whatever they are called. */
function scenarioPath(name: string, index: number, { measure }: Regression): string {
  const words = name.replace(/^.*[\\/]|\.json$/g, '').match(/[a-z\d]{1,30}/gi) ?? [];
  return `scenarios/${[index + 1, ...words.slice(0, 5)].join('-')}${measure === 'collapses' ? '.collapse' : ''}.json`;
}

/** Each loss that has a saved scenario. Collapses come first. */
export function savedLosses({ scenarios }: Compared): { name: string; loss: Regression; path: string }[] {
  return (['collapse', 'regression'] as const).flatMap((kind) =>
    scenarios.flatMap(({ name, [kind]: loss }, index) =>
      loss ? { name, loss, path: scenarioPath(name, index, loss) } : [],
    ),
  );
}

function differenceTrace({ gamma, pHat, history, node }: Difference, candidate: Label): Trace {
  const isPair = node === undefined ? undefined : true;
  return traceShowing(spelledOut(history), { ...labelOf(candidate), gamma, pHat }, isPair);
}

/** compare.json. Paths are relative to its folder. */
export function comparisonJson({ regression, differs, candidate, baseline, ...rest }: Compared): object {
  return {
    format: 'jadecheck-comparison',
    version: 1,
    jadecheck: VERSION,
    regression,
    differs,
    candidate,
    baseline,
    ...rest,
    difference: rest.difference && { ...rest.difference, trace: DIFFERENCE_PATH },
    claims: rest.claims.map(({ refutation, ...claim }) => ({
      ...claim,
      case: refutation?.lines,
      counterexample: refutation && claimPath(claim.id),
    })),
    scenarios: rest.scenarios.map(({ name, measures, regression, collapse }, index) => {
      const saved = (loss?: Regression) => loss && { ...loss, scenario: scenarioPath(name, index, loss) };
      return { name, measures, regression: saved(regression ?? collapse), collapse: saved(collapse) };
    }),
  };
}

export function comparisonFiles(compared: Compared): Map<string, string> {
  const { difference, claims, candidate } = compared;
  const files = new Map([['compare.json', stringify(comparisonJson(compared))]]);
  if (difference) files.set(DIFFERENCE_PATH, traceFile(differenceTrace(difference, candidate)));
  for (const { id, refutation } of claims) if (refutation) files.set(claimPath(id), stringify(refutation.saved));
  for (const { path, loss } of savedLosses(compared)) {
    const protocol = { ...loss.scenario.protocol, parameters: candidate.parameters };
    files.set(path, stringify({ ...loss.scenario, protocol }));
  }
  return files;
}
