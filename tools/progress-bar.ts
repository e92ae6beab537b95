const WIDTH = 30;
const CLEAR_LINE = "\r\x1b[K";

/** Draws on standard error, and only on a terminal. A full bar reads `lastStep`. */
export function progressBar(lastStep: string): { show(share: number): void; clear(): void } {
  let shown = "";
  const draw = (text: string) => {
    if (process.stderr.isTTY && text !== shown) process.stderr.write(CLEAR_LINE + text);
    shown = text;
  };
  return {
    show(share) {
      const bar = "█".repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, "░");
      draw(`${bar} ${share < 1 ? `${Math.floor(share * 100)}%` : lastStep}`);
    },
    clear: () => draw(""),
  };
}

/** Keeps one line of a terminal up to date. A log, or cron's mail, gets nothing. */
export function showStep(text = ""): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
