import { type Signal, signal } from "@preact/signals";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Analyses } from "../engine/client.ts";
import { LedgerError } from "../engine/error.ts";
import { causeOf } from "../engine/protocol.ts";
import type { Calls, Model } from "../engine/types.gen.ts";
import { viewEngine } from "./engine.ts";
import { INERT } from "./recall.ts";

/** An outdated call is left to finish for this long, since restarting the worker costs more than waiting. */
const PATIENCE_MS = 500;

export interface Answer<Name extends keyof Calls> {
  request: Calls[Name]["request"];
  result: Calls[Name]["result"];
}

export interface AnalysisState<Name extends keyof Calls> {
  /** The latest good answer, kept while a later request is running or refused. */
  answer?: Answer<Name>;
  error?: LedgerError;
  busy: boolean;
  progress?: number;
}

/** The newest answer that was still wanted when it came, for a host page to hear. */
export const lastAnswer = signal<{ call: string; result: unknown; from: object } | undefined>(undefined);

/** Keeps one call's answer up with the latest request. Requests overtaken while waiting are never sent. */
export class Analysis<Name extends keyof Calls> {
  readonly state: Signal<AnalysisState<Name>> = signal({ busy: true });
  private readonly name: Name;
  private readonly call: Analyses[Name];
  /** It asks about another problem than the stated one, so a host page must not hear it as the answer. */
  private readonly isAside: boolean;
  private wanted?: Calls[Name]["request"];
  private running?: { controller: AbortController; started: number; timer?: ReturnType<typeof setTimeout> };

  constructor(name: Name, engine: Analyses, isAside = false) {
    this.name = name;
    this.isAside = isAside;
    this.call = engine[name];
  }

  /** With no request, it only lets go of the last one. */
  request(request?: Calls[Name]["request"]): void {
    this.wanted = request;
    const { running } = this;
    if (request) this.update({ busy: true });
    if (running)
      running.timer ??= setTimeout(() => running.controller.abort(), running.started + PATIENCE_MS - Date.now());
    else if (request) void this.run(request);
  }

  /** Asks with a copy, so that an attempt still under way is overtaken and its failure is not taken for this one's. */
  readonly retry = () => this.request(this.wanted && { ...this.wanted });
  readonly cancel = () => this.running?.controller.abort();

  private update(change: Partial<AnalysisState<Name>>) {
    this.state.value = { ...this.state.peek(), ...change };
  }

  private async run(request: Calls[Name]["request"]) {
    const running: typeof this.running = { controller: new AbortController(), started: Date.now() };
    const onProgress = (progress: number) => this.update({ progress });
    this.running = running;
    try {
      const result = await this.call(request, { signal: running.controller.signal, onProgress });
      this.update({ answer: { request, result }, error: undefined });
      if (request === this.wanted && !this.isAside) lastAnswer.value = { call: this.name, result, from: this };
    } catch (cause) {
      const error = cause instanceof LedgerError ? cause : new LedgerError("internal", causeOf(cause));
      if (request === this.wanted) this.update({ error });
    }
    clearTimeout(running.timer);
    this.running = undefined;
    const next = request === this.wanted ? undefined : this.wanted;
    this.update({ busy: next !== undefined, progress: undefined });
    if (next) void this.run(next);
  }
}

/** The answer to the latest request, and never an earlier one. `request` may be none, and nothing is then awaited. */
export function settled<Name extends keyof Calls>(request: object | undefined, { state }: Analysis<Name>) {
  const { answer, busy, error } = state.value;
  const latest = request && !busy && !error ? answer : undefined;
  return { answer: latest, result: latest?.result, busy: !!request && busy, error };
}

const sameInputs = (a: Model, b: Model) =>
  a.settings?.series === b.settings?.series &&
  (Object.keys({ ...a, ...b }) as (keyof Model)[]).every((key) => INERT.includes(key) || a[key] === b[key]);

const optionsOf = (request?: object) => JSON.stringify({ ...request, model: undefined });

export const sameRequest = (a?: { model: Model }, b?: { model: Model }): boolean =>
  a && b ? optionsOf(a) === optionsOf(b) && sameInputs(a.model, b.model) : a === b;

/** Follows a request. Its model is compared by the identity of each field, and its other fields by value. */
export function useAnalysis<Name extends keyof Calls>(
  name: Name,
  request: Calls[Name]["request"] | undefined,
  engine: Analyses = viewEngine,
  { isAside = false } = {},
): Analysis<Name> {
  const analysis = useMemo(() => new Analysis(name, engine, isAside), [engine, name]);
  const options = optionsOf(request);
  const model = request && "model" in request ? request.model : undefined;
  const inputs = useRef(model);
  if (!model || !inputs.current || !sameInputs(inputs.current, model)) inputs.current = model;
  useLayoutEffect(() => {
    analysis.request(request);
    return () => analysis.request(undefined);
  }, [analysis, inputs.current, options]);
  return analysis;
}
