import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Fold } from "../ui/controls.tsx";
import { Table } from "../ui/Table.tsx";
import type { Chart, Key } from "./chart.ts";

function Swatch({ color, shape, dash, width = 2.5 }: Key) {
  return (
    <svg width="26" height="12" aria-hidden="true">
      {shape === "line" && (
        <line x1="0" x2="26" y1="6" y2="6" stroke={color} stroke-width={width} stroke-dasharray={dash} />
      )}
      {shape === "area" && <rect width="26" height="12" rx="2" fill={color} />}
      {shape === "diamond" && <path d="M13 0l6 6-6 6-6-6z" fill={color} />}
      {shape === "dot" && <circle cx="13" cy="6" r="5" fill={color} />}
    </svg>
  );
}

const ChartTable = ({ chart }: { chart: Chart }) => <Table title={`Data: ${chart.title}`} data={chart.table()} />;

/** A chart at the width of its container, with its legend and its data. */
export function Figure({ chart }: { chart: Chart }) {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);

  useLayoutEffect(() => {
    const element = holder.current;
    if (!element) return;
    setWidth(element.clientWidth);
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = holder.current;
    if (!element || width === 0) return;
    const svg = chart.draw(width);
    svg.setAttribute("aria-hidden", "true");
    element.replaceChildren(svg);
    if (Number(svg.getAttribute("width")) > width) element.tabIndex = 0;
    else element.removeAttribute("tabindex");
  }, [chart, width]);

  return (
    <figure>
      <figcaption>
        <h3>{chart.title}</h3>
        {chart.caption && <p>{chart.caption}</p>}
      </figcaption>
      {chart.legend && (
        <ul class="legend">
          {chart.legend.map((key) => (
            <li key={key.label}>
              <Swatch {...key} />
              {key.label}
            </li>
          ))}
        </ul>
      )}
      <div class="chart" role="img" aria-label={`Chart: ${chart.title}. Its data follow as a table.`} ref={holder} />
      <Fold summary="Data">
        <ChartTable chart={chart} />
      </Fold>
    </figure>
  );
}
