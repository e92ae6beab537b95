"use client";

import { useState } from "react";

// Not `crypto.randomUUID`, which browsers offer only over https.
function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/**
 * Returns the idempotency key by which the server recognises a repeated request, and a function
 * that replaces it.
 */
export function useSubmissionKey(first?: string): [key: string, renew: () => void] {
  const [key, setKey] = useState(() => first ?? newKey());
  return [key, () => setKey(newKey())];
}
