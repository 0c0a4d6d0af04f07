// A list that is indexed by the state is outside what can be lifted.
const WINDOWS = [47, 63, 127, 255, 511, 1023];

export default () => ({
  name: 'windows',
  initial: { stage: 0 },
  sendProbability: ({ stage }) => 2 / (WINDOWS[stage] + 1),
  step({ stage }, seen) {
    if (seen === 'idle') return { stage: Math.max(stage - 1, 0) };
    return { stage: seen === 'received' ? Math.min(stage + 1, WINDOWS.length - 1) : stage };
  },
});
