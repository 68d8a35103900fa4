import { computed, effect } from "@preact/signals";
import { Analysis } from "./analysis.ts";
import { model } from "./document.ts";
import { editorEngine } from "./engine.ts";

/** The engine's verdict on the model being edited. */
export const validation = new Analysis("validate", editorEngine);
effect(() => validation.request({ model: model.value }));

export const modelError = computed(() => validation.state.value.error);

/** The latest valid model, with its cells' values and its rates. */
export const described = computed(() => validation.state.value.answer);

/** Its growth rate with no action, for an edit that turns on the trend. */
export const usualGrowth = (): number => described.peek()?.result.lambda ?? 1;

/** The model's error, if it lies at or under a path. */
export function errorAt(path: string): string | undefined {
  const error = modelError.value;
  return error && `${error.path}.`.startsWith(`model.${path}.`) ? error.message : undefined;
}
