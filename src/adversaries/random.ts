import { lastWordMask, type NodeSet, nodeSet } from '../model/node-set.ts';
import { samplers } from '../random/sampler.ts';
import type { Random } from '../random/stream.ts';
import type { Adversary } from './adversary.ts';

/** Which of eight nodes are jammed. Each in turn splits what is left of [0, 1), a share ε of it leaving the node free. */
const octetsAt = samplers((epsilon, uniform) => {
  let jammed = 0;
  for (let node = 0, start = 0, width = 1; node < 8; node++) {
    const split = start + width * epsilon;
    const jam = uniform >= split;
    if (jam) start = split;
    width *= jam ? 1 - epsilon : epsilon;
    jammed = 2 * jammed + (jam ? 1 : 0);
  }
  return jammed;
});

/** Leaves each node free with probability ε, independently. It respects no window, so it is not bounded. */
export function randomJammer(nodes: number, epsilon: number, random: Random): Adversary {
  const jammed = nodeSet(nodes);
  const octets = octetsAt(epsilon);
  const lastWord = lastWordMask(nodes) | 0;
  const jam = (): NodeSet => {
    for (let v = 0; v < nodes; v += 16) {
      const coins = random.word();
      const sixteen = octets.draw(coins, random) | (octets.draw(coins >> 16, random) << 8);
      if (v & 16) jammed[v >> 5] |= sixteen << 16;
      else jammed[v >> 5] = sixteen;
    }
    jammed[jammed.length - 1] &= lastWord;
    return jammed;
  };
  return Object.assign(jam, { random: { epsilon, coins: random } });
}
