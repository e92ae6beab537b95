"use client";

// The controls that the forms of accounts have in common.
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextareaField, TextField } from "@/app/_ui/form/fields";
import { PASSWORD_MIN_LENGTH } from "@/lib/accounts/schemas";

interface Props {
  /** The form is about another user, so the browser must not autofill its own user's details. */
  forOtherUser?: boolean;
  readOnly?: boolean;
}

const VERBATIM = { autoCapitalize: "off", spellCheck: false };

function control({ forOtherUser, readOnly }: Props, autoComplete: string) {
  return { readOnly, autoComplete: forOtherUser ? "off" : autoComplete };
}

export function LoginOrEmailField(): ReactNode {
  const t = useTranslations("account.fields");
  return <TextField name="login" label={t("loginOrEmail")} autoComplete="username" {...VERBATIM} />;
}

export function EmailField(props: Props): ReactNode {
  const t = useTranslations("account.fields");
  return (
    <TextField
      name="email"
      type="email"
      label={t("email")}
      hint={t("emailHint")}
      {...control(props, "email")}
    />
  );
}

export function NameField(props: Props): ReactNode {
  const t = useTranslations("account.fields");
  return (
    <TextField name="name" label={t("name")} hint={t("nameHint")} {...control(props, "name")} />
  );
}

/** Login, e-mail and display name. `readOnly` applies only to the login and the e-mail. */
export function IdentityFields(props: Props): ReactNode {
  const t = useTranslations("account.fields");
  return (
    <>
      <TextField
        name="login"
        label={t("login")}
        hint={t("loginHint")}
        {...VERBATIM}
        {...control(props, "username")}
      />
      <EmailField {...props} />
      <NameField forOtherUser={props.forOtherUser} />
    </>
  );
}

export function AboutField(): ReactNode {
  const t = useTranslations("account.fields");
  return <TextareaField name="about" label={t("about")} hint={t("aboutHint")} />;
}

export function NewPasswordField({
  kind,
}: {
  kind: "password" | "newPassword" | "optionalPassword";
}): ReactNode {
  const t = useTranslations("account.fields");
  const hint = t(kind === "optionalPassword" ? "optionalPasswordHint" : "passwordHint", {
    min: PASSWORD_MIN_LENGTH,
  });
  return (
    <TextField
      name="password"
      type="password"
      label={t(kind)}
      hint={hint}
      autoComplete="new-password"
    />
  );
}

export function CurrentPasswordField(): ReactNode {
  const t = useTranslations("account.fields");
  return (
    <TextField
      name="presentPassword"
      type="password"
      label={t("presentPassword")}
      autoComplete="current-password"
    />
  );
}
