import { InputError } from './error.ts';

/** What is refused at once. Each is above real use and keeps a run within a few gigabytes. */
export const LIMITS = {
  fileBytes: 100_000_000,
  nesting: 64,
  /** Lists and records in a JSON file. The longest trace has three for each round and one for each node. */
  jsonContainers: 8_000_000,
  jsonValues: 20_000_000,
  /** A trace that has been indented has a line for each node number. */
  lines: 20_000_000,
  lineLength: 100_000,
  columns: 1_000,
  nodes: 1_000_000,
  /** A file of positions must be read to its end before its edges can be counted, and refused. */
  fileNodes: 500_000,
  /** In ranges from the origin. Further out, a coordinate has too few digits left to tell who is a neighbour. */
  extent: 1_000_000_000_000,
  /** Neighbour lists take 16 bytes an edge. A clique of 10,000 just fits. */
  edges: 50_000_000,
  /** Counts are 32-bit integers. */
  rounds: 2_000_000_000,
  traceRounds: 2_000_000,
  /** Node numbers in a trace, over all its rounds: what fits in a file of the largest size. */
  traceEntries: 12_000_000,
  /** Nodes times rounds in an ITF file, which spells out every state: about 200 bytes each for Jade. */
  itfNodeRounds: 1_000_000,
  /** The graph in an ITF file takes 40 bytes an edge. */
  itfEdges: 5_000_000,
  /** Jams in a period, summed over the sets of nodes that are in the same groups. */
  scheduleSpans: 2_000_000,
  /** An adaptive jammer remembers a byte for each group and each round of its window. */
  windowMemory: 1_000_000_000,
  sweepPoints: 1_000,
  /** An exact analysis tries every set of senders in every state. */
  exactNodes: 10,
  exactRounds: 1_000,
  /** States of one node, or of one budget. Each is numbered in 16 bits. */
  exactPartStates: 65_000,
  exactPartRounds: 3_000_000,
  /** A state takes at most 120 bytes. */
  exactStates: 25_000_000,
  /** A few minutes' work. */
  exactTransitions: 1_000_000_000,
  /** A line each, in which PRISM expands every formula. */
  prismUpdates: 20_000,
} as const;

/** Refuses `found` if it is past the limit. `what` completes "more than 1,000 …". */
export function requireWithin(limit: keyof typeof LIMITS, found: number, what: string): void {
  if (found <= LIMITS[limit]) return;
  throw new InputError(`more than the limit of ${LIMITS[limit].toLocaleString('en')} ${what}`);
}
