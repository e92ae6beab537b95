import { isRefusal, Refusal } from "@/lib/base/errors/refusal";

/**
 * Awaits a write and renames the field errors of its refusal from lib's input names to the names of
 * the form's controls.
 */
export async function withInputNames<Result>(
  controlOf: (name: string) => string,
  write: Promise<Result>,
): Promise<Result> {
  try {
    return await write;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const fields = Object.entries(error.fields).map(([name, problem]) => [
      controlOf(name),
      problem,
    ]);
    throw new Refusal(error.kind, error.code, error.params, Object.fromEntries(fields));
  }
}
