import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Fold } from "../ui/controls.tsx";
import { download } from "../ui/download.ts";
import { Table } from "../ui/Table.tsx";
import { explainer } from "../ui/Term.tsx";
import { type Chart, swatch } from "./chart.ts";
import { chartPng, chartSvg } from "./images.ts";

const ChartTable = ({ chart }: { chart: Chart }) => <Table title={`Data: ${chart.title}`} data={chart.table()} />;

/** A chart at the width of its container, with its legend and its data. At a fixed width it is for print, and has no buttons. */
export function Figure({ chart, fixedWidth }: { chart: Chart; fixedWidth?: number }) {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(fixedWidth ?? 0);

  useLayoutEffect(() => {
    const element = holder.current;
    if (!element || fixedWidth) return;
    setWidth(element.clientWidth);
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = holder.current;
    if (!element || width === 0) return;
    const paint = () => {
      const svg = chart.draw(width);
      svg.setAttribute("aria-hidden", "true");
      element.replaceChildren(svg);
      if (Number(svg.getAttribute("width")) > width) element.tabIndex = 0;
      else element.removeAttribute("tabindex");
    };
    if (!element.hasChildNodes()) return paint();
    // Each redraw is a task of its own, so that a view of many charts does not hold up a slider.
    const timer = setTimeout(paint);
    return () => clearTimeout(timer);
  }, [chart, width]);

  const explain = fixedWidth ? String : explainer();
  return (
    <figure>
      <figcaption>
        <h3>{explain(chart.title)}</h3>
        {chart.caption && <p>{explain(chart.caption)}</p>}
      </figcaption>
      {chart.legend && (
        <ul class="legend">
          {chart.legend.map((key) => (
            <li key={key.label}>
              <svg width="26" height="12" aria-hidden="true" ref={(element) => element?.replaceChildren(swatch(key))} />
              {key.label}
            </li>
          ))}
        </ul>
      )}
      <div class="chart" role="img" aria-label={`Chart: ${chart.title}. Its data follow as a table.`} ref={holder} />
      {fixedWidth ? (
        // Written out in full, so that it still unfolds in a saved brief, which has no script.
        <details class="fold">
          <summary>Data</summary>
          <Table plain title={`Data: ${chart.title}`} data={chart.table()} />
        </details>
      ) : (
        <div class="beneath">
          <Fold summary="Data">
            <ChartTable chart={chart} />
          </Fold>
          <div class="exports">
            <button
              type="button"
              class="link"
              aria-label={`SVG: ${chart.title}`}
              onClick={() => download(chart.title, "svg", chartSvg(chart), "image/svg+xml")}
            >
              SVG
            </button>
            <button
              type="button"
              class="link"
              aria-label={`PNG: ${chart.title}`}
              onClick={async () => download(chart.title, "png", await chartPng(chart), "image/png")}
            >
              PNG
            </button>
          </div>
        </div>
      )}
    </figure>
  );
}
