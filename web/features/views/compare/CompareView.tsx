import type { Model } from "../../../engine/types.gen.ts";
import { hasCounts } from "../../../model/requests.ts";
import { NeedsCounts } from "../common/needs.tsx";

export function CompareView({ model }: { model: Model }) {
  if (!hasCounts(model)) return <NeedsCounts />;
  return (
    <ul class="scenarios">
      {model.scenarios?.map(({ name }) => (
        <li key={name}>{name}</li>
      ))}
    </ul>
  );
}
