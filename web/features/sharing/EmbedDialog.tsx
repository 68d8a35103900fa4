import { useState } from "preact/hooks";
import type { Model } from "../../engine/types.gen.ts";
import { sliderLabel, sliderNames } from "../../model/names.ts";
import { basis, viewId } from "../../state/panes.ts";
import { CopyButton } from "../../ui/CopyButton.tsx";
import { Checks, Notice, SegmentedField } from "../../ui/controls.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { escapeMarkup } from "../../ui/download.ts";
import { place, views } from "../views/index.ts";

/** Stands for the site's address in a snippet written from a file, which no other page could load. */
const PLACEHOLDER = "https://example.org/lambda-ledger/";

/** Adds or removes one name, keeping the order of all. */
const toggled = (all: string[], chosen: string[], name: string) =>
  all.filter((other) => chosen.includes(other) !== (other === name));

/** Writes the HTML that puts this model in another page. */
export function EmbedDialog({ model, packed }: { model: Model; packed: string }) {
  const [viewIds, names] = [views.map(({ id }) => id), sliderNames(model)];
  const [shown, setShown] = useState(viewIds.filter((id) => id === viewId.value));
  const [sliders, setSliders] = useState(
    viewId.value === "decision" && names.includes("budget") ? ["budget"] : names.slice(0, 4),
  );
  const [access, setAccess] = useState<"locked" | "open">("locked");
  const [theme, setTheme] = useState<"auto" | "light" | "dark">("light");
  const [form, setForm] = useState<"element" | "frame">("element");
  const isOnWeb = location.protocol.startsWith("http");
  const address = (file: string) => new URL(file, isOnWeb ? location.href : PLACEHOLDER).href;
  const title = escapeMarkup(model.name || "Population model");
  const options = Object.entries({
    views: shown.map((id) => place(id, [basis.value])).join(","),
    view: shown.includes(viewId.value) ? place() : place(shown[0], [basis.value]),
    theme,
    ...(access === "locked" && { locked: "", sliders: sliders.join(",") }),
    model: packed,
  });
  const snippet =
    form === "element"
      ? `<script src="${escapeMarkup(address("embed.js"))}" defer></script>\n<lambda-ledger title="${title}" ${options.map(([name, value]) => `${name}="${escapeMarkup(value)}"`).join(" ")}></lambda-ledger>`
      : `<iframe title="${title}" width="100%" height="800" src="${escapeMarkup(`${address("index.html")}#${new URLSearchParams(options)}`)}"></iframe>`;
  return (
    <Dialog title="Embed in a web page">
      <fieldset class="bare">
        <legend class="hint">Views to show</legend>
        <Checks
          options={views.map(({ id, title: text }) => [id, text])}
          chosen={shown}
          keepOne
          onToggle={(id) => setShown(toggled(viewIds, shown, id))}
        />
      </fieldset>
      <div class="fields">
        <SegmentedField
          label="Visitors may change"
          value={access}
          options={[
            ["locked", "Chosen sliders"],
            ["open", "Everything"],
          ]}
          onChange={(next) => setAccess(next)}
        />
        <SegmentedField
          label="Theme"
          value={theme}
          options={[
            ["light", "Light"],
            ["dark", "Dark"],
            ["auto", "Visitor's"],
          ]}
          onChange={(next) => setTheme(next)}
        />
        <SegmentedField
          label="Form"
          value={form}
          options={[
            ["element", "Sizes itself"],
            ["frame", "Plain iframe"],
          ]}
          onChange={(next) => setForm(next)}
        />
      </div>
      {access === "locked" && (
        <fieldset class="bare">
          <legend class="hint">Sliders</legend>
          <Checks
            options={names.map((name) => [name, sliderLabel(model, name)])}
            chosen={sliders}
            onToggle={(name) => setSliders(toggled(names, sliders, name))}
          />
        </fieldset>
      )}
      {!isOnWeb && (
        <Notice kind="caution">
          Replace {PLACEHOLDER} with the address where your organisation hosts Lambda Ledger.
        </Notice>
      )}
      <textarea
        aria-label="HTML to paste"
        readOnly
        rows={5}
        value={snippet}
        onFocus={(event) => event.currentTarget.select()}
      />
      <p class="hint">The snippet holds the whole model, with its prices. Anyone who can see the page can read it.</p>
      <footer>
        <CopyButton label="Copy" subject="the HTML" text={() => snippet} />
      </footer>
    </Dialog>
  );
}
