import { useSyncExternalStore } from "react";

const subscribeToNothing = () => () => {};

/** True during the server render and the hydration render, and false afterwards. */
export function useBeforeHydration(): boolean {
  return useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
}
