/** A cell's text for quoting in a message: on one line, and at most 60 characters long. */
export function quotable(text: string): string {
  const line = text
    .trim()
    .slice(0, 200)
    .replace(/[\s\p{Cc}]+/gu, " ");
  return line.length > 60 ? `${[...line].slice(0, 59).join("")}…` : line;
}
