// Compiles the source into dist, with the round's WebAssembly, and bundles the command and what runs in a page. The stamp comes
// last, so that a failed build is tried again.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { build, buildSync } from 'esbuild';

function bundle(entry, name, banner = '') {
  buildSync({
    entryPoints: [entry],
    outfile: `dist/browser/${name}`,
    bundle: true,
    minify: true,
    banner: { js: banner },
  });
}

/** Proofs read and quote the text of the built-in protocols, and a user's file may import them, so they stay as they are. */
const PROTOCOLS = /src\/(model\/jade|protocols\/(index|single-hop))\.js$/;

/** Each thread of the command would otherwise load some 300 modules. */
function bundleCommand() {
  const apart = ({ path, resolveDir }) => {
    const [found] = PROTOCOLS.exec(resolve(resolveDir, path).replaceAll(sep, '/')) ?? [];
    return found ? { path: `../${found}`, external: true } : undefined;
  };
  return build({
    entryPoints: ['dist/bin/jadecheck.js', 'dist/bin/worker.js'],
    outdir: 'dist/bin',
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    // Of the packages, zod alone is a hundred files.
    alias: { zod: './node_modules/zod/index.js' },
    plugins: [{ name: 'protocols', setup: ({ onResolve }) => onResolve({ filter: /\.js$/ }, apart) }],
  });
}

/** The viewer holds code of these packages, whose licences ask for their notices in every copy. */
const notices = ['@observablehq/plot', 'd3'].map(
  (name) => `/* ${name}\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}*/`,
);

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: ['ignore', process.stderr, 'inherit'] });
// The memory starts at 256 MB, of which only what is touched costs anything: once one has grown, V8 checks every typed array.
execFileSync(
  process.execPath,
  // biome-ignore format: a command line
  [
    'node_modules/assemblyscript/bin/asc.js', 'src/engines/fast/round.as.ts', '--outFile', 'dist/src/engines/fast/round.wasm',
    '-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--exportTable', '--initialMemory', '4096', '--use', 'abort=',
  ],
  { stdio: ['ignore', process.stderr, 'inherit'] },
);
await bundleCommand();
copyFileSync('node_modules/zod/LICENSE', 'dist/bin/zod-licence.txt');
bundle('src/report/page.css', 'page.css');
bundle('src/report/filter.browser.ts', 'filter.js');
bundle('src/viewer/player/viewer.ts', 'viewer.js', notices.join('\n'));
copyFileSync('lemmas/hints.json', 'dist/lemmas/hints.json');
// What `init` copies.
copyFileSync('src/model/jade.ts', 'dist/src/model/jade.txt');
chmodSync('dist/bin/jadecheck.js', 0o755);
writeFileSync('dist/.built', '');
