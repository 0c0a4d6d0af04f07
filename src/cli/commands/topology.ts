import { buildNetwork } from '../../engines/grid.ts';
import { inFile } from '../../files/text.ts';
import { type Placing, placedFrom } from '../../formats/scenario.ts';
import { summariseTopology, topologyText } from '../../topology/summary.ts';
import { answer, note } from '../output.ts';

interface TopologyOptions extends Placing {
  readonly json?: boolean;
}

export function topology(path: string, options: TopologyOptions): void {
  const notes: string[] = [];
  const { points, names, range } = placedFrom(path, options, (text) => notes.push(text));
  const network = inFile(path, () => buildNetwork(points, range));
  for (const text of notes) note(text);
  const summary = summariseTopology(network, names);
  answer(options, summary, topologyText(summary));
}
