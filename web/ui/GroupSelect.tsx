import type { Model } from "../engine/types.gen.ts";
import { EVERYONE, groupName, isGroup, runOf } from "../model/groups.ts";
import { stageNames } from "../model/names.ts";
import { Select } from "./controls.tsx";

interface Props {
  label: string;
  model: Model;
  value: string | undefined;
  onChange(name: string): void;
}

const SEVERAL = "several";

/** Everyone, one stage, or a run of stages. */
export function GroupSelect({ label, model, value = "", onChange }: Props) {
  const stages = stageNames(model);
  const run = runOf(value);
  const [first, last] = run ?? [0, 0];
  const known = isGroup(value) && first >= 0 && first <= last && last < stages.length;
  const chosen = !known ? "" : !run ? EVERYONE : first < last ? SEVERAL : groupName(run);
  const numbered = stages.map((name, i) => [String(i), name] as const);
  return (
    <>
      <select
        class="group"
        aria-label={label}
        value={chosen}
        onChange={({ currentTarget: { value: next } }) =>
          onChange(next === SEVERAL ? groupName([Math.min(first, stages.length - 2), stages.length - 1]) : next)
        }
      >
        {!known && <option value="">Choose a stage…</option>}
        <option value={EVERYONE}>{stages.length > 1 ? "all stages" : "the population"}</option>
        {(stages.length > 1 || run) &&
          stages.map((name, i) => (
            <option key={i} value={groupName([i, i])}>
              {name}
            </option>
          ))}
        {(stages.length > 2 || chosen === SEVERAL) && <option value={SEVERAL}>several stages</option>}
      </select>
      {chosen === SEVERAL && (
        <span class="inline">
          <Select
            label={`${label}, first stage`}
            value={String(first)}
            options={numbered.slice(0, last)}
            onChange={(stage) => onChange(groupName([Number(stage), last]))}
          />
          to
          <Select
            label={`${label}, last stage`}
            value={String(last)}
            options={numbered.slice(first + 1)}
            onChange={(stage) => onChange(groupName([first, Number(stage)]))}
          />
        </span>
      )}
    </>
  );
}
