import type { NextConfig } from "next";
import { ERROR_PAGE_HEADER } from "./lib/base/http/error-page";
import { SECURITY_HEADERS } from "./lib/base/http/security-headers";

// This alias is all that next-intl's plugin would add. The server reads this file on every start,
// and the plugin loads a compiler and a file watcher.
const INTL_CONFIG = "./app/_i18n/request.ts";

const config: NextConfig = {
  poweredByHeader: false,
  generateBuildId: () => process.env.NEXT_BUILD_ID ?? null,
  // tools/server/compression.ts does it.
  compress: false,
  agentRules: false,
  // Titles and metadata stand in the head for every reader, not only for the crawlers Next.js knows.
  htmlLimitedBots: /.*/,
  images: { unoptimized: true },
  // `npm run typecheck` does this; a user's first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  // It reads its WebAssembly from a file beside itself.
  serverExternalPackages: ["libpg-query"],
  experimental: {
    globalNotFound: true,
    authInterrupts: true,
    // A record's form holds values of up to 1 MiB each.
    serverActions: { bodySizeLimit: "10mb" },
  },
  turbopack: { resolveAlias: { "next-intl/config": INTL_CONFIG } },
  webpack(webpack, { dir }) {
    webpack.resolve.alias["next-intl/config"] = `${dir}/${INTL_CONFIG}`;
    return webpack;
  },
  rewrites: async () => ({
    beforeFiles: [
      // A browser asks for this beside a feed or a JSON reply, which cannot name an icon.
      { source: "/favicon.ico", destination: "/icon.svg" },
      // No route has this address, so Next.js renders app/global-not-found.tsx.
      {
        source: "/:locale/:path*",
        has: [{ type: "header", key: ERROR_PAGE_HEADER }],
        destination: "/:locale/_missing",
      },
    ],
  }),
  headers: async () => [
    {
      source: "/:path*",
      headers: Object.entries(SECURITY_HEADERS).map(([key, value]) => ({ key, value })),
    },
  ],
};

export default config;
