import type { Model } from "../engine/types.gen.ts";
import { AboutSection } from "./AboutSection.tsx";
import { ActionsSection } from "./ActionsSection.tsx";
import { CountsSection } from "./CountsSection.tsx";
import { MatrixSection } from "./MatrixSection.tsx";
import { ObservationsSection } from "./ObservationsSection.tsx";
import { RatesSection } from "./RatesSection.tsx";

export function Editor({ model }: { model: Model }) {
  return (
    <section class="editor" aria-label="Model">
      <AboutSection model={model} />
      <MatrixSection model={model} />
      <RatesSection model={model} />
      <ActionsSection model={model} />
      <CountsSection model={model} />
      <ObservationsSection model={model} />
    </section>
  );
}
