import { useSyncExternalStore } from "react";

const never = () => () => {};

/** True in the server's HTML, and in the first render that takes that HTML over. */
export function useBeforeScripts(): boolean {
  return useSyncExternalStore(
    never,
    () => false,
    () => true,
  );
}
