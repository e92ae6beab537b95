"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { emptyValue } from "@/app/_ui/values/empty-value";
import type { ColumnStyle } from "./columns";
import { useFrameScroll } from "./use-frame-scroll";

/** A cell is a plain string unless it has a hit or a link, and null when it is empty. */
export type Row = [id: number, cells: ReactNode[], leading: ReactNode, status: ReactNode];

/**
 * The table's body. It is a client component that takes its cells as plain arrays. As
 * server-rendered elements they would be serialized, parsed and sent a second time with all their
 * tags, which costs more than the rest of the page.
 */
export function Rows({
  rows,
  columnStyles,
  titleColumn,
  recordsPath,
}: {
  rows: Row[];
  columnStyles: ColumnStyle[];
  /** The index of the column whose cells link to their records, or -1 for none. */
  titleColumn: number;
  /** The path of a record's page, with the language and without the final id. */
  recordsPath: string;
}): ReactNode {
  const empty = emptyValue(useTranslations("frame.ui")("empty"));
  const body = useFrameScroll(rows[0]?.[0]);

  function cell(value: ReactNode, at: number, href: string): ReactNode {
    const linked = at === titleColumn && value !== null;
    const content = linked ? (
      <a href={href} data-page="" tabIndex={-1} className="link-quiet">
        {value}
      </a>
    ) : (
      (value ?? empty)
    );
    const columnStyle = columnStyles[at];
    const clamped = columnStyle === "medium" || columnStyle === "long";
    return (
      <td key={at} className={clamped ? undefined : columnStyle}>
        {clamped ? <div className={columnStyle}>{content}</div> : content}
      </td>
    );
  }

  return (
    <tbody ref={body}>
      {rows.map(([id, cells, leading, status]) => (
        <tr key={id}>
          {leading !== null && <td>{leading}</td>}
          <th scope="row" className="numeric">
            <a href={recordsPath + id} data-page="" className="record-link">
              {id}
            </a>
          </th>
          {status && <td>{status}</td>}
          {cells.map((value, at) => cell(value, at, recordsPath + id))}
        </tr>
      ))}
    </tbody>
  );
}
