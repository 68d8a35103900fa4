/** What views say when the model lacks something. */
import { reveal } from "../app/panes.ts";
import { startAction } from "../editor/ActionsSection.tsx";
import { Lacking } from "./Answer.tsx";

export function NeedsMatrix() {
  return (
    <Lacking offer="Go to the matrix" onAccept={() => reveal(".matrix td input")}>
      The matrix is empty. Type its numbers, or copy them from a spreadsheet and paste into the first cell. Each column
      is a stage now, and each row a stage one step later.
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
      This part compares two actions, and the model has only one.
    </Lacking>
  );
}
