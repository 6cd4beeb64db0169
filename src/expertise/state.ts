// Reads the JSON that this program keeps for itself.
import type * as z from 'zod/mini';

/** State that is absent, damaged or from another version reads as `undefined`, and is then built again. */
export function readState<Schema extends z.ZodMiniType>(
  schema: Schema,
  json: string | undefined,
): z.output<Schema> | undefined {
  try {
    return json ? schema.safeParse(JSON.parse(json)).data : undefined;
  } catch {
    return undefined;
  }
}
