import { useState } from "preact/hooks";
import { viewId } from "../app/panes.ts";
import type { Model } from "../engine/types.gen.ts";
import { CopyButton } from "../export/CopyButton.tsx";
import { escapeMarkup } from "../export/download.ts";
import { Field, Notice, Segmented } from "../ui/controls.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { place, views } from "../views/index.ts";
import { slider, sliderNames } from "./Sliders.tsx";

/** Stands for the site's address in a snippet written from a file, which no other page could load. */
const PLACEHOLDER = "https://example.org/lambda-ledger/";

function Checks({
  legend,
  options,
  chosen,
  onChange,
}: {
  legend: string;
  options: (readonly [string, string])[];
  chosen: string[];
  onChange(chosen: string[]): void;
}) {
  const toggle = (id: string) =>
    options.map(([other]) => other).filter((other) => chosen.includes(other) !== (other === id));
  return (
    <fieldset class="bare">
      <legend class="hint">{legend}</legend>
      <div class="checks">
        {options.map(([id, text]) => (
          <label key={id}>
            <input type="checkbox" checked={chosen.includes(id)} onChange={() => onChange(toggle(id))} />
            {text}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

/** Writes the HTML that puts this model in another page. */
export function EmbedDialog({ model, packed }: { model: Model; packed: string }) {
  const [shown, setShown] = useState(views.map(({ id }) => id).filter((id) => id === "growth" || id === viewId.value));
  const [sliders, setSliders] = useState(sliderNames(model).slice(0, 4));
  const [access, setAccess] = useState<"locked" | "open">("locked");
  const [theme, setTheme] = useState<"auto" | "light" | "dark">("light");
  const [form, setForm] = useState<"element" | "frame">("element");
  const isOnWeb = location.protocol.startsWith("http");
  const address = (file: string) => new URL(file, isOnWeb ? location.href : PLACEHOLDER).href;
  const title = escapeMarkup(model.name || "Population model");
  const options = Object.entries({
    views: shown.join(","),
    view: shown.includes(viewId.value) ? place() : (shown[0] ?? ""),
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
      <Checks
        legend="Views to show"
        options={views.map(({ id, title: text }) => [id, text])}
        chosen={shown}
        onChange={(next) => (next.length > 0 ? setShown(next) : setShown([...shown]))}
      />
      <div class="fields">
        <Field caption="Visitors may change">
          <Segmented
            label="Visitors may change"
            value={access}
            options={[
              ["locked", "Chosen sliders"],
              ["open", "Everything"],
            ]}
            onChange={(next) => setAccess(next)}
          />
        </Field>
        <Field caption="Theme">
          <Segmented
            label="Theme"
            value={theme}
            options={[
              ["light", "Light"],
              ["dark", "Dark"],
              ["auto", "Visitor's"],
            ]}
            onChange={(next) => setTheme(next)}
          />
        </Field>
        <Field caption="Form">
          <Segmented
            label="Form"
            value={form}
            options={[
              ["element", "Sizes itself"],
              ["frame", "Plain iframe"],
            ]}
            onChange={(next) => setForm(next)}
          />
        </Field>
      </div>
      {access === "locked" && (
        <Checks
          legend="Sliders"
          options={sliderNames(model).map((name) => [name, slider(model, name).label])}
          chosen={sliders}
          onChange={setSliders}
        />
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
