import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { buildNetwork } from '../../src/engines/grid.ts';
import { components } from '../../src/model/network.ts';
import { readTopology } from '../../src/topology/index.ts';

const FOLDER = fileURLToPath(new URL('../../../shared/topologies/', import.meta.url));

test.for([
  ['intel-lab.txt', 6.5, [54, 107, 1, 2, 6], []],
  ['iotlab-grenoble.csv', 2.505, [250, 2814, 1, 5, 44], ['heights']],
  ['iotlab-lille.json', 2.05, [232, 1071, 1, 2, 15], ['heights']],
  ['ns2-800x800-30.scen', 250, [30, 114, 1, 2, 14], ['movements']],
  ['odcm-fauglia.graphml', 500, [686, 15926, 15, 0, 135], ['own edges']],
  ['cooja-old.csc', undefined, [3, 2, 1, 1, 2], ['interference range']],
  ['cooja-new.csc', undefined, [3, 2, 1, 1, 2], []],
])('%s has its known figures', ([file, given, figures, leftOut], { skip }) => {
  if (!existsSync(FOLDER)) {
    console.warn(`${file} is skipped: it is public data that is not distributed with jadecheck`);
    skip();
  }
  const { points, range, notes } = readTopology(FOLDER + file, given);
  const network = buildNetwork(points, range);
  const degrees = network.neighbours.map((list) => list.length);
  const edges = network.neighbours.flat().length / 2;
  expect([points.length, edges, components(network).length, Math.min(...degrees), Math.max(...degrees)]).toEqual(
    figures,
  );
  expect(notes).toEqual(leftOut.map((words) => expect.stringContaining(words)));
});
