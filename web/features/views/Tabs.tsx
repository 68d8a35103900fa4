import { useEffect, useRef } from "preact/hooks";
import { viewId } from "../../state/panes.ts";
import type { View } from "./catalogue.ts";

function moveBetweenTabs(event: KeyboardEvent, views: View[], index: number) {
  const moves: Record<string, number> = {
    ArrowLeft: index - 1,
    ArrowRight: (index + 1) % views.length,
    Home: 0,
    End: -1,
  };
  const next = views.at(moves[event.key] ?? views.length);
  if (!next) return;
  event.preventDefault();
  viewId.value = next.id;
  document.getElementById(`tab-${next.id}`)?.focus();
}

/** The views, grouped by the job that they serve. */
export function Tabs({ views, shown }: { views: View[]; shown: View }) {
  const strip = useRef<HTMLDivElement>(null);
  // Only the strip is scrolled: scrollIntoView would move a host's page too.
  useEffect(() => {
    const [tab, element] = [document.getElementById(`tab-${shown.id}`), strip.current];
    if (!tab || !element) return;
    // It reports at once, and again when a phone is turned or the answers are shown.
    const observer = new ResizeObserver(() => {
      element.scrollLeft = tab.offsetLeft - (element.clientWidth - tab.offsetWidth) / 2;
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [shown]);
  const jobs = [...new Set(views.map(({ job }) => job))];
  return (
    <div class="tabs" role="tablist" aria-label="Views" ref={strip}>
      {jobs.map((job) => (
        <div key={job} class="job" role="presentation">
          <span id={`job-${job}`} aria-hidden="true" hidden={jobs.length === 1}>
            {job}
          </span>
          {views.map(
            (view, index) =>
              view.job === job && (
                <button
                  key={view.id}
                  id={`tab-${view.id}`}
                  type="button"
                  role="tab"
                  aria-selected={view === shown}
                  aria-describedby={`job-${job}`}
                  tabIndex={view === shown ? 0 : -1}
                  onClick={() => {
                    viewId.value = view.id;
                  }}
                  onKeyDown={(event) => moveBetweenTabs(event, views, index)}
                >
                  {view.title}
                </button>
              ),
          )}
        </div>
      ))}
    </div>
  );
}
