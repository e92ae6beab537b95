import type { ReactNode } from "react";
import ReactMarkdown, { type Components, defaultUrlTransform } from "react-markdown";
import remarkGfm from "remark-gfm";
import { Table } from "@/app/_ui/table";
import { MESSAGES } from "@/lib/base/i18n/messages";
import type { Locale } from "@/lib/base/i18n/texts";
import { fitMarkdown } from "./fit-markdown";

/** Empty for a scheme that could run code. A contact page also needs telephone numbers. */
function safeAddress(address: string): string {
  return /^tel:[\d+()-]+$/.test(address) ? address : defaultUrlTransform(address);
}

/** For the server alone. It makes elements, never a string of HTML, so raw HTML stays text. */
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
