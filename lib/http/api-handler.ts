export type Answer = (request: Request) => Promise<Response>;

const shared = globalThis as { datacampApi?: Answer };

/** Lets the server call the route handler itself, once Next.js has loaded it. */
export function offerHandler(answer: Answer): void {
  shared.datacampApi = answer;
}

export function offeredHandler(): Answer | undefined {
  return shared.datacampApi;
}
