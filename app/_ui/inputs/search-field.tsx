import { Search } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../button";
import { Input } from "./input";

/** A plain GET form with the field `q`. Pass hidden inputs as children to keep other parameters. */
export function SearchField({
  action,
  label,
  submit,
  value = "",
  placeholder = label,
  large = false,
  children,
}: {
  /** With its language: `/en/search`. */
  action: string;
  label: string;
  submit: string;
  value?: string;
  placeholder?: string;
  large?: boolean;
  children?: ReactNode;
}): ReactNode {
  return (
    <search aria-label={label}>
      <form action={action} autoComplete="off" className="relative flex">
        <Input
          key={value}
          type="search"
          name="q"
          defaultValue={value}
          aria-label={label}
          placeholder={placeholder}
          autoCapitalize="off"
          spellCheck={false}
          className={large ? "h-14 rounded-lg pr-16 pl-4 sm:pr-36 sm:text-lg!" : "pr-11"}
        />
        {children}
        <Button
          type="submit"
          variant={large ? "primary" : "quiet"}
          size={large ? "medium" : "small"}
          className={large ? "absolute inset-y-1.5 right-1.5" : "absolute inset-y-1 right-1"}
        >
          <Search />
          <span className={large ? "text-base max-sm:sr-only" : "sr-only"}>{submit}</span>
        </Button>
      </form>
    </search>
  );
}
