// Fails if the README or the manual in this folder links to a file or a heading that is not there.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const [root] = process.argv.slice(2);
const read = (path) => readFileSync(path, 'utf8');
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d -]/gu, '')
    .trim()
    .replaceAll(' ', '-');

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return (
    existsSync(target) &&
    (!anchor ||
      read(target)
        .match(/^#+ .*/gm)
        .map(anchorOf)
        .includes(anchor))
  );
}

const manual = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
for (const page of [join(root, 'README.md'), ...manual.map((name) => join(root, 'docs', name))]) {
  for (const [, link] of read(page).matchAll(/\]\((?!https:)(.*?)\)/g)) {
    if (leadsSomewhere(page, link)) continue;
    console.error(`${page} links to ${link}, which is not there`);
    process.exitCode = 1;
  }
}
