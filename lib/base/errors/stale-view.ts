// A `DatasetView` is stale when the dataset's table or fields changed after the view was made. A
// read with such a view is refused, and can be retried with a new one.

import { isRefusal } from "./refusal";

export const READ_TRIES = 4;

/** Whether a read was refused because its view was stale. */
export function isStaleView(error: unknown): boolean {
  return isRefusal(error) && error.code === "dataset_changed";
}

/** Retries `work` while its view is stale. It must get a new view each time, and write nothing. */
export async function retryOnStaleView<Result>(work: () => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await work();
    } catch (error) {
      if (tries === READ_TRIES || !isStaleView(error)) throw error;
    }
  }
}
