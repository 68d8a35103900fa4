import { useRef, useState } from "preact/hooks";
import { examples } from "../../model/examples/index.ts";
import { showExample } from "../../state/examples.ts";

/**
 * On a closed list, browsers take an arrow key or a letter as a choice, which here would replace the model. So arrows
 * drop the list down. Where a script cannot do that, as in WebKit, they step through the names, and Enter opens one.
 */
export function ExampleList({ onChoose }: { onChoose(): void }) {
  const [shown, setShown] = useState("");
  const isStepping = useRef(false);

  /** The change that a key makes comes before any timer. */
  function step() {
    isStepping.current = true;
    setTimeout(() => {
      isStepping.current = false;
    });
  }

  function choose(select: HTMLSelectElement) {
    const example = examples[Number(select.value)];
    select.value = "";
    setShown("");
    onChoose();
    if (example) showExample(example);
  }

  function press(event: KeyboardEvent & { currentTarget: HTMLSelectElement }) {
    const { key, currentTarget: select } = event;
    if (key === "Enter" && select.value) {
      event.preventDefault();
      choose(select);
    } else if (/^(Arrow|Page|Home|End)/.test(key)) {
      try {
        select.showPicker();
        event.preventDefault();
      } catch {
        step();
      }
    }
  }

  return (
    <select
      aria-label="Open an example"
      value={shown}
      onKeyDown={press}
      onKeyPress={step}
      onBlur={() => setShown("")}
      onChange={({ currentTarget: select }) => (isStepping.current ? setShown(select.value) : choose(select))}
    >
      <option value="" hidden>
        Examples
      </option>
      {examples.map(({ name }, i) => (
        <option key={name} value={i}>
          {name}
        </option>
      ))}
    </select>
  );
}
