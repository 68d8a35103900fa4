import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import { Figure } from "../../charts/Figure.tsx";
import { pastCountsChart } from "../../charts/pastCounts.ts";
import type { TrendResult } from "../../engine/types.gen.ts";
import type { Series } from "../../model/series.ts";
import { Notice } from "../../ui/controls.tsx";
import { seriesDoubt, seriesTrend } from "../findings/index.ts";

const CHART_HEIGHT = 230;

interface Props {
  series: Series;
  fit: Omit<TrendResult, "model" | "start">;
  /** The codes of warnings that the children give. */
  unsaid?: string[];
  chartFirst?: boolean;
  children?: ComponentChildren;
}

/** What a series says, in a sentence and a chart. */
export function SeriesFit({ series, fit, unsaid = [], chartFirst, children }: Props) {
  const chart = useMemo(() => pastCountsChart({ ...series, ...fit }, fit.next, CHART_HEIGHT), [fit]);
  return (
    <>
      {chartFirst && <Figure chart={chart} />}
      <p aria-live="polite">
        <strong>{seriesTrend(series.rows, fit)}</strong> {seriesDoubt(series.rows, fit)}
      </p>
      {fit.warnings.map(
        ({ code, message, severity, path }) =>
          /^(rows|model\.history)\b/.test(path) &&
          !unsaid.includes(code) && (
            <Notice key={message} kind={severity}>
              {message}
            </Notice>
          ),
      )}
      {children}
      {!chartFirst && <Figure chart={chart} />}
    </>
  );
}
