import { spawnSync } from "node:child_process";
import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "../portal";

/** A file system in memory. Undefined where this user may not mount one. */
export function smallDisk(megabytes: number) {
  const { path, remove } = temporaryFolder();
  const options = `size=${megabytes}m,mode=0755`;
  if (spawnSync("mount", ["-t", "tmpfs", "-o", options, "tmpfs", path]).status !== 0) {
    return void remove();
  }
  const ballast = join(path, "ballast");
  return {
    path,
    fill() {
      try {
        for (;;) appendFileSync(ballast, Buffer.alloc(2 ** 20));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ENOSPC") throw error;
      }
    },
    free: () => rmSync(ballast, { force: true }),
    remove() {
      spawnSync("umount", ["--lazy", path]);
      remove();
    },
  };
}
