/** The page's side of an embedding: it takes its options and model from its fragment, or from the element. */
import { effect, signal } from "@preact/signals";
import { causeOf } from "../../engine/protocol.ts";
import type { Model } from "../../engine/types.gen.ts";
import { CONNECT, type FromFrame, READY, type ToFrame } from "../../formats/embedding.ts";
import { unpackModel } from "../../formats/link.ts";
import { parseModel } from "../../formats/modelFile.ts";
import { versioned } from "../../formats/version.ts";
import { examples, examplesByName } from "../../model/examples/index.ts";
import { sliderNames } from "../../model/names.ts";
import { Analysis, lastAnswer } from "../../state/analysis.ts";
import { model, start } from "../../state/document.ts";
import { editorEngine } from "../../state/engine.ts";
import { checked } from "../../state/files.ts";
import { basis, showView, viewId } from "../../state/panes.ts";
import { readPlace, viewsFor } from "../../state/places.ts";
import { presentation } from "../../state/presentation.ts";
import { newId } from "../../state/shelf.ts";
import { modelError } from "../../state/validation.ts";
import { basisOf, partsOf, views } from "../views/index.ts";

/** Nothing is shown until the host's model is open, since an example's answers would pass for its own. */
export const hosted = signal<{ model?: Model; fault?: string }>({});

/** Pages that name no example or view were written when the app opened on these, and keep them. */
const USUAL_EXAMPLE = "honeyeater";
const USUAL_VIEW = "growth";

let port: MessagePort | undefined;
const tell = (message: FromFrame) => port?.postMessage(message);

function among(kind: string, names: string[], known: string[]): string[] {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no ${kind} “${unknown}”. Use one of: ${known.join(", ")}.`);
  return names;
}

async function readModel(options: URLSearchParams, file: Exclude<ToFrame["file"], "same">): Promise<Model> {
  if (file && "fault" in file) throw new Error(file.fault);
  if (file) return checked(parseModel(file.text));
  const [packed, example] = [options.get("model"), options.get("example")];
  if (packed !== null) return checked(await unpackModel(packed));
  if (example !== null) among("example", [example], [...examplesByName.keys()]);
  return examplesByName.get(example ?? USUAL_EXAMPLE) ?? examples[0];
}

function present(options: URLSearchParams, shown: Model, moveToView: boolean) {
  const list = (name: string) =>
    options
      .get(name)
      ?.split(/[\s,]+/)
      .filter(Boolean) ?? [];
  const ids = views.map(({ id }) => id);
  const [offered, named] = [list("views"), options.get("view")];
  // A part of a released view may now be in any other.
  const isReleasedPart = !!named && offered.includes(named.split("/")[0] ?? "");
  const listed = among("view", [...offered, ...(isReleasedPart ? [named] : [])].flatMap(viewsFor), ids);
  const places = offered.map(readPlace);
  const [theme] = among("theme", list("theme"), ["auto", "light", "dark"]);
  const sliders = among("slider", list("sliders"), sliderNames(shown));
  const [view, part] = readPlace(named ?? "");
  if (view) among("view", [view], listed.length > 0 ? listed : ids);
  for (const [id, name] of [...places, [view, part] as const]) if (name) among("part", [name], partsOf(id));
  const first = listed.length > 0 ? ids.find((id) => listed.includes(id)) : USUAL_VIEW;
  if (!opened.source) basis.value = places.some(([id, name]) => basisOf(id, name) === "lambda") ? "lambda" : "aim";
  if (view && moveToView) showView(view, part);
  else if (first && (!opened.source || (listed.length > 0 && !listed.includes(viewId.peek()))))
    showView(first, places.find(([id]) => id === first)?.[1]);
  for (const name of ["light", "dark"]) document.documentElement.classList.toggle(name, theme === name);
  const locked = options.has("locked") && options.get("locked") !== "false";
  presentation.value = { views: listed.length > 0 ? listed : undefined, sliders: locked ? sliders : undefined };
}

let source: { key: string; model: Promise<Model> } | undefined;
let opened: { source?: typeof source; view?: string | null } = {};
let turn = 0;

async function configure({ options: query, file }: ToFrame) {
  const options = new URLSearchParams(query);
  const key = file ? "file" : `${options.get("model")} ${options.get("example")}`;
  if (file !== "same" && (file || key !== source?.key)) source = { key, model: readModel(options, file) };
  const mine = ++turn;
  try {
    const given = await source?.model;
    if (mine !== turn || !given) return;
    present(options, given, options.get("view") !== opened.view);
    if (source !== opened.source) start({ id: newId(), model: given });
    opened = { source, view: options.get("view") };
    hosted.value = { model: given };
  } catch (error) {
    if (mine !== turn) return;
    hosted.value = { fault: causeOf(error) };
    tell({ kind: "fault", detail: { message: causeOf(error) } });
  }
}

/** Tells the element the page's height, λ after every change, and each answer on show. */
function report() {
  document.documentElement.classList.add("fitted");
  new ResizeObserver(() =>
    tell({ kind: "height", height: Math.ceil(document.body.getBoundingClientRect().height) }),
  ).observe(document.body);
  const growth = new Analysis("eigen", editorEngine);
  effect(() => growth.request(hosted.value.model && { model: model.value }));
  effect(() => {
    const answer = lastAnswer.value;
    if (!answer || answer.call === "validate" || (answer.call === "eigen" && answer.from !== growth)) return;
    if (hosted.peek().model)
      tell({ kind: "result", detail: { call: answer.call, result: answer.result, model: versioned(model.peek()) } });
  });
  effect(() => {
    if (modelError.value) tell({ kind: "fault", detail: { message: modelError.value.message } });
  });
}

export function startFrame(): void {
  if (location.hash !== "#hosted") {
    const follow = () => configure({ options: location.hash.slice(1) });
    addEventListener("hashchange", follow);
    void follow();
    return;
  }
  addEventListener("message", ({ source: sender, data, ports }) => {
    if (sender !== window.parent || data !== CONNECT || port || !ports[0]) return;
    port = ports[0];
    port.onmessage = (event: MessageEvent<ToFrame>) => configure(event.data);
    report();
  });
  window.parent.postMessage(READY, "*");
}
