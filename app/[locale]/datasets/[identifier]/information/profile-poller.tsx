"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";

const FIRST_WAIT = 1000;
const BACKOFF_FACTOR = 1.4;
const LAST_WAIT = 60_000;

/**
 * Refreshes the page at growing intervals while profiles are being computed. It stops when it is
 * unmounted, or once the interval reaches a minute.
 */
export function ProfilePoller(): null {
  const router = useRouter();
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    function askAfter(wait: number): void {
      timer = setTimeout(() => {
        router.refresh();
        if (wait < LAST_WAIT) askAfter(wait * BACKOFF_FACTOR);
      }, wait);
    }
    askAfter(FIRST_WAIT);
    return () => clearTimeout(timer);
  }, [router]);
  return null;
}
