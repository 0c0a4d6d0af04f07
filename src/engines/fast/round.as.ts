// The part of a round that is the same for every protocol: coins, channel and counts. This is AssemblyScript, which the
// build compiles to WebAssembly. It spends coins just as `Random`, `Sampler`, `randomJammer` and `SenderCoins` do.

/** JavaScript's own logarithm, whose last digit decides a run. */
declare function log1p(x: f64): f64;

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
  /** ln(1 − rate) */
  logOfMiss: f64;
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
  /** Where a second table, of each level's whole tickets, would have level 0. */
  wholeTickets: i32;
  /** Both tables start at `lowest` and end here. Higher levels have the last entry. */
  lastLevel: i32;
  /** The levels at which p is known to be within the rate. */
  lowest: i32;
  highest: i32;
  isCompiled: bool;
  /** In rounds. It is 0 if the step works on whole levels. */
  splitEvery: i32;
  untilSplit: i32;
}

/** How far a level may move between two splits. Twice this, and one more step, must fit in a signed byte. */
const REACH = 60;

const CELL_BITS = 14;
const CELLS = 1 << CELL_BITS;
/** The samplers' cells, and the ε and the rate that they are for. Runs share them. */
const OCTETS = <i32>memory.data(2 * CELLS, 16);
const GAPS = <i32>memory.data(2 * CELLS, 16);
let octetsFor: f64 = -1;
let gapsFor: f64 = -1;
/** Where in [0, 1) each octet's share ends. */
const ENDS = <i32>memory.data(8 * 256, 16);
/** A cell holds its value, or is negative. Those of the gaps are filled as they come up. */
const UNSEEN = -1;
const MIXED = -2;

const STREAM_BYTES = 2048;
/** x⁵¹² modulo the generator's characteristic polynomial: the states, of 128 in a row, whose sum is the one 512 on. */
const LEAP = <i32>memory.data<u32>([0x7b0bf49a, 0x4152f743, 0x44118d9b, 0x38d2b436]);
/** Where `refill` leaves the states at which its lanes ended. */
const ENDED = <i32>memory.data(64, 16);
/** Past the samplers, and all else that is static. */
export const START = 1 << 17;
/** A stream is its words, four states of the generator, and the address of the next word. */
const JAMMER_COINS = START + 256;
const SENDER_COINS = JAMMER_COINS + STREAM_BYTES + 80;
const SETS = SENDER_COINS + STREAM_BYTES + 80;

// The sets of nodes, in the order in which they lie. The first three are counted.
const JAMMED = 0;
const RECEIVED = 1;
const SENT = 2;
const IDLE = 3;
const CARRY = 4;
/** The step's own copies of RECEIVED, SENT and IDLE, which `mimic` alters. */
const SIGNALS = CARRY + 3;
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
  const tallies = SETS + (SIGNALS + 3) * setBytes;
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
  const stream = isJammer ? JAMMER_COINS : SENDER_COINS;
  const end = stream + STREAM_BYTES;
  // Each lane starts where the one before it ends.
  for (let lane = 0; lane < 4; lane++) {
    if (lane > 0) refill(stream);
    memory.copy(end + 4, ENDED, 60);
    store<u32>(end, a);
    store<u32>(end, b, 16);
    store<u32>(end, c, 32);
    store<u32>(end, d, 48);
  }
  moveCursor(stream, end);
}

export function placeStates(states: i32, blockBytes: i32, column: i32, isCompiled: bool, splitEvery: i32): void {
  const it = run();
  it.states = states;
  it.blockBytes = blockBytes;
  it.allBlockBytes = blockBytes * ((it.live + 15) >> 4);
  it.column = column;
  it.table = 0;
  it.isCompiled = isCompiled;
  it.splitEvery = splitEvery;
  it.untilSplit = 0;
}

export function placeTable(table: i32, entries: i32, lowest: i32, highest: i32): void {
  const it = run();
  const second = table + (entries << 3);
  it.table = table;
  it.wholeTickets = second - (lowest << 2);
  it.lastLevel = lowest + entries - 1;
  it.lowest = lowest;
  it.highest = highest;
  for (let i = 0; i < entries; i++) store<i32>(second + (i << 2), <i32>(load<f64>(table + (i << 3)) * it.tickets));
}

