import type { Action, Model } from "../../engine/types.gen.ts";
import { capFor, changeAction, removeAction } from "../../model/actionEdits.ts";
import { stepsUsing } from "../../model/record.ts";
import { edit } from "../../state/document.ts";
import { RemoveButton } from "../../ui/controls.tsx";
import { closeDialog, Dialog, showDialog } from "../../ui/Dialog.tsx";
import { duration } from "../../ui/format.ts";
import { Way } from "../../ui/Way.tsx";

interface Props {
  model: Model;
  index: number;
  action: Action;
}

function RecordedActionDialog({ model, index, action }: Props) {
  function apply(change: (model: Model) => Model) {
    edit(change);
    closeDialog();
  }
  return (
    <Dialog title={`“${action.name}” is in the record`}>
      <p>
        It was used in {duration(stepsUsing(model, action.name).length, model)} of the record, and the counts since are
        judged with what it did.
      </p>
      <Way title="It was done, and will not be again" hint="The record stays whole, and its limit becomes 0.">
        <button
          type="button"
          class="primary"
          onClick={() => apply((m) => changeAction(m, index, { maxSpend: capFor(action, 0) }))}
        >
          Buy no more of it
        </button>
      </Way>
      <Way title="It was never done" hint="The counts stay in the record, and so do the other actions.">
        <button type="button" onClick={() => apply((m) => removeAction(m, index))}>
          Remove it from the record too
        </button>
      </Way>
    </Dialog>
  );
}

/** Removing an action that has been used would rewrite the past, so that is asked about. */
export function RemoveAction(props: Props) {
  const { model, index, action } = props;
  function remove() {
    if (stepsUsing(model, action.name).length > 0) showDialog(<RecordedActionDialog {...props} />);
    else edit((m) => removeAction(m, index));
  }
  return <RemoveButton label={`Remove ${action.name}`} onClick={remove} />;
}
