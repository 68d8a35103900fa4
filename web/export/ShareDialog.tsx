import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { saveModel } from "../app/files.ts";
import { viewId } from "../app/panes.ts";
import { described, modelError } from "../app/validation.ts";
import type { Model } from "../engine/types.gen.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { stageNames } from "../ui/format.ts";
import { matrixTable } from "../ui/matrixTable.ts";
import { TableExports } from "../ui/Table.tsx";
import { CopyButton } from "./CopyButton.tsx";
import { download } from "./download.ts";
import { packModel } from "./link.ts";
import { rCode } from "./tables.ts";

const LONG_LINK = 8000;

export function Way({ title, hint, children }: { title: string; hint: string; children: ComponentChildren }) {
  return (
    <section class="way">
      <div>
        <h3>{title}</h3>
        <p class="hint">{hint}</p>
      </div>
      <div class="inline">{children}</div>
    </section>
  );
}

export function ShareDialog({ model }: { model: Model }) {
  const [packed, setPacked] = useState("");
  useEffect(() => void packModel(model).then(setPacked), [model]);
  const link = `${location.href.split(/[?#]/)[0]}#model=${packed}&view=${viewId.value}`;
  const stages = stageNames(model);
  const matrix = modelError.value ? undefined : described.value?.result.matrix;
  const reach =
    location.protocol === "file:"
      ? " It works only where this file is at the same place."
      : link.length > LONG_LINK
        ? " It is long, and some mail programs will cut it."
        : "";
  return (
    <Dialog title="Share">
      <Way title="Model file" hint="The whole analysis, with its settings and seeds.">
        <button type="button" onClick={saveModel}>
          Save the model
        </button>
      </Way>
      <Way title="Link" hint={`The model is inside the link, and is not sent to any server.${reach}`}>
        <input
          aria-label="Link to this model"
          readOnly
          value={packed && link}
          onFocus={(event) => event.currentTarget.select()}
        />
        <CopyButton label="Copy" subject="the link" text={() => link} />
      </Way>
      {matrix && (
        <>
          <Way title="R code" hint="The matrix at today's rates.">
            <CopyButton label="Copy" subject="the R code" text={() => rCode(stages, matrix)} />
            <button type="button" onClick={() => download(model.name, "R", rCode(stages, matrix))}>
              Save as .R
            </button>
          </Way>
          <Way title="Spreadsheet" hint="The matrix at today's rates, with its labels.">
            <TableExports title={model.name || "Matrix"} data={() => matrixTable(stages, matrix)} />
          </Way>
        </>
      )}
    </Dialog>
  );
}