// Coins

function turned(words: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(words, bits), i32x4.shr_u(words, 32 - bits));
}

/** By xoshiro128**. Each of four lanes makes a quarter of the words, and then leaps to its quarter of the next. */
function refill(stream: i32): void {
  const end = stream + STREAM_BYTES;
  let a = v128.load(end);
  let b = v128.load(end, 16);
  let c = v128.load(end, 32);
  let d = v128.load(end, 48);
  let nextA = i32x4.splat(0);
  let nextB = nextA;
  let nextC = nextA;
  let nextD = nextA;
  for (let i = 0; i < 128; i++) {
    if (inline.always(bit(LEAP, i))) {
      nextA = v128.xor(nextA, a);
      nextB = v128.xor(nextB, b);
      nextC = v128.xor(nextC, c);
      nextD = v128.xor(nextD, d);
    }
    const mixed = inline.always(turned(i32x4.add(i32x4.shl(b, 2), b), 7));
    const words = i32x4.add(i32x4.shl(mixed, 3), mixed);
    const to = stream + (i << 2);
    v128.store32_lane(to, words, 0);
    v128.store32_lane(to, words, 1, 512);
    v128.store32_lane(to, words, 2, 1024);
    v128.store32_lane(to, words, 3, 1536);
    const shifted = i32x4.shl(b, 9);
    c = v128.xor(c, a);
    d = v128.xor(d, b);
    b = v128.xor(b, c);
    a = v128.xor(a, d);
    c = v128.xor(c, shifted);
    d = inline.always(turned(d, 11));
  }
  storeStates(end, nextA, nextB, nextC, nextD);
  storeStates(ENDED, a, b, c, d);
}

function storeStates(at: i32, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(at, a);
  v128.store(at, b, 16);
  v128.store(at, c, 32);
  v128.store(at, d, 48);
}

function cursorOf(stream: i32): i32 {
  return load<i32>(stream, STREAM_BYTES + 64);
}

function moveCursor(stream: i32, to: i32): void {
  store<i32>(stream, to, STREAM_BYTES + 64);
}

function word(stream: i32): u32 {
  let cursor = cursorOf(stream);
  if (cursor === stream + STREAM_BYTES) {
    refill(stream);
    cursor = stream;
  }
  moveCursor(stream, cursor + 4);
  return load<u32>(cursor);
}

function uniformOf(stream: i32): f64 {
  const high = <i32>(inline.always(word(stream)) >> 5);
  const low = <i32>(inline.always(word(stream)) >> 6);
  return (<f64>high * 67108864.0 + <f64>low) * 2.0 ** -53;
}

function cellOf(sampler: i32, coins: u32): i32 {
  return sampler + ((coins & (CELLS - 1)) << 1);
}

function uniformAt(position: f64): f64 {
  return min(position / CELLS, 1 - 2.0 ** -53);
}

/** Shares out a part of [0, 1) among so many octets. No rounding may take one past `end`, so they stay in order. */
function divide(first: i32, octets: i32, start: f64, width: f64, end: f64): void {
  store<f64>((first + octets - 1) << 3, end, ENDS);
  if (octets === 1) return;
  const epsilon = run().epsilon;
  const middle = start + width * epsilon;
  divide(first, octets >> 1, start, width * epsilon, min(middle, end));
  divide(first + (octets >> 1), octets >> 1, middle, width * (1 - epsilon), end);
}

function octetAt(uniform: f64, least: i32): i32 {
  // The first step is as likely as not, so it takes no branch.
  let octet = least + <i32>(uniform >= load<f64>(least << 3, ENDS));
  while (uniform >= load<f64>(octet << 3, ENDS)) octet++;
  return octet;
}

/** A cell of several octets holds the complement of the least. */
function tuneOctets(): void {
  octetsFor = run().epsilon;
  divide(0, 256, 0, 1, 1);
  for (let cell = 0, octet = octetAt(0, 0); cell < CELLS; cell++) {
    const next = octetAt(uniformAt(cell + 1), octet);
    store<i16>(cellOf(OCTETS, cell), next === octet ? octet : ~octet);
    octet = next;
  }
}

