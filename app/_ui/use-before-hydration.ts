import { useSyncExternalStore } from "react";

const subscribeToNothing = () => () => {};

/** True in the server's HTML, and in the first render that takes that HTML over. */
export function useBeforeHydration(): boolean {
  return useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
}
