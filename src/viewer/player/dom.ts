import type { Html } from '../../html/template.ts';

/** The element that the markup above the call has just made. */
export function part<E extends Element = HTMLElement>(root: ParentNode, selector: string): E {
  const found = root.querySelector<E>(selector);
  if (!found) throw new Error(`no ${selector} in the page`);
  return found;
}

export function fill(element: Element, content: Html): void {
  element.innerHTML = content.markup;
}
