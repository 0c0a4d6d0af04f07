import { buildNetwork } from '../../engines/grid.ts';
import { inFile } from '../../files/text.ts';
import { readTopology } from '../../topology/index.ts';
import { summariseTopology, topologyText } from '../../topology/summary.ts';
import { answer, note } from '../output.ts';

interface TopologyOptions {
  readonly range?: number;
  readonly json?: boolean;
}

export function topology(path: string, options: TopologyOptions): void {
  const { points, names, range, notes } = readTopology(path, options.range);
  const network = inFile(path, () => buildNetwork(points, range));
  for (const text of notes) note(text);
  const summary = summariseTopology(network, names);
  answer(options, summary, topologyText(summary));
}
