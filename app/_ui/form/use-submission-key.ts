"use client";

import { useState } from "react";

// Not `crypto.randomUUID`, which browsers offer only over https.
function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** The key by which the server knows a request that is sent again, and the way to get a new one. */
export function useSubmissionKey(first?: string): [key: string, renew: () => void] {
  const [key, setKey] = useState(() => first ?? newKey());
  return [key, () => setKey(newKey())];
}
