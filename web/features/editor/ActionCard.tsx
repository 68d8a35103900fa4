import { useRef } from "preact/hooks";
import type { Action, Model } from "../../engine/types.gen.ts";
import { capFor, changeAction, lacksPrice, renameAction, repriced, unitLimit } from "../../model/actionEdits.ts";
import { actionKind, onlyMovesAnimals } from "../../model/actionKinds.ts";
import { verbOf } from "../../model/purchases.ts";
import { takesHeads, withEffects } from "../../model/scarcity.ts";
import { edit } from "../../state/document.ts";
import { described, errorAt, modelError } from "../../state/validation.ts";
import { ErrorNotice, Fold } from "../../ui/controls.tsx";
import { list } from "../../ui/format.ts";
import { ActionDetails } from "./ActionDetails.tsx";
import { ActionPrice } from "./ActionPrice.tsx";
import { ActionTerms, showsUpkeep } from "./ActionTerms.tsx";
import { kindsOf } from "./AddAction.tsx";
import { Coverage } from "./Coverage.tsx";
import type { CardProps } from "./card.ts";
import { EffectRow } from "./EffectRow.tsx";
import { IncomeField } from "./IncomeField.tsx";
import { RemoveAction } from "./RemoveAction.tsx";
import { RisingPrice } from "./RisingPrice.tsx";
import { ShareOfDeaths } from "./ShareOfDeaths.tsx";

/** A cap in money says nothing of units while the price is empty, or is 0 on the way to 0.5. So the card remembers them. */
function useCard(model: Model, index: number, action: Action): CardProps {
  const limit = useRef<number>(undefined);
  limit.current = action.maxSpend === undefined ? undefined : (unitLimit(action) ?? limit.current ?? 1);
  const write = (fields: Partial<Action>) =>
    edit((m) => changeAction(m, index, fields), `action.${index}.${Object.keys(fields)}`);
  return {
    model,
    action,
    limit: limit.current,
    setLimit(units) {
      limit.current = units;
      write(units === undefined ? { maxSpend: undefined, every: undefined } : { maxSpend: capFor(action, units) });
    },
    change(fields) {
      if ("cost" in fields || "setupCost" in fields) write(repriced(action, fields, limit.current));
      else write(fields.effects ? withEffects(model, action, fields.effects) : fields);
    },
  };
}

/** An action as a sentence with blanks: its price, what that buys, and on what terms. */
export function ActionCard({ model, index, action }: { model: Model; index: number; action: Action }) {
  const { name, effects, covers } = action;
  const card = useCard(model, index, action);
  const isPriced = !lacksPrice(action);
  const error = isPriced ? errorAt(`actions.${index}`) : undefined;
  const moves = modelError.value ? undefined : described.value?.result.moves[index];
  const folded = showsUpkeep(action) ? /\.(setupCost|delay|fade)$/ : /\.(setupCost|upkeep|delay|fade)$/;
  const guesses = model.parameters?.filter(({ guess }) => guess).map((rate) => `“${rate.label || rate.name}”`) ?? [];
  return (
    <fieldset class="action" aria-label={name || `Action ${index + 1}`}>
      <div class="inline">
        <input
          class="grow title"
          aria-label="Name of the action"
          value={name}
          onInput={({ currentTarget: { value } }) => edit((m) => renameAction(m, index, value), `action.${index}.name`)}
        />
        <span class="kind">{kindsOf(model)[actionKind(action)].title}</span>
        <RemoveAction model={model} index={index} action={action} />
      </div>
      <ActionPrice {...card} />
      {covers && <Coverage {...card} covers={covers} />}
      {effects.map((effect, e) => (
        <EffectRow
          key={e}
          model={model}
          effect={effect}
          move={moves?.[e]}
          onChange={(next) => card.change({ effects: effects.with(e, next) })}
          onRemove={effects.length > 1 ? () => card.change({ effects: effects.toSpliced(e, 1) }) : undefined}
        />
      ))}
      {(verbOf(action) === "remove" || action.income !== undefined) && <IncomeField {...card} />}
      {actionKind(action) === "save" && effects.length === 1 && <ShareOfDeaths {...card} />}
      {guesses.length > 0 && !onlyMovesAnimals(action) && (
        <p class="hint">What it achieves rests on the guess at {list(guesses)}.</p>
      )}
      {action.cost !== 0 && (effects.some(takesHeads) || action.scarcity) && (
        <RisingPrice {...card} prices={moves?.[effects.findIndex(takesHeads)]?.prices} />
      )}
      <ActionTerms {...card} />
      <ErrorNotice
        message={error && covers?.of === "" ? `The stage that “${name}” treated is gone. Choose another.` : error}
      />
      <Fold
        summary="Set-up, delay and more"
        open={effects.length === 0 || (!!error && folded.test(modelError.value?.path ?? ""))}
      >
        <ActionDetails {...card} />
      </Fold>
    </fieldset>
  );
}
