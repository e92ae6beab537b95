"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { POSTED } from "@/app/_actions/posted";
import { Field } from "@/app/_ui/inputs/field";
import { Checkbox, Input, Select } from "@/app/_ui/inputs/input";
import type { ReadSettings, Setting } from "@/lib/import/read/settings";

const ENCODINGS = ["utf-8", "utf-16", "windows-1250", "iso-8859-2", "windows-1252"];
const MARKS = { ",": "comma", ";": "semicolon", "\t": "tab", "|": "pipe", ".": "point" } as const;
const ORDERS = ["dmy", "mdy", "ymd"] as const;
const LINES = ["headerLines", "titleLine", "identifierLine"] as const;
const MOST_LINES = 1000;

/** A setting's value in words. */
export function useSettingName(): (setting: Setting, value: string) => string {
  const t = useTranslations("import.reading");
  return (setting, value) => {
    if (setting === "encoding") return value.toUpperCase().replace("WINDOWS", "Windows");
    const order = setting === "dateOrder" && ORDERS.find((each) => each === value);
    if (order) return t(`orders.${order}`);
    const mark = setting !== "sheet" && MARKS[value as keyof typeof MARKS];
    return mark ? t(`marks.${mark}`) : value;
  };
}

/** Returns a function that sums up a file's detected settings in a few words each. */
export function useReadingSummary(): (detected: ReadSettings) => string[] {
  const [t, nameOf] = [useTranslations("import.reading"), useSettingName()];
  return ({ sheet, encoding, delimiter, headerLines }) =>
    [
      sheet && t("sheetSummary", { sheet }),
      encoding && nameOf("encoding", encoding),
      delimiter && nameOf("delimiter", delimiter),
      headerLines === undefined ? "" : t("headerSummary", { count: headerLines }),
    ].flatMap((words) => words || []);
}

/** The controls for how a file is read. A setting that is left empty is detected from the file. */
export function ReadingFields({
  settings,
  detected = {},
  sheets,
  name,
  onChange,
}: {
  settings: ReadSettings;
  detected?: ReadSettings;
  /**
   * The sheets of the file. It is empty for a text file, and absent when there is no file, in which
   * case all settings are offered.
   */
  sheets?: string[];
  /** The prefix of the controls' names, for a form that can be posted without JavaScript. */
  name?: string;
  onChange: (settings: ReadSettings, changed: Setting) => void;
}): ReactNode {
  const t = useTranslations("import.reading");
  const nameOf = useSettingName();
  const postedAs = (setting: Setting) => name && `${name}.${setting}`;
  const set = (setting: Setting, value: string | number | true): void => {
    const { [setting]: _, ...others } = settings;
    onChange(value === "" ? others : { ...others, [setting]: value }, setting);
  };

  function choice(setting: Setting, offered: readonly string[]): ReactNode {
    const value = String(settings[setting] ?? "");
    const found = value === "" && detected[setting];
    return (
      <Field label={t(setting)}>
        {(control) => (
          <Select
            {...control}
            name={postedAs(setting)}
            value={value}
            onChange={(event) => set(setting, event.target.value)}
          >
            <option value="">
              {found ? t("detected", { value: nameOf(setting, String(found)) }) : t("detect")}
            </option>
            {[...new Set([...offered, value])].filter(Boolean).map((each) => (
              <option key={each} value={each}>
                {nameOf(setting, each)}
              </option>
            ))}
          </Select>
        )}
      </Field>
    );
  }

  function line(setting: (typeof LINES)[number]): ReactNode {
    const found = detected[setting];
    const least = setting === "headerLines" ? 0 : 1;
    const within = (typed: string) =>
      typed && Math.min(MOST_LINES, Math.max(least, Math.trunc(Number(typed))));
    return (
      <Field key={setting} label={t(setting)}>
        {(control) => (
          <Input
            {...control}
            name={postedAs(setting)}
            type="number"
            min={least}
            max={MOST_LINES}
            value={settings[setting] ?? ""}
            placeholder={
              found === undefined ? t("detect") : t("detected", { value: String(found) })
            }
            onChange={(event) => set(setting, within(event.target.value))}
          />
        )}
      </Field>
    );
  }

  return (
    <div className="grid items-end gap-4 sm:grid-cols-2 xl:grid-cols-4">
      {sheets?.length ? (
        choice("sheet", sheets)
      ) : (
        <>
          {choice("encoding", ENCODINGS)}
          {choice("delimiter", [",", ";", "\t", "|"])}
        </>
      )}
      {choice("decimal", [",", "."])}
      {choice("dateOrder", ORDERS)}
      {LINES.map(line)}
      {(!sheets || (sheets.length === 0 && settings.sheet)) && (
        <Field label={t("sheet")}>
          {(control) => (
            <Input
              {...control}
              name={postedAs("sheet")}
              value={settings.sheet ?? ""}
              placeholder={t("detect")}
              onChange={(event) => set("sheet", event.target.value)}
            />
          )}
        </Field>
      )}
      {name && <input type="hidden" name={POSTED.flag} value={postedAs("keepRows")} />}
      <Checkbox
        name={postedAs("keepRows")}
        label={t("keepRows")}
        checked={settings.keepRows ?? false}
        onChange={(event) => set("keepRows", event.target.checked || "")}
        className="col-span-full"
      />
    </div>
  );
}
