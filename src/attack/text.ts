import { narrateScenario } from '../engines/narrate.ts';
import { nodeNames } from '../engines/scenario.ts';
import type { Effort } from '../evidence/check.ts';
import { rerun, type Whereabouts } from '../formats/shell.ts';
import { nameOf } from '../protocols/index.ts';
import { identityOf, type ProtocolIdentity } from '../protocols/load.ts';
import { formatNumber } from '../text/words.ts';
import type { Attack, Estimate } from './index.ts';
import type { Brief } from './target.ts';

export const SCENARIO_FILE = 'scenario.json';

/** What `attack` prints with `--json`, and saves as attack.json. */
export interface AttackReport extends Attack {
  readonly format: 'jadecheck-attack';
  readonly version: 1;
  readonly effort: Effort;
  readonly protocol: ProtocolIdentity;
  /** The most groups that the search could use. */
  readonly uniform: number | 'n';
  /** If there is one, every throughput is this node's. */
  readonly victim?: number;
}

export function attackReport(
  attack: Attack,
  { scenario, victim }: Brief,
  effort: Effort,
  protocol: ProtocolIdentity,
): AttackReport {
  const { uniform } = scenario.adversary;
  return {
    format: 'jadecheck-attack',
    version: 1,
    effort,
    protocol: identityOf(protocol),
    uniform,
    victim,
    ...attack,
  };
}

export function attackTitle({ uniform, protocol, victim, scenario: { topology } }: AttackReport): string {
  const name = victim === undefined ? undefined : nodeNames(topology)?.[victim];
  const against = victim === undefined ? '' : `node ${JSON.stringify(name ?? victim)} under `;
  return `The worst ${uniform === 'n' ? 'node-by-node' : `${uniform}-uniform`} jammer found against ${against}${nameOf(protocol)}`;
}

/** The figures, each with its label. */
export function attackRows(report: AttackReport): [label: string, text: string][] {
  const { baseline, confidence, runs, exact, victim } = report;
  const shown = ({ throughput, interval }: Estimate): string => {
    if (throughput === null) return 'none: no round was unjammed';
    const ends = interval?.map((end) => formatNumber(end)).join(' to ');
    return `${formatNumber(throughput)}${ends ? ` (${ends})` : ''}`;
  };
  const rows: [string, string][] = [
    ['throughput', shown(report) + (victim === undefined ? '' : ' at that node')],
    ['no jamming', shown(baseline)],
    ['measured as', `the median of ${runs} runs on fresh seeds, with a ${100 * confidence}% interval`],
  ];
  if (!exact) return rows;
  const { expectedReceptions, throughput, optimum, uniform } = exact;
  const who = uniform === 1 ? '1-uniform' : 'node-by-node';
  const gap =
    optimum > 0 ? `; this one leaves ${(100 * Math.max(0, expectedReceptions / optimum - 1)).toFixed(1)}% more` : '';
  return [
    ...rows,
    [
      'exactly',
      `${formatNumber(expectedReceptions, 5)} expected receptions, a throughput of ${formatNumber(throughput)}`,
    ],
    ['optimum', `no ${who} jammer can force fewer than ${formatNumber(optimum, 5)} receptions${gap}`],
  ];
}

export function attackText(report: AttackReport, here: Whereabouts): string {
  const rows = [...attackRows(report), ['play it', rerun('simulate', SCENARIO_FILE, report.protocol, here)]];
  return [
    `${attackTitle(report)}:`,
    ...narrateScenario(report.scenario).map((line) => `    ${line}`),
    ...rows.map(([label, text]) => label.padEnd(13) + text),
  ].join('\n');
}
