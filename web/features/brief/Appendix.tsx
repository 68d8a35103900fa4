/** What a reviewer needs and a board does not: λ, the inputs, the methods and the references. */
import type { Model } from "../../engine/types.gen.ts";
import { stepWord } from "../../ui/timeWords.ts";
import { intervalInWords, sentences, sources, toleranceVerdict, trend, valueVerdict } from "../findings/index.ts";
import type { Findings } from "./gather.ts";
import { Inputs } from "./Inputs.tsx";
import { Points } from "./Points.tsx";

const unaided = (finding: string) => `With no action, ${finding.charAt(0).toLowerCase()}${finding.slice(1)}`;

interface Props {
  model: Model;
  findings: Findings;
  cautions: string[];
  method: string[];
}

export function Appendix({ model, findings: { eigen, sampling, value, tolerance, target }, cautions, method }: Props) {
  const census = model.census && `The population is counted just ${model.census} breeding.`;
  return (
    <section class="appendix" aria-label="Appendix">
      <h2>Appendix</h2>
      <h3>Long-run growth</h3>
      <p>λ is the factor by which numbers change each {stepWord(model)} in the long run, if rates stay as they are.</p>
      <Points
        points={[
          unaided(trend(eigen, model)),
          sampling && intervalInWords(sampling, model).join(" "),
          !!value?.best && `${valueVerdict(value, model)} That is for the first money spent.`,
          tolerance && unaided(toleranceVerdict(tolerance, target)),
          ...cautions,
        ]}
      />
      <h3>Inputs</h3>
      <Inputs model={model} matrix={eigen.matrix} />
      <h3>Methods</h3>
      <Points points={[...method, sentences("There is no migration.", census)]} />
      <h3>References</h3>
      <Points
        small
        points={[model.source && `Data: ${model.source}`, ...Object.values(sources), "Calculated with Lambda Ledger."]}
      />
    </section>
  );
}
