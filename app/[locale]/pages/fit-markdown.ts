import type { Element, ElementContent, Root } from "hast";

function elementsIn(parent: Root | Element): Element[] {
  return parent.children.flatMap((node) =>
    node.type === "element" ? [node, ...elementsIn(node)] : [],
  );
}

/** A browser drops tabs and line breaks from an address, and reads `\` as `/`. */
function isOwnAddress(address: string): boolean {
  return /^\/(?![/\\\s])/.test(address);
}

function become(element: Element, tagName: string, text: string, href?: string): void {
  const children: ElementContent[] = [{ type: "text", value: text }];
  Object.assign(element, { tagName, properties: { href }, children });
}

/** The page's title is its `h1`, so the text's largest heading becomes an `h2`, and so on down. */
function fitHeadings(elements: Element[]): void {
  const headings = elements.filter(
    ({ tagName, properties }) => /^h\d$/.test(tagName) && properties.id !== "footnote-label",
  );
  const used = [...new Set(headings.map(({ tagName }) => tagName))].sort();
  for (const heading of headings) {
    heading.tagName = `h${Math.min(6, used.indexOf(heading.tagName) + 2)}`;
  }
}

/** The Content-Security-Policy loads no picture from another host, so it becomes a link to it. */
function fitPictures(elements: Element[]): void {
  const linked = new Set(elements.filter(({ tagName }) => tagName === "a").flatMap(elementsIn));
  for (const picture of elements.filter(({ tagName }) => tagName === "img")) {
    const source = String(picture.properties.src ?? "");
    if (isOwnAddress(source)) continue;
    const text = String(picture.properties.alt || source);
    if (linked.has(picture)) become(picture, "span", text);
    else become(picture, "a", text, source);
  }
}

/** A rehype plugin that makes any author's Markdown fit into one of our pages. */
export function fitMarkdown(): (tree: Root) => void {
  return (tree) => {
    const elements = elementsIn(tree);
    fitHeadings(elements);
    fitPictures(elements);
    // A task list's boxes would be controls without a label.
    for (const box of elements.filter(({ tagName }) => tagName === "input")) {
      become(box, "span", box.properties.checked ? "☑" : "☐");
    }
  };
}
