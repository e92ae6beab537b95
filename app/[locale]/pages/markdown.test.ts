import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { Markdown } from "./markdown";

function html(text: string) {
  const whole = renderToStaticMarkup(createElement(Markdown, { text, locale: "en" }));
  return whole.replace(/^.*?<div class="markdown">|<\/div>$|<\/?p>|\n/g, "");
}

test.each([
  ["<script>alert(1)</script>", "&lt;script&gt;alert(1)&lt;/script&gt;"],
  ["a <img src=x onerror=y> b", "a &lt;img src=x onerror=y&gt; b"],
  ["[a](javascript:alert(1))", "a"],
  ["[a](JaVa&#x53;cript:alert(1))", "a"],
  ["[a][b]\n\n[b]: data:text/html,x", "a"],
  ["![a](javascript:alert(1))", "a"],
  ["[a](https://example.org/?x=1&y=2)", '<a href="https://example.org/?x=1&amp;y=2">a</a>'],
  ["[a](tel:+421-2-123)", '<a href="tel:+421-2-123">a</a>'],
  ["info@example.org", '<a href="mailto:info@example.org">info@example.org</a>'],
  ["![a](/icon.svg)", '<img src="/icon.svg" alt="a"/>'],
  ["![a](https://example.org/a.png)", '<a href="https://example.org/a.png">a</a>'],
  ["![](//example.org/a.png)", '<a href="//example.org/a.png">//example.org/a.png</a>'],
  ["[![a](https://example.org/a.png)](/b)", '<a href="/b"><span>a</span></a>'],
  ["# a\n### b\n> # c", "<h2>a</h2><h3>b</h3><blockquote><h2>c</h2></blockquote>"],
  ["#### a", "<h2>a</h2>"],
])("%j", (text, expected) => {
  expect(html(text)).toBe(expected);
});
