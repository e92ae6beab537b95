import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";

/** The layout of the sign-in, sign-up, setup and password pages. */
export function AuthPage({
  title,
  description,
  footer,
  children,
}: {
  title: string;
  description?: string;
  footer?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <>
      <PageHeader title={title} description={description} />
      <Card>
        <FormMessages only={["account"]}>{children}</FormMessages>
      </Card>
      {footer && <p className="mt-5 text-center text-sm text-muted">{footer}</p>}
    </>
  );
}
