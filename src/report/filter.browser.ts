// Narrows the list of claims, and keeps links and printing working while it is narrowed.
import { part } from '../viewer/player/dom.ts';

const form = part<HTMLFormElement>(document, 'form.filter');
const claims = [...document.querySelectorAll<HTMLElement>('.claim')];

function apply(): void {
  const chosen = new FormData(form);
  const [verdict, words] = [chosen.get('verdict'), String(chosen.get('words')).toLowerCase().split(/\s+/)];
  for (const claim of claims) {
    const text = part(claim, 'header').textContent.toLowerCase();
    claim.hidden = (verdict !== 'all' && claim.dataset.verdict !== verdict) || !words.every((w) => text.includes(w));
  }
  part(form, 'output').textContent = `${claims.filter(({ hidden }) => !hidden).length} of ${claims.length} shown`;
}

form.addEventListener('input', apply);
form.addEventListener('submit', (event) => event.preventDefault());
document.addEventListener('click', ({ target }) => {
  const id = (target as Element).closest('a')?.getAttribute('href');
  if (!claims.some((claim) => claim.hidden && `#${claim.id}` === id)) return;
  form.reset();
  apply();
});
form.hidden = false;
apply();
