import type { ReactNode } from "react";
import ReactMarkdown, { type Components, defaultUrlTransform } from "react-markdown";
import remarkGfm from "remark-gfm";
import { Table } from "@/app/_ui/table";
import { MESSAGES } from "@/lib/base/i18n/messages";
import type { Locale } from "@/lib/base/i18n/texts";
import { fitMarkdown } from "./fit-markdown";

/**
 * Returns an empty string for a URL whose scheme could run code. Unlike the default, it allows
 * `tel:`, which a contact page needs.
 */
function safeAddress(address: string): string {
  return /^tel:[\d+()-]+$/.test(address) ? address : defaultUrlTransform(address);
}

/**
 * Renders Markdown on the server. It builds React elements and never an HTML string, so raw HTML in
 * the text is shown as text.
 */
export function Markdown({ text, locale }: { text: string; locale: Locale }): ReactNode {
  const words = MESSAGES[locale].admin.markdown;
  const components: Components = {
    a: ({ node: _, ...link }) => (link.href ? <a {...link} /> : link.children),
    table: ({ children }) => <Table label={words.table}>{children}</Table>,
  };
  return (
    <div className="markdown">
      <ReactMarkdown
        remarkPlugins={[remarkGfm]}
        rehypePlugins={[fitMarkdown]}
        remarkRehypeOptions={{ footnoteLabel: words.notes, footnoteBackLabel: words.back }}
        urlTransform={safeAddress}
        components={components}
      >
        {text}
      </ReactMarkdown>
    </div>
  );
}
