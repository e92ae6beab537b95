import type { ComponentProps, ReactNode } from "react";
import { classes } from "./classes";
import { Link, type LinkProps } from "./link";
import { ScriptButton } from "./script-button";

const VARIANTS = {
  primary: "border-transparent bg-accent text-on-accent hover:bg-accent-strong",
  secondary: "border-line-strong/60 bg-surface text-ink hover:bg-sunken",
  quiet: "border-transparent text-accent hover:bg-accent-soft",
  danger: "border-transparent bg-danger text-on-accent hover:bg-danger/85",
};

const SIZES = {
  small: "min-h-8 gap-1.5 px-2.5 text-sm",
  medium: "min-h-10 gap-2 px-4 text-sm",
  large: "min-h-13 gap-2 px-6 text-base",
};

export interface ButtonAppearance {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  className?: string;
}

/**
 * The classes of a button, for another element that must look like one: a download link, a summary.
 */
export function buttonClasses({
  variant = "secondary",
  size = "medium",
  className,
}: ButtonAppearance = {}): string {
  return classes(
    "inline-flex items-center justify-center rounded-md border py-1 font-medium transition-colors",
    "disabled:cursor-not-allowed disabled:opacity-55 data-waiting:opacity-55 [&>svg]:size-4 [&>svg]:shrink-0",
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

/** Submits its form only when given `type="submit"`. */
export function Button({
  variant,
  size,
  className,
  ...props
}: ButtonAppearance & ComponentProps<"button">): ReactNode {
  const Element = props.onClick && props.type !== "submit" ? ScriptButton : "button";
  return (
    <Element type="button" className={buttonClasses({ variant, size, className })} {...props} />
  );
}

export function LinkButton({
  variant,
  size,
  className,
  ...props
}: ButtonAppearance & LinkProps): ReactNode {
  return <Link className={buttonClasses({ variant, size, className })} {...props} />;
}
