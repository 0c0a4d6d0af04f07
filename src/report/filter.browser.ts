// While a search is on, the claims that match come straight under its box. Links keep working meanwhile.
import { part } from '../viewer/player/dom.ts';
import { matches } from './search.ts';

const form = part<HTMLFormElement>(document, 'form.filter');
const claims = [...document.querySelectorAll<HTMLElement>('.claim')];

/** By what they state or, failing that, by how they were read and checked. */
function found(among: readonly HTMLElement[], query: string): HTMLElement[] {
  const stating = among.filter((claim) => matches(claim.dataset.words ?? '', query));
  return stating.length > 0 ? stating : among.filter((claim) => matches(claim.textContent, query));
}

function apply(): void {
  const chosen = new FormData(form);
  const [kind, query] = [chosen.get('kind'), String(chosen.get('words')).trim()];
  const isOn = kind !== 'all' || query !== '';
  const shown = found(
    claims.filter((claim) => kind === 'all' || claim.dataset.kind === kind),
    query,
  );
  for (const claim of claims) claim.hidden = !shown.includes(claim);
  document.body.classList.toggle('searching', isOn);
  part(form, 'output').textContent = isOn ? `${shown.length} of ${claims.length} shown` : '';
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
