import { useEffect, useState } from "preact/hooks";
import type { Model } from "../../engine/types.gen.ts";
import { packModel } from "../../formats/link.ts";
import { rCode } from "../../formats/rCode.ts";
import { stageNames } from "../../model/names.ts";
import { saveModel } from "../../state/files.ts";
import { saveOneFile } from "../../state/oneFile.ts";
import { described, modelError } from "../../state/validation.ts";
import { CopyButton } from "../../ui/CopyButton.tsx";
import { Dialog, showDialog } from "../../ui/Dialog.tsx";
import { download } from "../../ui/download.ts";
import { matrixTable } from "../../ui/matrixTable.ts";
import { TableExports } from "../../ui/Table.tsx";
import { Way } from "../../ui/Way.tsx";
import { place } from "../views/index.ts";
import { EmbedDialog } from "./EmbedDialog.tsx";

const LONG_LINK = 8000;

export function ShareDialog({ model }: { model: Model }) {
  const [packed, setPacked] = useState("");
  useEffect(() => void packModel(model).then(setPacked), [model]);
  const link = `${location.href.split(/[?#]/)[0]}#model=${packed}&view=${place()}`;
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
      <Way title="App and model" hint="One file to email. It opens in a browser with no network, showing this model.">
        <button type="button" onClick={() => saveOneFile(model)}>
          Save a copy with my model
        </button>
      </Way>
      <Way title="Web page" hint="Show this model on your own site, with sliders for visitors.">
        <button
          type="button"
          disabled={!packed}
          onClick={() => showDialog(<EmbedDialog model={model} packed={packed} />)}
        >
          Embed
        </button>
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
