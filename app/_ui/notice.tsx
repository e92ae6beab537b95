import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { classes } from "./classes";

const TONES = {
  info: { Icon: Info, classNames: "border-accent/30 bg-accent-soft [&>svg]:text-accent" },
  success: {
    Icon: CircleCheck,
    classNames: "border-success/30 bg-success-soft [&>svg]:text-success",
  },
  warning: {
    Icon: TriangleAlert,
    classNames: "border-warning/30 bg-warning-soft [&>svg]:text-warning",
  },
  danger: { Icon: CircleAlert, classNames: "border-danger/30 bg-danger-soft [&>svg]:text-danger" },
};

/** A message box for a result, a warning or a hint. Screen readers announce it when it appears. */
export function Notice({
  tone = "info",
  title,
  className,
  children,
  ...props
}: Omit<ComponentProps<"div">, "title"> & {
  tone?: keyof typeof TONES;
  title?: ReactNode;
}): ReactNode {
  const { Icon, classNames } = TONES[tone];
  return (
    <div
      role={tone === "danger" ? "alert" : "status"}
      className={classes("flex gap-3 rounded-lg border px-4 py-3 text-sm/6", classNames, className)}
      {...props}
    >
      <Icon className="mt-0.75 size-4.5 shrink-0" />
      <div className="min-w-0 flex-1">
        {title && <p className="font-semibold">{title}</p>}
        {children}
      </div>
    </div>
  );
}
