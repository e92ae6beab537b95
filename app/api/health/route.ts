import { canReachDatabase } from "@/lib/check/health";

export async function GET(): Promise<Response> {
  const healthy = await canReachDatabase();
  return Response.json(
    { status: healthy ? "ok" : "database_unavailable" },
    { status: healthy ? 200 : 503, headers: { "Cache-Control": "no-store" } },
  );
}
