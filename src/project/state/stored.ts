// Reads the JSON that this program keeps for itself. Setting up a schema would cost a fifth of the hook's own time.
import { at } from '../../core/text/data.ts';

/** A list in the model holds one item, which stands for all. */
function isShapedLike(value: unknown, model: unknown): boolean {
  if (Array.isArray(model)) return Array.isArray(value) && value.every((item) => isShapedLike(item, model[0]));
  if (typeof model !== 'object' || model === null) return typeof value === typeof model;
  return Object.entries(model).every(([key, inner]) => isShapedLike(at(value, key), inner));
}

export const shapedLike = <State>(model: State, value: unknown): State | undefined =>
  isShapedLike(value, model) ? (value as State) : undefined;

/** State that is absent, damaged or from another version reads as `undefined`, and is then built again. */
export function readState<State>(model: State, json: string | undefined): State | undefined {
  try {
    return shapedLike(model, json ? JSON.parse(json) : undefined);
  } catch {
    return undefined;
  }
}
