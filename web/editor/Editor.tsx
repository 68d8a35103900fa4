import type { Model } from "../engine/types.gen.ts";
import { AboutSection } from "./AboutSection.tsx";
import { ActionsSection } from "./ActionsSection.tsx";
import { MatrixSection } from "./MatrixSection.tsx";
import { RatesSection } from "./RatesSection.tsx";

export function Editor({ model }: { model: Model }) {
  return (
    <section class="editor" aria-label="Model">
      <AboutSection model={model} />
      <MatrixSection model={model} />
      <RatesSection model={model} />
      <ActionsSection model={model} />
    </section>
  );
}
