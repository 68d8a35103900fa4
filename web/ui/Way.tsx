import type { ComponentChildren } from "preact";

/** One row of a dialog: something to get, and its buttons. */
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
