// The part of a round that is the same for every protocol: coins, channel and counts. This is AssemblyScript, which the
// build compiles to WebAssembly. It spends coins just as `Random`, `Sampler`, `randomJammer` and `SenderCoins` do.

/** JavaScript's own logarithm, whose last digit decides a run. */
declare function gapAt(rate: f64, uniform: f64): i32;

/** All that a run knows lies in one stretch of memory, which starts with this. */
@unmanaged
class Run {
  nodes: i32;
  /** Nodes from this number on are held at one probability. */
  live: i32;
  held: f64;
  /** Of the random jammer. It is negative if the jammed set comes from outside. */
  epsilon: f64;
  rate: f64;
  /** How many a candidate holds, for each unit of its p. */
  tickets: f64;
  /** The next candidate to send. */
  next: i32;
  setBytes: i32;
  tallies: i32;
  senders: i32;
  network: i32;
  isMatrix: bool;
  /** States lie in blocks of 16 nodes. Even and odd rounds have their own, so a step that fails spoils nothing. */
  states: i32;
  blockBytes: i32;
  allBlockBytes: i32;
  /** Where in a block p is, or the level that finds it in the table. */
  column: i32;
  table: i32;
  firstLevel: i32;
  lastLevel: i32;
  /** The levels at which p is known to be within the rate. */
  lowest: i32;
  highest: i32;
  isCompiled: bool;
}

const CELL_BITS = 14;
const CELLS = 1 << CELL_BITS;
/** A sampler's cells, and then the parameter that they are for. Runs share them. */
const OCTETS = <i32>memory.data(2 * CELLS + 8, 16);
const GAPS = <i32>memory.data(2 * CELLS + 8, 16);

const STREAM_BYTES = 1024;
/** No turn of a loop takes more than five words. */
const LAST_TURN = STREAM_BYTES - 20;
/** Past the samplers, and all else that is static. */
export const START = 1 << 17;
/** A stream is its words, the generator's state, and the address of the next word. */
const JAMMER_COINS = START + 256;
const SENDER_COINS = JAMMER_COINS + STREAM_BYTES + 32;
const SETS = SENDER_COINS + STREAM_BYTES + 32;

// The sets of nodes, in the order in which they lie. The first three are counted.
const JAMMED = 0;
const RECEIVED = 1;
const SENT = 2;
const IDLE = 3;
const CARRY = 4;
const COUNTED = 3;

function run(): Run {
  return changetype<Run>(START);
}

export function setAt(set: i32): i32 {
  return SETS + set * run().setBytes;
}

function bit(set: i32, v: i32): i32 {
  return (<i32>load<u8>(set + (v >> 3)) >> (v & 7)) & 1;
}

export function reserve(end: i32): void {
  const missing = (end >> 16) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing) < 0) unreachable();
}

/** Gives the address at which the network belongs. */
export function begin(nodes: i32, live: i32, held: f64, epsilon: f64, isMatrix: bool): i32 {
  const setBytes = ((nodes + 127) >> 7) << 4;
  const tallies = SETS + (CARRY + COUNTED) * setBytes;
  const senders = tallies + 64 * COUNTED * setBytes;
  // The list of senders has room for every p too.
  const network = senders + 64 * setBytes + 16;
  reserve(network);
  memory.fill(START, 0, senders - START);
  const it = run();
  it.nodes = nodes;
  it.live = live;
  it.held = held;
  it.epsilon = epsilon;
  it.setBytes = setBytes;
  it.tallies = tallies;
  it.senders = senders;
  it.network = network;
  it.isMatrix = isMatrix;
  return network;
}

export function seed(isJammer: bool, a: u32, b: u32, c: u32, d: u32): void {
  const end = (isJammer ? JAMMER_COINS : SENDER_COINS) + STREAM_BYTES;
  v128.store(end, i32x4(a, b, c, d));
  store<i32>(end, end, 16);
}

export function placeStates(states: i32, blockBytes: i32, column: i32, isCompiled: bool): void {
  const it = run();
  it.states = states;
  it.blockBytes = blockBytes;
  it.allBlockBytes = blockBytes * ((it.live + 15) >> 4);
  it.column = column;
  it.table = 0;
  it.isCompiled = isCompiled;
}

export function placeTable(table: i32, firstLevel: i32, lastLevel: i32, lowest: i32, highest: i32): void {
  const it = run();
  it.table = table;
  it.firstLevel = firstLevel;
  it.lastLevel = lastLevel;
  it.lowest = lowest;
  it.highest = highest;
}

