// Shows the SDK's messages where the visitor can act on them. Each place has a paragraph with the id PLACE-problem.
import { byId } from './dom';

/** At the first of `places` that is on the page. */
export function showProblem(error: unknown, ...places: (string | undefined)[]): void {
  const place = places.find((name) => name !== undefined && byId(`${name}-problem`)) ?? 'run';
  const paragraph = byId(`${place}-problem`);
  paragraph.textContent = error instanceof Error ? error.message : String(error);
  if (byId(place)?.matches('input, select, textarea')) byId(place).ariaInvalid = 'true';
}

export function clearProblems(): void {
  for (const paragraph of document.querySelectorAll('.problem')) paragraph.textContent = '';
  for (const input of document.querySelectorAll('[aria-invalid]')) input.ariaInvalid = null;
}
