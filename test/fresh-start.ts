// Runs before each test file. Files share a worker process, because loading the packages again for
// each one takes longer than most files' tests. This keeps one file from affecting the next.

import { afterAll, vi } from "vitest";

// Our own modules, and so their caches, are evaluated anew. Packages stay loaded.
vi.resetModules();

const environment = { ...process.env };

afterAll(() => {
  vi.restoreAllMocks().useRealTimers().unstubAllEnvs().unstubAllGlobals();
  for (const name of Object.keys(process.env)) {
    if (!(name in environment)) delete process.env[name];
  }
  Object.assign(process.env, environment);
  // What the bundles of one process share, such as connection pools, is in globals with this prefix.
  for (const name of Object.keys(globalThis)) {
    if (name.startsWith("datacamp")) Reflect.deleteProperty(globalThis, name);
  }
});
