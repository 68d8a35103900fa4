/** The names of groups of stages: "[count]" for everyone, "[count,2]" for one stage, or "[count,2,4]" for a run. */
import type { Model } from "../engine/types.gen.ts";
import { sum } from "./numbers.ts";

export const EVERYONE = "[count]";

/** The first and last stage, counted from 0. */
export type Run = [first: number, last: number];

const GROUP = /^\s*\[\s*count\s*(?:,\s*(\d+)\s*(?:,\s*(\d+)\s*)?)?\]\s*$/;

export const isGroup = (name: string): boolean => GROUP.test(name);

/** Undefined for everyone, and for what is not a group. */
export function runOf(name: string): Run | undefined {
  const [, first, last = first] = GROUP.exec(name) ?? [];
  return first ? [Number(first) - 1, Number(last) - 1] : undefined;
}

/** "2" or "2,4", as a group's name and a formula both write it. */
export const runText = ([first, last]: Run): string => (first === last ? `${first + 1}` : `${first + 1},${last + 1}`);

export const groupName = (run: Run): string => `[count,${runText(run)}]`;

export function groupLabel(stages: string[], name: string): string {
  const run = runOf(name);
  if (!run) return "All stages";
  return [...new Set(run)].map((stage) => stages[stage] ?? `Stage ${stage + 1}`).join(" to ");
}

/** Where a run lies once only the stages listed are kept, in that order. Undefined if none of it is, or it is split. */
export function keptRun([first, last]: Run, kept: number[]): Run | undefined {
  const within = (stage: number) => stage >= first && stage <= last;
  const [start, end] = [kept.findIndex(within), kept.findLastIndex(within)];
  return start >= 0 && kept.slice(start, end).every(within) ? [start, end] : undefined;
}

/** Today's count of a group. */
export function groupSize({ population = [] }: Model, group: string): number {
  const [first, last] = runOf(group) ?? [0, population.length];
  return sum(population.slice(first, last + 1));
}