function drawOctet(coins: u32): i32 {
  const known = <i32>load<i16>(cellOf(OCTETS, coins));
  return known >= 0 ? known : octetAt(uniformAt(<f64>(coins & (CELLS - 1)) + uniformOf(JAMMER_COINS)), ~known);
}

function tuneGaps(): void {
  if (gapsFor === run().rate) return;
  memory.fill(GAPS, <u8>UNSEEN, 2 * CELLS);
  gapsFor = run().rate;
}

function gapAt(position: f64): i32 {
  return <i32>floor(log1p(-uniformAt(position)) / run().logOfMiss);
}

function drawGap(coins: u32): i32 {
  const cell = cellOf(GAPS, coins);
  const position = <f64>(coins & (CELLS - 1));
  if (load<i16>(cell) === UNSEEN) {
    const gap = gapAt(position);
    store<i16>(cell, gap === gapAt(position + 1) ? gap : MIXED);
  }
  return load<i16>(cell) === MIXED ? gapAt(position + uniformOf(SENDER_COINS)) : load<i16>(cell);
}

/** The inner loop takes the words that their cells settle. It makes no call, so V8 keeps it in registers. */
function jamAtRandom(): void {
  const end = SETS + (((run().nodes + 15) >> 4) << 1);
  for (let at = SETS; ; at += 2) {
    let cursor = cursorOf(JAMMER_COINS);
    for (const stop = min(end, at + ((JAMMER_COINS + STREAM_BYTES - cursor) >> 1)); at < stop; at += 2, cursor += 4) {
      const low = <i32>load<i16>((<i32>load<u16>(cursor) & (CELLS - 1)) << 1, OCTETS);
      const both = low | ((<i32>load<i16>((<i32>load<u16>(cursor, 2) & (CELLS - 1)) << 1, OCTETS)) << 8);
      if (both < 0) break;
      store<u16>(at, both);
    }
    moveCursor(JAMMER_COINS, cursor);
    if (at >= end) return;
    const coins = word(JAMMER_COINS);
    store<u16>(at, drawOctet(coins) | (drawOctet(coins >> 16) << 8));
  }
}

/** Also draws the first gap at the new rate. */
export function setRate(rate: f64): void {
  run().rate = rate;
  run().tickets = <f64>(1 << (32 - CELL_BITS)) / rate;
  run().logOfMiss = log1p(-rate);
  tuneGaps();
  run().next = drawGap(word(SENDER_COINS));
}

export function statesAfter(rounds: i32): i32 {
  return run().states + (rounds & 1) * run().allBlockBytes;
}

/** A level is the sum of a word and a byte, whose column follows that of the words. */
function levelIn(block: i32, lane: i32): i32 {
  return load<i32>(block + (lane << 2)) + <i32>load<u8>(block + lane, 64);
}

/** Of four nodes. */
function levelsIn(block: i32, lane: i32): v128 {
  const bytes = v128.load32_zero(block + lane, 64);
  return i32x4.add(v128.load(block + (lane << 2)), i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)));
}

/**
 * Moves all of each level past `REACH` from its byte to its word, which the step leaves alone. Until the next split the
 * byte then neither overflows nor stops at 0 in the level's place. It is false if a level could outrun the table.
 */
function split(round: i32): bool {
  const it = run();
  const from = statesAfter(round) + it.column;
  const to = statesAfter(round + 1) + it.column;
  let most = i32x4.splat(0);
  for (let at = 0; at < it.allBlockBytes; at += it.blockBytes) {
    for (let lane = 0; lane < 16; lane += 4) {
      const levels = inline.always(levelsIn(from + at, lane));
      const small = i32x4.min_s(levels, i32x4.splat(REACH));
      const halves = i16x8.narrow_i32x4_s(small, small);
      v128.store32_lane(from + at + lane, i8x16.narrow_i16x8_s(halves, halves), 0, 64);
      v128.store(from + at + (lane << 2), i32x4.sub(levels, small));
      v128.store(to + at + (lane << 2), i32x4.sub(levels, small));
      most = i32x4.max_s(most, levels);
    }
  }
  it.untilSplit = it.splitEvery - 1;
  return !v128.any_true(i32x4.gt_s(most, i32x4.splat(it.highest - REACH)));
}

