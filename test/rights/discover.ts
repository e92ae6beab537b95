import { readFileSync } from "node:fs";
import { join } from "node:path";
import { API_ROOT } from "@/app/api/v1/_core/router";
import { OPERATIONS } from "@/app/api/v1/operations";
import { packageRoot } from "@/db/package-root";

interface ActionEntry {
  exportedName: string;
  workers: Record<string, unknown>;
}

function manifest<Content>(name: string): Content {
  return JSON.parse(readFileSync(join(packageRoot(), ".next", "server", name), "utf8"));
}

/** `/[locale]/(auth)/login/page` gives `/[locale]/login`. */
function folderOf(entry: string) {
  return entry.replace(/\/\([^/]+\)/g, "").replace(/\/(page|route)$/, "");
}

/** Some address that this folder answers. */
export function anyPathOf(folder: string) {
  return folder.replace("[locale]", "en").replace(/\[+[^\]]+\]+/g, "1");
}

function folders(kind: "page" | "route") {
  const entries = Object.keys(manifest<object>("app-paths-manifest.json"));
  return entries.filter((entry) => entry.endsWith(`/${kind}`)).map(folderOf);
}

/** Without their language. */
export function builtPages() {
  return folders("page").map((folder) => folder.replace("/[locale]", ""));
}

export function builtRoutes() {
  return folders("route");
}

/** Every server action of the build, with a page that takes it. */
export function builtActions() {
  const { node } = manifest<{ node: Record<string, ActionEntry> }>(
    "server-reference-manifest.json",
  );
  return Object.entries(node).map(([id, { exportedName, workers }]) => {
    const [worker = ""] = Object.keys(workers);
    return { id, name: exportedName, path: anyPathOf(folderOf(worker.replace(/^app/, ""))) };
  });
}

/** Asks the server, so that it does not matter how a file exports its methods. */
export async function servedRoutes(url: string) {
  // One handler serves the whole JSON API, whose operations count one by one.
  const served = OPERATIONS.map(({ method, path }) => `${method} ${API_ROOT}${path}`);
  for (const folder of builtRoutes().filter((each) => each !== `${API_ROOT}/[[...path]]`)) {
    for (const method of ["GET", "POST", "PUT", "PATCH", "DELETE"]) {
      const response = await fetch(url + anyPathOf(folder), { method, redirect: "manual" });
      await response.body?.cancel();
      if (response.status !== 405) served.push(`${method} ${folder}`);
    }
  }
  return served;
}
