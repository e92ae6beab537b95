import { parseJson, readBytes } from "@/app/api/_http/json";
import { Refusal } from "@/lib/base/errors/refusal";
import type { Arguments } from "./action";

type Entry = [name: string, value: unknown];

function formEntries(form: URLSearchParams | FormData): Entry[] {
  return [...new Set(form.keys())].map((name) => {
    const values = form.getAll(name);
    return [name, values.length > 1 ? values : values[0]];
  });
}

async function bodyEntries(request: Request): Promise<Entry[]> {
  const bytes = await readBytes(request);
  const type = request.headers.get("content-type") ?? "";
  const unreadable = () => new Refusal("bad_argument", "arguments_unreadable");
  if (type.startsWith("multipart/")) {
    const form = new Response(new Uint8Array(bytes), {
      headers: { "Content-Type": type },
    }).formData();
    return formEntries(await form.catch(() => Promise.reject(unreadable())));
  }
  const text = bytes.toString().trim();
  // `curl -d` labels JSON as a form, so the body is inspected as well as its Content-Type.
  const isJson = /^[[{]/.test(text) || (text !== "" && type.includes("json"));
  if (!isJson) return formEntries(new URLSearchParams(text));
  if (!text.startsWith("{")) throw unreadable();
  return Object.entries(parseJson(bytes) as object);
}

/**
 * Reads the arguments from the query and from a JSON or form body. An empty one counts as absent.
 */
export async function readArguments(request: Request, params: URLSearchParams): Promise<Arguments> {
  const entries = [...formEntries(params), ...(await bodyEntries(request))];
  return Object.fromEntries(
    entries.filter(([name, value]) => name !== "api_key" && value !== null && value !== ""),
  );
}
