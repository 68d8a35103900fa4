import { type ComponentChildren, Fragment } from "preact";
import { sectionId } from "../../../state/panes.ts";

interface Finding {
  id: string;
  title: string;
  body: ComponentChildren;
}

/** Findings that share one part and its settings. The one that a link names comes first. */
export function Joined({ findings }: { findings: Finding[] }) {
  const named = ({ id }: Finding) => Number(id === sectionId.value);
  const [first, ...others] = findings.toSorted((p, q) => named(q) - named(p));
  return (
    <>
      <Fragment key={first?.id}>{first?.body}</Fragment>
      {others.map(({ id, title, body }) => (
        <section key={id} class="joined" aria-label={title}>
          <h3>{title}</h3>
          {body}
        </section>
      ))}
    </>
  );
}
