// The inputs of accounts, shared by the forms in the browser and the functions that act on them.

import { z } from "zod";
import { failsWith } from "@/lib/base/errors/validate";
import { byLocale, LOCALES } from "@/lib/base/i18n/texts";
import { rowId as id } from "@/lib/base/ids";
import { RIGHTS } from "@/lib/model/access/actor";

export const PASSWORD_MIN_LENGTH = 8;
export const PAGE_SIZES = [10, 25, 50, 100, 200] as const;

const storable = (text: string): boolean => !text.includes("\0");
const text = (max: number): z.ZodString => z.string().trim().max(max).refine(storable);

// No @, so that what is typed at sign-in is either a login or an e-mail address.
const login = text(60)
  .min(1)
  .refine((typed) => /^[a-z0-9][a-z0-9._-]*$/i.test(typed), failsWith("login_malformed"));
const email = text(254)
  .min(1)
  .refine((typed) => z.regexes.html5Email.test(typed), failsWith("email_malformed"));
const name = text(100);
const about = text(2000);
const typedPassword = z.string().max(1000);
const password = typedPassword.min(PASSWORD_MIN_LENGTH);
const rights = z.array(z.enum(RIGHTS));
const token = z.string().max(200);

export const grantsSchema = z.object({
  roles: z.array(text(60)).max(1000),
  rights,
  superUser: z.boolean(),
});

export const newUserSchema = z.object({
  login,
  email,
  name: name.default(""),
  /** Empty leaves the account without a password. */
  password: typedPassword
    .refine(
      (typed) => typed === "" || typed.length >= PASSWORD_MIN_LENGTH,
      failsWith("value_too_short", { min: PASSWORD_MIN_LENGTH }),
    )
    .default(""),
});

export const BLANK_USER = { login: "", email: "", name: "", password: "" };

export const signUpSchema = newUserSchema.extend({ password });
export const setupSchema = signUpSchema.extend({ token });
export const signInSchema = z.object({
  login: text(254).min(1),
  password: typedPassword.min(1),
});

export const forgottenPasswordSchema = signInSchema.pick({ login: true });
export const passwordSchema = z.object({ password });
export const resetPasswordSchema = passwordSchema.extend({ token });

export const confirmationSchema = z.object({ presentPassword: typedPassword.min(1) });
export const changePasswordSchema = confirmationSchema.extend({ password });
export const changeEmailSchema = confirmationSchema.extend({ email });
export const profileSchema = z.object({
  name,
  about,
  /** Empty follows the browser. */
  locale: z.enum(["", ...LOCALES]),
  /** Empty leaves it to the site. */
  recordsPerPage: z.enum(["", ...PAGE_SIZES.map(String)]),
});

export const editUserSchema = z.object({ id, login, email, name, about });
export const userGrantsSchema = grantsSchema.extend({ id });
export const blockSchema = z.object({ id, blocked: z.boolean() });

const roleTitle = z.object({ ...byLocale(() => text(100).optional()), en: text(100).min(1) });
export const newRoleSchema = z.object({ title: roleTitle, rights });
export const editRoleSchema = newRoleSchema.extend({ id });
