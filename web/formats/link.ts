/** A link holds `model=1.` and the model's JSON, deflated and in URL-safe base 64. A fragment never reaches a server. */
import type { Model } from "../engine/types.gen.ts";
import { parseModel } from "./modelFile.ts";
import { MAX_BYTES } from "./reading/found.ts";
import { versioned } from "./version.ts";

export async function packModel(model: Model): Promise<string> {
  const packed = new Blob([JSON.stringify(versioned(model))]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  return `1.${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "")}`;
}

export async function unpackModel(packed: string): Promise<Model> {
  if (!packed.startsWith("1.")) throw new Error("It was made by a later Lambda Ledger, or is damaged.");
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_BYTES) controller.error();
      else controller.enqueue(chunk);
    },
  });
  let text: string;
  try {
    const bytes = Uint8Array.from(atob(packed.slice(2).replaceAll("-", "+").replaceAll("_", "/")), (sign) =>
      sign.charCodeAt(0),
    );
    text = await new Response(
      new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit),
    ).text();
  } catch {
    throw new Error(
      size > MAX_BYTES
        ? "It unpacks to more than 20 MB, which is the limit."
        : "It is cut short or damaged. Ask for the whole link, or for the model as a file.",
    );
  }
  return parseModel(text);
}
