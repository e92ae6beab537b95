"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { z } from "zod";
import { LinkButton } from "@/app/_ui/button";
import { TextareaField } from "@/app/_ui/form/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import {
  commentEditSchema,
  commentSchema,
  favouriteSchema,
  type PlaceInput,
  reportSchema,
} from "@/lib/community/schemas";
import {
  changeNoteAction,
  editCommentAction,
  postCommentAction,
  reportCommentAction,
  saveFavouriteAction,
} from "./actions";
import { noteFormSchema } from "./schemas";

interface Cancellable {
  /** Where the Cancel link leads: the same page without the form. */
  cancel?: string;
}

function Buttons({ cancel, children }: Cancellable & { children: ReactNode }): ReactNode {
  const t = useTranslations("frame.ui.form");
  return (
    <FormActions>
      <SubmitButton>{children}</SubmitButton>
      {cancel && (
        <LinkButton href={cancel} scroll={false} variant="quiet">
          {t("cancel")}
        </LinkButton>
      )}
    </FormActions>
  );
}

export function CommentForm({
  to,
  cancel,
}: Cancellable & { to: PlaceInput & { parent?: number } }): ReactNode {
  const t = useTranslations("community.forms");
  const defaultValues = { ...to, body: "" };
  const form = useActionForm({ schema: commentSchema, action: postCommentAction, defaultValues });
  const kind = to.parent ? "reply" : "comment";
  return (
    <Form
      form={form}
      draft={`comment ${to.dataset} ${to.record} ${to.parent}`}
      className="gap-3! print:hidden"
    >
      <TextareaField
        name="body"
        label={t(`${kind}.label`)}
        hint={kind === "comment" && t("comment.hint")}
        rows={3}
        autoFocus={kind === "reply"}
      />
      <Buttons cancel={cancel}>{t(`${kind}.submit`)}</Buttons>
    </Form>
  );
}

/** The form above a discussion. It is emptied when its comment is posted, and at no other time. */
export function NewThreadForm({
  to,
  lastThreadId = 0,
}: {
  to: PlaceInput;
  lastThreadId?: number;
}): ReactNode {
  // A new key empties the form. `lastThreadId` also changes when the user deletes their last
  // thread, but then it goes down, so only an increase counts.
  const [newest, setNewest] = useState(lastThreadId);
  if (lastThreadId > newest) setNewest(lastThreadId);
  return <CommentForm key={newest} to={to} />;
}

export function EditForm({
  cancel,
  ...defaultValues
}: Cancellable & z.input<typeof commentEditSchema>): ReactNode {
  const t = useTranslations("community.forms.edit");
  const form = useActionForm({
    schema: commentEditSchema,
    action: editCommentAction,
    defaultValues,
  });
  return (
    <Form form={form} className="gap-3!">
      <TextareaField name="body" label={t("label")} rows={5} autoFocus />
      <Buttons cancel={cancel}>{t("submit")}</Buttons>
    </Form>
  );
}

export function ReportForm({ id, cancel }: Cancellable & { id: number }): ReactNode {
  const t = useTranslations("community.forms.report");
  const defaultValues = { id, reason: "" };
  const form = useActionForm({ schema: reportSchema, action: reportCommentAction, defaultValues });
  return (
    <Form form={form} className="gap-3!">
      <TextareaField name="reason" label={t("label")} hint={t("hint")} rows={2} autoFocus />
      <Buttons cancel={cancel}>{t("submit")}</Buttons>
    </Form>
  );
}

function NoteField(): ReactNode {
  const t = useTranslations("community.forms.note");
  return <TextareaField name="note" label={t("label")} hint={t("hint")} rows={2} autoFocus />;
}

export function FavouriteForm({
  cancel,
  ...defaultValues
}: Cancellable & z.input<typeof favouriteSchema>): ReactNode {
  const t = useTranslations("community.forms.note");
  const form = useActionForm({
    schema: favouriteSchema,
    action: saveFavouriteAction,
    defaultValues,
  });
  return (
    <Form form={form}>
      <NoteField />
      <Buttons cancel={cancel}>{t("submit")}</Buttons>
    </Form>
  );
}

export function NoteForm({
  cancel,
  ...defaultValues
}: Cancellable & z.input<typeof noteFormSchema>): ReactNode {
  const t = useTranslations("community.forms.note");
  const form = useActionForm({ schema: noteFormSchema, action: changeNoteAction, defaultValues });
  return (
    <Form form={form} className="gap-3!">
      <NoteField />
      <Buttons cancel={cancel}>{t("submit")}</Buttons>
    </Form>
  );
}