// Coins

/** Moves the unused words to the front, and fills the rest by xoshiro128**. */
function refill(stream: i32, cursor: i32): i32 {
  const end = stream + STREAM_BYTES;
  let to = stream;
  for (let from = cursor; from < end; from += 4, to += 4) store<u32>(to, load<u32>(from));
  let a = load<u32>(end);
  let b = load<u32>(end, 4);
  let c = load<u32>(end, 8);
  let d = load<u32>(end, 12);
  for (; to < end; to += 4) {
    store<u32>(to, rotl<u32>(b * 5, 7) * 9);
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = rotl<u32>(d, 11);
  }
  v128.store(end, i32x4(a, b, c, d));
  return stream;
}

/** Takes two words. */
function uniformAt(cursor: i32): f64 {
  return (<f64>(<i32>(load<u32>(cursor) >> 5)) * 67108864.0 + <f64>(<i32>(load<u32>(cursor, 4) >> 6))) * 2.0 ** -53;
}

/** In vectors, since only they choose between doubles without a branch, which would often be guessed wrongly. */
function octetAt(epsilon: f64, uniform: f64): i32 {
  const free = f64x2.splat(epsilon);
  let jammed = 0;
  let start = f64x2.splat(0);
  let width = f64x2.splat(1);
  for (let node = 0; node < 8; node++) {
    const left = f64x2.mul(width, free);
    const split = f64x2.add(start, left);
    const jam = f64x2.ge(f64x2.splat(uniform), split);
    start = v128.bitselect(split, start, jam);
    width = v128.bitselect(f64x2.mul(width, f64x2.splat(1 - epsilon)), left, jam);
    jammed = 2 * jammed - i32x4.extract_lane(jam, 0);
  }
  return jammed;
}

function quantile(sampler: i32, position: f64): i32 {
  const uniform = min(position / CELLS, 1 - 2.0 ** -53);
  const parameter = load<f64>(sampler, 2 * CELLS);
  return sampler === OCTETS ? octetAt(parameter, uniform) : gapAt(parameter, uniform);
}

function tune(sampler: i32, parameter: f64): void {
  if (load<f64>(sampler, 2 * CELLS) === parameter) return;
  memory.fill(sampler, 0, 2 * CELLS);
  store<f64>(sampler, parameter, 2 * CELLS);
}

/** A cell is 0 until it is seen, 1 if it has several values, and else its value plus 2. */
function cellOf(sampler: i32, coins: u32): i32 {
  return sampler + ((coins & (CELLS - 1)) << 1);
}

/** Twice the value, plus 1 if that took the two words at the cursor. */
function refine(sampler: i32, coins: u32, cursor: i32): i32 {
  const cell = cellOf(sampler, coins);
  const position = <f64>(<i32>(coins & (CELLS - 1)));
  if (load<u16>(cell) === 0) {
    const value = quantile(sampler, position);
    store<u16>(cell, value === quantile(sampler, position + 1) ? value + 2 : 1);
  }
  const known = <i32>load<u16>(cell);
  return known === 1 ? 2 * quantile(sampler, position + uniformAt(cursor)) + 1 : 2 * (known - 2);
}

function jamAtRandom(): void {
  let cursor = load<i32>(JAMMER_COINS + STREAM_BYTES, 16);
  const end = SETS + (((run().nodes + 15) >> 4) << 1);
  for (let at = SETS; at < end; at += 2) {
    if (cursor > JAMMER_COINS + LAST_TURN) cursor = refill(JAMMER_COINS, cursor);
    const coins = load<u32>(cursor);
    cursor += 4;
    let low = <i32>load<u16>(cellOf(OCTETS, coins)) - 2;
    let high = <i32>load<u16>(cellOf(OCTETS, coins >> 16)) - 2;
    if ((low | high) < 0) {
      low = refine(OCTETS, coins, cursor);
      cursor += (low & 1) << 3;
      high = refine(OCTETS, coins >> 16, cursor);
      cursor += (high & 1) << 3;
      low >>= 1;
      high >>= 1;
    }
    store<u16>(at, low | (high << 8));
  }
  store<i32>(JAMMER_COINS + STREAM_BYTES, cursor, 16);
}

/** Also draws the first gap at the new rate. */
export function setRate(rate: f64): void {
  run().rate = rate;
  run().tickets = <f64>(1 << (32 - CELL_BITS)) / rate;
  tune(GAPS, rate);
  const cursor = refill(SENDER_COINS, load<i32>(SENDER_COINS + STREAM_BYTES, 16));
  const gap = refine(GAPS, load<u32>(cursor), cursor + 4);
  run().next = gap >> 1;
  store<i32>(SENDER_COINS + STREAM_BYTES, cursor + 4 + ((gap & 1) << 3), 16);
}

