// Each entry is a list of edits to the text of src/model/jade.ts, so none can drift from it.
import { readFileSync } from 'node:fs';

const JADE = readFileSync(new URL('../src/model/jade.ts', import.meta.url), 'utf8');

const RAISE = 'level = Math.max(level - 1, 0);';
const EASE = 'threshold = Math.max(threshold - 1, 1);';
const WIDEN = 'threshold = Math.min(threshold + 1, cap);';
const POWER = 'pHat * (1 + gamma) ** -level';
const ON_MESSAGE = `level += 1;\n        ${EASE}`;
const ON_EXPIRY = `level += 1;\n          ${WIDEN}`;

/** Each changes what Jade does: one for every rule, constant and comparison. */
const MUTANTS = {
  'starts below p̂': [['level: 0', 'level: 5']],
  'starts with T = 2': [['threshold: 1,', 'threshold: 2,']],
  'starts with c = 0': [['counter: 1,', 'counter: 0,']],
  'starts as useful': [['useful: false }', 'useful: true }']],
  'p is halved': [[POWER, `0.5 * ${POWER}`]],
  'p moves by 1 + 2γ': [[POWER, 'pHat * (1 + 2 * gamma) ** -level']],
  'idle does not raise p': [[RAISE, '']],
  'idle raises p twice': [['level - 1, 0', 'level - 2, 0']],
  'p may pass p̂': [['level - 1, 0', 'level - 1, -1']],
  'idle is not useful': [[`${RAISE}\n        useful = true;`, RAISE]],
  'sending counts as idle': [["seen === 'idle'", "seen === 'idle' || seen === 'sent'"]],
  'noise counts as a message': [["seen === 'received'", "seen === 'received' || seen === 'busy'"]],
  'a message does not cut p': [[ON_MESSAGE, EASE]],
  'a message cuts p twice': [[ON_MESSAGE, `level += 2; ${EASE}`]],
  'a message does not lower T': [[EASE, '']],
  'a message lowers T by 2': [['threshold - 1, 1', 'threshold - 2, 1']],
  'T may fall to 0': [['threshold - 1, 1', 'threshold - 1, 0']],
  'a message is not useful': [[`${EASE}\n        useful = true;`, EASE]],
  'a sender does not count': [['counter += 1;', "if (seen !== 'sent') counter += 1;"]],
  'c ≥ T ends a window': [['counter > threshold', 'counter >= threshold']],
  'a useful window is punished': [['if (!useful)', 'if (useful)']],
  'a wasted window does not cut p': [[ON_EXPIRY, WIDEN]],
  'a wasted window cuts p twice': [[ON_EXPIRY, `level += 2; ${WIDEN}`]],
  'T never rises': [[WIDEN, '']],
  'T rises by 2': [['threshold + 1, cap', 'threshold + 2, cap']],
  'T has no cap': [[WIDEN, 'threshold += 1;']],
  'the cap is rounded up': [['Math.floor(2 ** (1 / (4 * gamma)) * (1 + 1e-13))', 'Math.ceil(2 ** (1 / (4 * gamma)))']],
  'the cap is 2^(1/(8γ))': [['(4 * gamma)', '(8 * gamma)']],
  'c restarts at 0': [['counter = 1;', 'counter = 0;']],
  'the flag is never cleared': [['useful = false;', '']],
  'p stops falling at level 500': [['return { level,', 'return { level: Math.min(level, 500),']],
  'above T = 40 the counter jumps': [['counter += 1;', 'counter += threshold > 40 ? threshold : 1;']],
  'at level 3,000 idle does not raise p': [[RAISE, 'level = level === 3000 ? level : Math.max(level - 1, 0);']],
  'at level 3,000 a message raises p': [[ON_MESSAGE, `level += level === 3000 ? -1 : 1; ${EASE}`]],
  'at c = 77 T jumps past its cap': [
    ['return { level, threshold,', 'return { level, threshold: counter === 77 ? cap + 1 : threshold,'],
  ],
  'p is stored, and underflows': [
    ['level: 0', 'level: pHat'],
    [POWER, 'level'],
    [RAISE, 'level = Math.min(level * (1 + gamma), pHat);'],
    [/level \+= 1;/g, 'level /= 1 + gamma;'],
  ],
};

/** These do just what Jade does. */
const REWRITES = {
  'other field names': [
    [/\blevel\b/g, 'backoff'],
    [/\bcounter\b/g, 'ticks'],
    [/\buseful\b/g, 'heard'],
  ],
  'c counts from 0': [
    ['counter: 1,', 'counter: 0,'],
    ['counter > threshold', 'counter >= threshold'],
    ['counter = 1;', 'counter = 0;'],
  ],
  'p by exp and log': [[POWER, 'Math.exp(Math.log(pHat) - level * Math.log1p(gamma))']],
};

/** Each rule of Jade, removed and reversed. */
const RULES = {
  'rise on idle': [
    [RAISE, ''],
    [RAISE, 'level += 1;'],
  ],
  'cut on reception': [
    [ON_MESSAGE, EASE],
    [ON_MESSAGE, `${RAISE} ${EASE}`],
  ],
  'cut on timeout': [
    [ON_EXPIRY, WIDEN],
    [ON_EXPIRY, `${RAISE} ${WIDEN}`],
  ],
  'T up': [
    [WIDEN, ''],
    [WIDEN, EASE],
  ],
  'T down': [
    [EASE, ''],
    [EASE, WIDEN],
  ],
  'the cap': [
    [WIDEN, 'threshold += 1;'],
    [WIDEN, 'threshold = Math.max(threshold + 1, cap);'],
  ],
};

function edited(name, edits) {
  return edits.reduce((source, [from, to]) => {
    const places = source.split(from).length - 1;
    if (typeof from === 'string' ? places !== 1 : places === 0)
      throw new Error(`"${name}": ${from} stands in ${places} places of src/model/jade.ts`);
    return source.replace(from, to);
  }, JADE);
}

export const catalogue = [MUTANTS, REWRITES].flatMap((group) =>
  Object.entries(group).map(([name, edits]) => ({ name, equivalent: group === REWRITES, source: edited(name, edits) })),
);

export const brokenRules = Object.entries(RULES).flatMap(([rule, edits]) =>
  ['removed', 'reversed'].map((how, i) => ({ rule, how, name: `${rule}, ${how}`, source: edited(rule, [edits[i]]) })),
);
