import type { Correlation, Model } from "../../../engine/types.gen.ts";
import { actionNames } from "../../../model/names.ts";
import { choose } from "../../../state/document.ts";
import { Fold, RemoveButton, replaceInPair, Select } from "../../../ui/controls.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";

function correlationsOf(model: Model): Correlation[] {
  const names = actionNames(model);
  return (
    model.settings?.portfolio?.correlations?.filter(({ pair }) => pair.every((name) => names.includes(name))) ?? []
  );
}

const joins = ({ pair }: Correlation, one: string, other: string) => pair.includes(one) && pair.includes(other);

export function correlationMatrix(model: Model): number[][] | undefined {
  const [names, given] = [actionNames(model), correlationsOf(model)];
  if (given.length === 0) return undefined;
  return names.map((one) =>
    names.map((other) => (one === other ? 1 : (given.findLast((entry) => joins(entry, one, other))?.value ?? 0))),
  );
}

export function Correlations({ model }: { model: Model }) {
  const [names, given] = [actionNames(model), correlationsOf(model)];
  const set = (correlations: Correlation[]) => choose("portfolio", { correlations });
  const unused = names
    .flatMap((one, a) => names.slice(a + 1).map((other): [string, string] => [one, other]))
    .find((pair) => !given.some((entry) => joins(entry, ...pair)));
  const options = names.map((name) => [name, name] as const);
  return (
    <Fold summary={`Correlations (${given.length})`}>
      <p class="hint">
        From −1 to 1. Positive if two actions tend to turn out well or badly together, as when both depend on fuel.
      </p>
      {given.map((entry, k) => (
        <div class="inline" key={k}>
          {["First action", "Second action"].map((label, side) => (
            <Select
              key={label}
              label={label}
              value={entry.pair[side]}
              options={options}
              onChange={(name) => set(given.with(k, { ...entry, pair: replaceInPair(entry.pair, side, name) }))}
            />
          ))}
          <NumberField
            label={`Correlation of ${entry.pair.join(" with ")}`}
            value={entry.value}
            onChange={(value) => set(given.with(k, { ...entry, value }))}
          />
          <RemoveButton label="Remove this correlation" onClick={() => set(given.toSpliced(k, 1))} />
        </div>
      ))}
      {unused && (
        <div>
          <button type="button" onClick={() => set([...given, { pair: unused, value: 0 }])}>
            Add a correlation
          </button>
        </div>
      )}
    </Fold>
  );
}
