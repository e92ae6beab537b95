import type { Element, ElementContent, Root } from "hast";

function elementsIn(parent: Root | Element): Element[] {
  return parent.children.flatMap((node) =>
    node.type === "element" ? [node, ...elementsIn(node)] : [],
  );
}

/**
 * Whether a URL is a path on this site. `/\` and a slash before white space do not count: browsers
 * read `\` as `/` and drop tabs and line breaks, so these could become `//host`.
 */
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

/**
 * The Content-Security-Policy blocks images from other hosts, so each becomes a link to the image.
 */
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

/**
 * A rehype plugin that adapts an author's Markdown to our pages: heading levels, images and task
 * lists.
 */
export function fitMarkdown(): (tree: Root) => void {
  return (tree) => {
    const elements = elementsIn(tree);
    fitHeadings(elements);
    fitPictures(elements);
    // A task list's checkboxes become symbols, because they would be controls without a label.
    for (const box of elements.filter(({ tagName }) => tagName === "input")) {
      become(box, "span", box.properties.checked ? "☑" : "☐");
    }
  };
}
