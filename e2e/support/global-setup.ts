import { provideChromium } from "./chromium";
import { createPortal } from "./portal";

/** The workers inherit the environment, and learn of the browser and the portal from it. */
export default async function setup() {
  process.env.DATACAMP_TEST_CHROMIUM = provideChromium();
  const { handle, destroy } = await createPortal({
    samples: true,
    env: { DATACAMP_LOG_LEVEL: "warn" },
  });
  process.env.DATACAMP_TEST_PORTAL = JSON.stringify(handle);
  return destroy;
}
