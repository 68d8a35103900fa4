/** What views say when the model lacks something. */

import { startAction } from "../../../state/commands.ts";
import { reveal } from "../../../state/panes.ts";
import { showDialog } from "../../../ui/Dialog.tsx";
import { Lacking } from "../../answer/index.ts";
import { BuilderDialog } from "../../builder/index.ts";

export function NeedsMatrix() {
  return (
    <>
      <Lacking offer="Go to the matrix" onAccept={() => reveal(".matrix td input")}>
        The matrix is empty. Type its numbers, or copy them from a spreadsheet and paste into the first cell. Each
        column is a stage now, and each row a stage one step later.
      </Lacking>
      <Lacking offer="Build it from rates" onAccept={() => showDialog(<BuilderDialog />)}>
        If you have survival, fecundity and how long each stage lasts, but no matrix, it can be written for you.
      </Lacking>
    </>
  );
}

export function NeedsCounts() {
  return (
    <Lacking offer="Enter the counts" onAccept={() => reveal(".counts :is(input, summary)")}>
      Looking ahead starts from today's count in each stage, and the model has none.
    </Lacking>
  );
}

export function NeedsActions() {
  return (
    <Lacking offer="Add an action" onAccept={startAction}>
      This view compares actions, and the model has none. An action is something that money buys, such as “raises adult
      survival by 5% for $20,000”.
    </Lacking>
  );
}

export function NeedsTwoActions() {
  return (
    <Lacking offer="Add an action" onAccept={startAction}>
      This part compares two actions that change rates, and the model has fewer.
    </Lacking>
  );
}

export function NeedsPrice({ name }: { name: string }) {
  return (
    <Lacking offer="Enter its price" onAccept={() => reveal(".unpriced input")}>
      What does “{name}” cost? The answers wait for its price, and a rough one will do.
    </Lacking>
  );
}
