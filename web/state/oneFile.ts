/** Copies of the one-file app, with or without a model inside. */
import { causeOf } from "../engine/protocol.ts";
import type { Model } from "../engine/types.gen.ts";
import { packModel } from "../formats/link.ts";
import { announce } from "../ui/banner.ts";
import { closeDialog } from "../ui/Dialog.tsx";
import { download } from "../ui/download.ts";

const SLOT = /<meta name="model" content="[\w.-]*"/;

/** The model that this copy carries, packed as in a link. */
export const carried = document.querySelector<HTMLMetaElement>("meta[name=model]")?.content;

/** A page on disk cannot fetch itself, so it is remembered before anything is drawn. */
const original = carried === undefined ? undefined : (document.documentElement.cloneNode(true) as HTMLElement);

async function source(): Promise<string> {
  if (original) return `<!doctype html>\n${original.outerHTML}`;
  const text = await (await fetch("lambda-ledger.html")).text();
  if (!SLOT.test(text)) throw new Error("This site does not hold lambda-ledger.html");
  return text;
}

export async function saveOneFile(model?: Model): Promise<void> {
  try {
    const page = (await source()).replace(SLOT, `<meta name="model" content="${model ? await packModel(model) : ""}"`);
    download(model ? model.name : "lambda-ledger", "html", page, "text/html");
  } catch (error) {
    closeDialog();
    announce(`The copy was not saved: ${causeOf(error)}. Check the connection, and try again.`, "error");
  }
}