export function statesAfter(rounds: i32): i32 {
  return run().states + (rounds & 1) * run().allBlockBytes;
}

function probabilityIn(column: i32, v: i32): f64 {
  const it = run();
  if (v >= it.live) return it.held;
  const block = column + (v >> 4) * it.blockBytes;
  if (!it.table) return load<f64>(block + ((v & 15) << 3));
  const level = min(max(load<i32>(block + ((v & 15) << 2)), it.firstLevel), it.lastLevel);
  return load<f64>(it.table + ((level - it.firstLevel) << 3));
}

export function probability(rounds: i32, v: i32): f64 {
  return probabilityIn(statesAfter(rounds) + run().column, v);
}

/** Gives the address of every node's p. */
export function probabilities(rounds: i32): i32 {
  const it = run();
  const column = statesAfter(rounds) + it.column;
  const first = i32x4.splat(it.firstLevel);
  const last = i32x4.splat(it.lastLevel);
  const table = it.table;
  for (let block = column, to = it.senders; block < column + it.allBlockBytes; block += it.blockBytes, to += 128) {
    if (!table) memory.copy(to, block, 128);
    for (let lanes = 0; table && lanes < 64; lanes += 16) {
      const level = i32x4.min_s(i32x4.max_s(v128.load(block + lanes), first), last);
      const entry = i32x4.add(i32x4.splat(table), i32x4.shl(i32x4.sub(level, first), 3));
      store<f64>(to + 2 * lanes, load<f64>(i32x4.extract_lane(entry, 0)));
      store<f64>(to + 2 * lanes, load<f64>(i32x4.extract_lane(entry, 1)), 8);
      store<f64>(to + 2 * lanes, load<f64>(i32x4.extract_lane(entry, 2)), 16);
      store<f64>(to + 2 * lanes, load<f64>(i32x4.extract_lane(entry, 3)), 24);
    }
  }
  for (let v = it.live; v < it.nodes; v++) store<f64>(it.senders + (v << 3), it.held);
  return it.senders;
}

/** Lists the senders, and gives the end of that list. */
function toss(states: i32): i32 {
  const it = run();
  const nodes = it.nodes;
  const column = states + it.column;
  const scale = it.tickets;
  let cursor = load<i32>(SENDER_COINS + STREAM_BYTES, 16);
  let end = it.senders;
  let v = it.next;
  while (v < nodes) {
    if (cursor > SENDER_COINS + LAST_TURN) cursor = refill(SENDER_COINS, cursor);
    const coins = load<u32>(cursor);
    cursor += 4;
    const margin = inline.always(probabilityIn(column, v)) * scale - <f64>(<i32>(coins >> CELL_BITS));
    let sends = <i32>(margin >= 1);
    if (<i32>(margin > 0) !== sends) {
      sends = <i32>(uniformAt(cursor) < margin);
      cursor += 8;
    }
    store<i32>(end, v);
    end += sends << 2;
    let gap = <i32>load<u16>(cellOf(GAPS, coins)) - 2;
    if (gap < 0) {
      gap = refine(GAPS, coins, cursor);
      cursor += (gap & 1) << 3;
      gap >>= 1;
    }
    v += 1 + gap;
  }
  it.next = v - nodes;
  store<i32>(SENDER_COINS + STREAM_BYTES, cursor, 16);
  return end;
}

// The channel

/** The model's `observe`, 128 nodes at a time. A jammer counts as two senders. */
function transmit(sendersEnd: i32): void {
  const it = run();
  const bytes = it.setBytes;
  const network = it.network;
  const once = setAt(IDLE);
  const twice = setAt(RECEIVED);
  const sent = setAt(SENT);
  for (let at = 0; at < bytes; at += 16) {
    const jammed = v128.load(setAt(JAMMED) + at);
    v128.store(once + at, jammed);
    v128.store(twice + at, jammed);
    v128.store(sent + at, i32x4.splat(0));
  }
  for (let entry = it.senders; entry < sendersEnd; entry += 4) {
    const v = load<i32>(entry);
    mark(sent + (v >> 3), 1 << (v & 7));
    if (it.isMatrix) {
      for (let at = 0, row = network + v * bytes; at < bytes; at += 16) {
        const around = v128.load(row + at);
        const heard = v128.load(once + at);
        v128.store(twice + at, v128.or(v128.load(twice + at), v128.and(heard, around)));
        v128.store(once + at, v128.or(heard, around));
      }
    } else {
      const end = network + (load<i32>(network + (v << 2), 4) << 2);
      for (let at = network + (load<i32>(network + (v << 2)) << 2); at < end; at += 4) {
        const w = load<i32>(at);
        mark(twice + (w >> 3), <i32>load<u8>(once + (w >> 3)) & (1 << (w & 7)));
        mark(once + (w >> 3), 1 << (w & 7));
      }
    }
  }
  for (let at = 0; at < bytes; at += 16) {
    const heard = v128.load(once + at);
    const deaf = v128.load(sent + at);
    v128.store(twice + at, v128.andnot(heard, v128.or(v128.load(twice + at), deaf)));
    v128.store(once + at, v128.not(v128.or(heard, deaf)));
  }
}

