/** A set of nodes, a bit each: node v is bit v mod 32 of word ⌊v/32⌋. Bits past the last node are 0. */
export type NodeSet = Int32Array;

export function nodeSet(nodes: number, members: Iterable<number> = []): NodeSet {
  const set = new Int32Array((nodes + 31) >> 5);
  for (const v of members) set[v >> 5] |= 1 << v;
  return set;
}

export function has(set: NodeSet, v: number): boolean {
  return ((set[v >> 5] >>> v) & 1) === 1;
}

/** A few nodes of many, as each word that has any and then its bits. */
export function patchOf(nodes: readonly number[]): number[] {
  const words = new Map<number, number>();
  for (const v of nodes) words.set(v >> 5, (words.get(v >> 5) ?? 0) | (1 << v));
  return [...words].flat();
}

export function toggle(set: NodeSet, patch: readonly number[]): void {
  for (let i = 0; i < patch.length; i += 2) set[patch[i]] ^= patch[i + 1];
}

export function members(set: NodeSet): number[] {
  const nodes: number[] = [];
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]; bits !== 0; bits &= bits - 1) nodes.push(word * 32 + 31 - Math.clz32(bits & -bits));
  }
  return nodes;
}

/** The bits of the last word that stand for nodes. */
export function lastWordMask(nodes: number): number {
  return -1 >>> -nodes;
}

/** 0, 1, … `count` − 1 */
export function upTo(count: number): number[] {
  const numbers: number[] = [];
  for (let i = 0; i + 1 <= count; i++) numbers.push(i);
  return numbers;
}
