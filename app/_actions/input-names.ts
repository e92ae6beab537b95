import { isRefusal, Refusal } from "@/lib/base/errors/refusal";

/** Tells what lib refuses under the names of the form's controls, where the two differ. */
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
