import type { Model } from "../../engine/types.gen.ts";
import { templates } from "../../model/examples/templates.ts";
import { blankModel } from "../../model/matrixEdits.ts";
import { open } from "../../state/document.ts";
import { reveal, showView } from "../../state/panes.ts";
import { Fold } from "../../ui/controls.tsx";
import { closeDialog, Dialog, showDialog } from "../../ui/Dialog.tsx";
import { Way } from "../../ui/Way.tsx";
import { BuilderDialog } from "./BuilderDialog.tsx";
import { SeriesDialog } from "./SeriesDialog.tsx";
import { TrendDialog } from "./TrendDialog.tsx";

function startBlank() {
  closeDialog();
  open(blankModel(), true);
  reveal(".matrix td input");
}

function startFrom(template: Model) {
  closeDialog();
  open(template, true);
  showView("value");
}

export function NewDialog() {
  return (
    <Dialog title="What do you know about the population?">
      <Way title="How many there are, and the trend" hint="Such as 800 deer, growing by 12% a year.">
        <button type="button" onClick={() => showDialog(<TrendDialog />)}>
          Start from a count
        </button>
      </Way>
      <Way title="Counts from several years" hint="With the numbers removed, if any. Type them, or paste them.">
        <button type="button" onClick={() => showDialog(<SeriesDialog />)}>
          Start from yearly counts
        </button>
      </Way>
      <Way title="How they survive and breed" hint="Such as 60 pairs that each raise 1.1 young a year.">
        <button type="button" onClick={() => showDialog(<BuilderDialog />)}>
          Start from rates
        </button>
      </Way>
      <Way title="Its projection matrix" hint="Type or paste it. If it is in a file, use Open.">
        <button type="button" onClick={startBlank}>
          Start from a matrix
        </button>
      </Way>
      <Fold summary="Or start from a life cycle of Baxter et al., A to H">
        <ul>
          {templates.map((template) => (
            <li key={template.name}>
              <button type="button" class="link" onClick={() => startFrom(template)}>
                {template.name}
              </button>
            </li>
          ))}
        </ul>
      </Fold>
      <p class="hint">
        A model is one population: linked sites are not modelled. A matrix can stand for them, with a row and a column
        for each site, or for each stage at each site. A cell from one site to another is then the share that moves, and
        counts as survival.
      </p>
    </Dialog>
  );
}
