import { current } from "../../state/document.ts";
import { presentation } from "../../state/presentation.ts";
import { Notice } from "../../ui/controls.tsx";
import { App } from "../shell/index.ts";
import { Answers } from "../views/index.ts";
import { hosted } from "./frame.ts";
import { Sliders } from "./Sliders.tsx";

export function Framed() {
  const { model: original, fault } = hosted.value;
  const { sliders } = presentation.value;
  if (fault) return <Notice kind="error">Lambda Ledger cannot show this model. {fault}</Notice>;
  if (!original) return <p class="loading">Lambda Ledger is loading.</p>;
  if (!sliders) return <App />;
  const { id, model } = current.value;
  return (
    <main class="locked" key={id}>
      <Sliders names={sliders} original={original} />
      <Answers model={model} />
      {(original.notes || original.source) && (
        <div class="hint credit">
          <p>{original.notes}</p>
          {original.source && <p>Data: {original.source}</p>}
        </div>
      )}
    </main>
  );
}
