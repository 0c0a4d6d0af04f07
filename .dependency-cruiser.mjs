// A folder may import from itself and from the rows above its own. `npm run lint` refuses anything else, and any circle.
const LAYERS = [
  ['src/model', 'src/input', 'src/random', 'src/text'],
  ['src/runtime', 'src/files', 'src/symbolic'],
  ['src/protocols', 'src/adversaries', 'src/topology'],
  ['src/engines'],
  ['src/evidence'],
  ['src/formats', 'src/html'],
  ['src/document'],
  ['src/viewer'],
  ['src/report'],
  ['src/attack', 'src/compare'],
  ['src/library', 'src/sweep'],
  ['src/cli'],
  ['properties'],
  ['lemmas'],
  ['bin', 'index.ts'],
];

const within = (folders) => `^(${folders.join('|')})(/|$)`;

export default {
  allowed: LAYERS.flatMap((row, i) =>
    row.map((folder) => ({
      from: { path: within([folder]) },
      to: { path: within([folder, ...LAYERS.slice(0, i).flat()]) },
    })),
  ),
  allowedSeverity: 'error',
  forbidden: [{ name: 'no-circle', severity: 'error', from: {}, to: { circular: true } }],
  options: {
    // dependency-cruiser cannot use TypeScript 7, which has no API. swc sees type-only and dynamic imports too.
    parser: 'swc',
    includeOnly: '\\.[cm]?[jt]s$',
    exclude: 'node_modules|\\.(test|as)\\.ts$',
  },
};