function mark(byte: i32, bits: i32): void {
  store<u8>(byte, <i32>load<u8>(byte) | bits);
}

/** An index of `OBSERVATIONS`. */
export function seen(v: i32): i32 {
  return 3 - 3 * bit(setAt(SENT), v) - 2 * bit(setAt(IDLE), v) - bit(setAt(RECEIVED), v);
}

// Counts

/**
 * Adds the round's sets to binary counters, 128 nodes at a time. Each digit has a sum and a bit that waits for a second
 * one, so digit k is worked on once in 2ᵏ⁺¹ rounds.
 */
function tally(round: i32): void {
  const bytes = run().setBytes * COUNTED;
  const carry = setAt(CARRY);
  let from = SETS;
  let sum = run().tallies;
  for (let rest = round; rest & 1; rest >>= 1) {
    for (let at = 0; at < bytes; at += 16) {
      const added = v128.load(from + at);
      const before = v128.load(sum + at);
      const odd = v128.xor(before, v128.load(sum + bytes + at));
      v128.store(sum + at, v128.xor(odd, added));
      v128.store(carry + at, v128.bitselect(added, before, odd));
    }
    from = carry;
    sum += 2 * bytes;
  }
  for (let at = 0; at < bytes; at += 16) v128.store(sum + bytes + at, v128.load(from + at));
}

/** In how many of the rounds so far v was in the set. */
export function count(rounds: i32, set: i32, v: i32): i32 {
  const bytes = run().setBytes * COUNTED;
  let total = 0;
  for (let digit = 0, sum = run().tallies + set * run().setBytes; rounds >> digit; digit++, sum += 2 * bytes)
    total += (bit(sum, v) + (bit(sum + bytes, v) & (rounds >> digit))) << digit;
  return total;
}

// The round

/** Gives the spare lanes of the last block the signal of its last node, so that they mimic it and trip no guard. */
function mimic(at: i32, lane: i32): i32 {
  const signals = <i32>load<u16>(at);
  store<u16>(at, (signals & ((1 << lane) - 1)) | (-((signals >> lane) & 1) << lane));
  return signals;
}

/** Calls the protocol's compiled step. */
function step(round: i32): bool {
  const it = run();
  if (!it.live) return true;
  const bytes = it.setBytes;
  const lane = (it.live - 1) & 15;
  const tail = SETS + bytes + (((it.live - 1) >> 4) << 1);
  const received = inline.always(mimic(tail, lane));
  const sent = inline.always(mimic(tail + bytes, lane));
  const idle = inline.always(mimic(tail + 2 * bytes, lane));
  const from = statesAfter(round);
  // biome-ignore format: in the order of the compiled step's parameters
  const failed = call_indirect<i32>(
    0, from, from + it.allBlockBytes, statesAfter(round + 1), SETS + bytes, bytes, it.lowest, it.highest, it.rate,
  );
  store<u16>(tail, received);
  store<u16>(tail + bytes, sent);
  store<u16>(tail + 2 * bytes, idle);
  return !failed;
}

/** Gives the number of rounds played. It is negated if the last of them still lacks its step. */
export function play(first: i32, rounds: i32): i32 {
  const it = run();
  tune(GAPS, it.rate);
  if (it.epsilon >= 0) tune(OCTETS, it.epsilon);
  for (let played = 1; played <= rounds; played++) {
    const round = first + played - 1;
    if (it.epsilon >= 0) jamAtRandom();
    inline.always(transmit(inline.always(toss(statesAfter(round)))));
    tally(round);
    if (!it.isCompiled || !step(round)) return -played;
  }
  return rounds;
}