function probabilityIn(column: i32, v: i32): f64 {
  const it = run();
  if (v >= it.live) return it.held;
  const block = column + (v >> 4) * it.blockBytes;
  if (!it.table) return load<f64>(block + ((v & 15) << 3));
  return load<f64>(it.table + ((min(inline.always(levelIn(block, v & 15)), it.lastLevel) - it.lowest) << 3));
}

export function probability(rounds: i32, v: i32): f64 {
  return probabilityIn(statesAfter(rounds) + run().column, v);
}

/** Gives the address of every node's p. */
export function probabilities(rounds: i32): i32 {
  const it = run();
  const column = statesAfter(rounds) + it.column;
  const last = i32x4.splat(it.lastLevel);
  const table = it.table;
  const origin = i32x4.splat(table - (it.lowest << 3));
  for (let block = column, to = it.senders; block < column + it.allBlockBytes; block += it.blockBytes, to += 128) {
    if (!table) memory.copy(to, block, 128);
    for (let lanes = 0; table && lanes < 64; lanes += 16) {
      const level = i32x4.min_s(inline.always(levelsIn(block, lanes >> 2)), last);
      const entry = i32x4.add(origin, i32x4.shl(level, 3));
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
  const column = states + it.column;
  let end = it.senders;
  while (it.next < it.nodes) {
    if (it.table) end = inline.always(tossByTable(column, end));
    if (it.next >= it.nodes) break;
    end = tossInFull(column, end);
  }
  it.next -= it.nodes;
  return end;
}

/** Takes candidates for as long as one word and the tables settle them. It too makes no call. */
function tossByTable(column: i32, end: i32): i32 {
  const it = run();
  const live = it.live;
  const blockBytes = it.blockBytes;
  const last = it.lastLevel;
  const wholeTickets = it.wholeTickets;
  let cursor = cursorOf(SENDER_COINS);
  let v = it.next;
  for (; v < live; cursor += 4) {
    if (cursor === SENDER_COINS + STREAM_BYTES) break;
    const coins = load<u32>(cursor);
    const gap = <i32>load<i16>((coins & (CELLS - 1)) << 1, GAPS);
    if (gap < 0) break;
    const level = min(inline.always(levelIn(column + (v >> 4) * blockBytes, v & 15)), last);
    const tickets = load<u32>(wholeTickets + (level << 2));
    if (tickets === coins >> CELL_BITS) break;
    store<i32>(end, v);
    end += (<i32>(tickets > coins >> CELL_BITS)) << 2;
    v += 1 + gap;
  }
  moveCursor(SENDER_COINS, cursor);
  it.next = v;
  return end;
}

/** Takes any one candidate, and then those that the tables do not hold. */
function tossInFull(column: i32, end: i32): i32 {
  const it = run();
  let v = it.next;
  do {
    const coins = inline.always(word(SENDER_COINS));
    const margin = inline.always(probabilityIn(column, v)) * it.tickets - <f64>(<i32>(coins >> CELL_BITS));
    let sends = <i32>(margin >= 1);
    if (<i32>(margin > 0) !== sends) sends = <i32>(uniformOf(SENDER_COINS) < margin);
    store<i32>(end, v);
    end += sends << 2;
    const gap = <i32>load<i16>(cellOf(GAPS, coins));
    v += 1 + (gap < 0 ? drawGap(coins) : gap);
  } while (v < it.nodes && (!it.table || v >= it.live));
  it.next = v;
  return end;
}

// The channel

/** The model's `observe`, 128 nodes at a time. A jammer counts as two senders. */
function transmit(sendersEnd: i32): void {
  const it = run();
  const bytes = it.setBytes;
  const senders = it.senders;
  const sent = setAt(SENT);
  for (let at = 0; at < bytes; at += 16) v128.store(sent + at, i32x4.splat(0));
  for (let entry = senders; entry < sendersEnd; entry += 4)
    mark(sent + (load<i32>(entry) >> 3), 1 << (load<i32>(entry) & 7));
  const isMatrix = it.isMatrix;
  const signals = setAt(SIGNALS);
  if (!isMatrix) hearByLists(sendersEnd);
  for (let at = 0; at < bytes; at += 16) {
    let twice = v128.load(setAt(JAMMED) + at);
    let once = twice;
    if (isMatrix) {
      for (let entry = senders, strip = it.network + at; entry < sendersEnd; entry += 4) {
        const around = v128.load(strip + load<i32>(entry) * bytes);
        twice = v128.or(twice, v128.and(once, around));
        once = v128.or(once, around);
      }
    } else {
      once = v128.or(once, v128.load(setAt(IDLE) + at));
      twice = v128.or(twice, v128.load(setAt(RECEIVED) + at));
    }
    const deaf = v128.load(sent + at);
    const received = v128.andnot(once, v128.or(twice, deaf));
    const idle = v128.not(v128.or(once, deaf));
    v128.store(sent - bytes + at, received);
    v128.store(sent + bytes + at, idle);
    v128.store(signals + at, received);
    v128.store(signals + bytes + at, deaf);
    v128.store(signals + 2 * bytes + at, idle);
  }
  const last = it.live - 1;
  for (let i = 0; i < 3; i++) inline.always(mimic(signals + i * bytes + ((last >> 4) << 1), last & 15));
}

/** Leaves those who hear a sender in the place of the idle nodes, and those who hear two in that of the receivers. */
function hearByLists(sendersEnd: i32): void {
  const network = run().network;
  const once = setAt(IDLE);
  const twice = setAt(RECEIVED);
  memory.fill(once, 0, run().setBytes);
  memory.fill(twice, 0, run().setBytes);
  for (let entry = run().senders; entry < sendersEnd; entry += 4) {
    const index = network + (load<i32>(entry) << 2);
    const end = network + (load<i32>(index, 4) << 2);
    for (let at = network + (load<i32>(index) << 2); at < end; at += 4) {
      const w = load<i32>(at);
      mark(twice + (w >> 3), <i32>load<u8>(once + (w >> 3)) & (1 << (w & 7)));
      mark(once + (w >> 3), 1 << (w & 7));
    }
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
 * Adds the sets to one digit of binary counters, 128 nodes at a time. Each digit has a sum and a bit that waits for a
 * second one, so digit k is worked on once in 2ᵏ⁺¹ rounds.
 */
function tally(round: i32, digit: i32): void {
  const bytes = run().setBytes * COUNTED;
  const carry = setAt(CARRY);
  let from = SETS;
  let sum = run().tallies + 2 * bytes * digit;
  for (let rest = round >> digit; rest & 1; rest >>= 1) {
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

/** Counts the sets once for each round from `from` up to `to`. */
function tallyRounds(from: i32, to: i32): void {
  for (let round = from; round < to; round += 1 << ctz(to - round)) inline.always(tally(round, ctz(to - round)));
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
function mimic(at: i32, lane: i32): void {
  store<u16>(at, ((<i32>load<u16>(at)) << (31 - lane)) >> (31 - lane));
}

/** Calls the protocol's compiled step. */
function step(round: i32): bool {
  const it = run();
  if (!it.live) return true;
  if (it.splitEvery && it.untilSplit-- === 0 && !split(round)) return false;
  const from = statesAfter(round);
  // biome-ignore format: in the order of the compiled step's parameters
  return !call_indirect<i32>(
    0, from, from + it.allBlockBytes, statesAfter(round + 1), setAt(SIGNALS), it.setBytes, it.lowest, it.highest, it.rate,
  );
}

/** Gives the number of rounds played. It is negated if the last of them still lacks its step. */
export function play(first: i32, rounds: i32): i32 {
  const it = run();
  const isRandom = it.epsilon >= 0;
  tuneGaps();
  if (isRandom && it.epsilon !== octetsFor) tuneOctets();
  let round = first;
  let counted = first;
  let wasSilent = false;
  let isStepped = true;
  for (; isStepped && round < first + rounds; round++) {
    if (isRandom) jamAtRandom();
    const sendersEnd = inline.always(toss(statesAfter(round)));
    const isSilent = sendersEnd === it.senders;
    // Under one jammed set, silent rounds in a row have the same sets, and are counted together.
    if (isRandom || !isSilent || !wasSilent) {
      if (counted < round) tallyRounds(counted, round);
      inline.always(transmit(sendersEnd));
      inline.always(tally(round, 0));
      counted = round + 1;
    }
    wasSilent = isSilent;
    isStepped = it.isCompiled && inline.always(step(round));
  }
  tallyRounds(counted, round);
  return isStepped ? rounds : first - round;
}
