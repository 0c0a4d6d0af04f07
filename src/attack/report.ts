import { command, type Document, definitions, facts, listing, paragraph, section } from '../document/blocks.ts';
import { deferred, link, onPage } from '../document/parts.ts';
import { narrateScenario } from '../engines/narrate.ts';
import { nodeNames } from '../engines/scenario.ts';
import type { Effort } from '../evidence/check.ts';
import { rerun, type Whereabouts } from '../formats/shell.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { nameOf } from '../protocols/index.ts';
import type { ProtocolIdentity } from '../protocols/load.ts';
import { formatNumber } from '../text/words.ts';
import { viewer } from '../viewer/page.ts';
import { record } from '../viewer/recorder.ts';
import type { Attack, Estimate } from './index.ts';

export const SCENARIO_FILE = 'scenario.json';

/** What `attack` prints with `--json`, and saves as attack.json. */
interface AttackReport extends Attack {
  readonly format: 'jadecheck-attack';
  readonly version: 1;
  readonly effort: Effort;
  readonly protocol: ProtocolIdentity;
  /** The most groups that the search could use. */
  readonly uniform: number | 'n';
  /** If there is one, every throughput is this node's. */
  readonly victim?: number;
}

const kindOf = (uniform: number | 'n'): string => (uniform === 'n' ? 'node-by-node' : `${uniform}-uniform`);

function titleOf({ uniform, protocol, victim, scenario: { topology } }: AttackReport): string {
  const name = victim === undefined ? undefined : nodeNames(topology)?.[victim];
  const against = victim === undefined ? '' : `node ${JSON.stringify(name ?? victim)} under `;
  return `The worst ${kindOf(uniform)} jammer found against ${against}${nameOf(protocol)}`;
}

/** The figures, each with its label. */
function figuresOf(report: AttackReport): [label: string, text: string][] {
  const { baseline, confidence, runs, exact, victim } = report;
  const shown = ({ throughput, interval }: Estimate): string => {
    if (throughput === null) return 'none: no round was unjammed';
    const ends = interval?.map((end) => formatNumber(end)).join(' to ');
    return `${formatNumber(throughput)}${ends ? ` (${ends})` : ''}`;
  };
  const sampled: [string, string][] = [
    ['throughput', shown(report) + (victim === undefined ? '' : ' at that node')],
    ['no jamming', shown(baseline)],
    ['measured as', `the median of ${runs} runs on fresh seeds, with a ${100 * confidence}% interval`],
  ];
  if (!exact) return sampled;
  const { expectedReceptions: found, throughput, optimum, uniform } = exact;
  const gap = optimum > 0 ? `; this one leaves ${(100 * Math.max(0, found / optimum - 1)).toFixed(1)}% more` : '';
  return [
    ...sampled,
    ['exactly', `${formatNumber(found, 5)} expected receptions, a throughput of ${formatNumber(throughput)}`],
    ['optimum', `no ${kindOf(uniform)} jammer can force fewer than ${formatNumber(optimum, 5)} receptions${gap}`],
  ];
}

export function attackDocument(report: AttackReport, rules: ProtocolFactory, here: Whereabouts): Document {
  const { scenario, effort, protocol } = report;
  const run = deferred(() => viewer(record(scenario, rules)));
  return {
    title: titleOf(report),
    conclusion: [
      paragraph('This is the worst that a search found. A worse one may exist.', 'lead'),
      definitions(figuresOf(report)),
      facts({ Seed: scenario.seed, Effort: effort }),
    ],
    body: [
      section(
        'The jammer',
        listing(narrateScenario(scenario)),
        paragraph(['To play ', link(SCENARIO_FILE, SCENARIO_FILE), ':']),
        command(rerun('simulate', SCENARIO_FILE, protocol, here)),
      ),
      onPage(section('One run', run)),
    ],
  };
}
