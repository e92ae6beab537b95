import { isRefusal } from "./refusal";

export const READ_TRIES = 4;

/** Whether a read was refused because a change of structure came between it and its view. */
export function isStaleView(error: unknown): boolean {
  return isRefusal(error) && error.code === "dataset_changed";
}

/** For work that gets its own views and writes nothing. */
export async function retryOnStaleView<Result>(work: () => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await work();
    } catch (error) {
      if (tries === READ_TRIES || !isStaleView(error)) throw error;
    }
  }
}
