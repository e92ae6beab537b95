"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ComponentProps, type ReactNode, type SyntheticEvent, useState } from "react";
import type { Action } from "@/app/_actions/result";
import { Button, type ButtonAppearance } from "../button";
import { Dialog, DialogActions } from "../dialog";
import { Field } from "../inputs/field";
import { Input } from "../inputs/input";
import { FailureNotice } from "./failures/failure-notice";
import { PendingButton } from "./form";
import { useAction } from "./use-action";

interface ActionProps<Input, Data> extends ButtonAppearance {
  action: Action<Input, Data>;
  input: NoInfer<Input>;
  onSuccess?: (data: Data) => void;
  disabled?: boolean;
  "aria-label"?: ComponentProps<"button">["aria-label"];
}

/**
 * A button that closes the error dialog and refreshes an outdated page. The refresh waits for this
 * click, because it may remove the action's button and the dialog with it.
 */
function ShowLatest({ onClose }: { onClose: () => void }): ReactNode {
  const t = useTranslations("frame.ui.form");
  const router = useRouter();
  function show(): void {
    onClose();
    router.refresh();
  }
  return <Button onClick={show}>{t("showLatest")}</Button>;
}

/** Runs an action at one click. A server component can render it, without `onSuccess`. */
export function ActionButton<Input, Data>({
  action,
  input,
  onSuccess,
  ...button
}: ActionProps<Input, Data> & { children: ReactNode }): ReactNode {
  const t = useTranslations("frame.ui.form");
  const { run, pending, failure, setFailure } = useAction(action, { onSuccess });
  return (
    <>
      <PendingButton pending={pending} onClick={() => pending || run(input)} {...button} />
      {failure && (
        <Dialog open onClose={() => setFailure(undefined)} title={t("notDone")}>
          <FailureNotice failure={failure} />
          {failure.outdated && (
            <>
              <p className="mt-4 text-sm/6">{t("outdated")}</p>
              <DialogActions>
                <ShowLatest onClose={() => setFailure(undefined)} />
              </DialogActions>
            </>
          )}
        </Dialog>
      )}
    </>
  );
}

/** Asks before it runs an action. Its children say what will be lost. */
export function ConfirmButton<Input, Data>({
  action,
  input,
  onSuccess,
  label,
  title,
  confirm = label,
  mustType,
  children,
  ...button
}: ActionProps<Input, Data> & {
  label: ReactNode;
  title: ReactNode;
  /** The label of the confirming button in the dialog. */
  confirm?: ReactNode;
  /** A name that the user must type before they can confirm. */
  mustType?: string;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations("frame.ui.form");
  const [open, setOpen] = useState(false);
  const [typed, setTyped] = useState("");
  const { run, pending, failure, setFailure } = useAction(action, {
    onSuccess(data) {
      close();
      onSuccess?.(data);
    },
  });
  const ready = mustType === undefined || typed.trim() === mustType;

  function close(): void {
    setOpen(false);
    setTyped("");
    setFailure(undefined);
  }
  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    event.stopPropagation();
    if (ready && !pending) run(input);
  }
  return (
    <>
      <Button onClick={() => setOpen(true)} {...button}>
        {label}
      </Button>
      <Dialog open={open || failure !== undefined} onClose={close} title={title}>
        <form onSubmit={submit}>
          <div className="flex flex-col gap-4 text-sm/6">
            {failure && <FailureNotice failure={failure} />}
            <div>{children}</div>
            {mustType !== undefined && (
              <Field label={t("typeToConfirm", { text: mustType })}>
                {(control) => (
                  <Input
                    {...control}
                    value={typed}
                    onChange={(event) => setTyped(event.target.value)}
                    autoComplete="off"
                    autoCapitalize="off"
                    spellCheck={false}
                  />
                )}
              </Field>
            )}
          </div>
          <DialogActions>
            <Button onClick={close}>{t("cancel")}</Button>
            {failure?.outdated && <ShowLatest onClose={close} />}
            <PendingButton type="submit" variant="danger" pending={pending} disabled={!ready}>
              {confirm}
            </PendingButton>
          </DialogActions>
        </form>
      </Dialog>
    </>
  );
}
