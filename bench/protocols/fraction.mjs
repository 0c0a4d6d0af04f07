// p is kept as a fraction, so it needs lanes of doubles.
export default ({ gamma, pHat }) => ({
  name: 'fraction',
  initial: { p: pHat },
  sendProbability: ({ p }) => p,
  step({ p }, seen) {
    if (seen === 'idle') return { p: Math.min(p * (1 + gamma), pHat) };
    return { p: seen === 'received' ? Math.max(p / (1 + gamma), 1e-9) : p };
  },
});
