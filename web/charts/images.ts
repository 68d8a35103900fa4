/** A chart as a file that stands alone: with its title and legend, in the light theme, and with plain colours. */
import { CHARACTER_WIDTH, type Chart, ink, type Key, paper, swatch } from "./chart.ts";
import { svgElement } from "./svg.ts";

const WIDTH = 760;
const PADDING = 16;

function legend(keys: Key[], top: number, width: number): { elements: Element[]; bottom: number } {
  let [x, y] = [0, top];
  const elements = keys.map((key) => {
    const length = 50 + key.label.length * CHARACTER_WIDTH;
    if (x > 0 && x + length > width) [x, y] = [0, y + 20];
    x += length;
    return svgElement(
      "g",
      { transform: `translate(${x - length},${y})` },
      swatch(key),
      svgElement("text", { x: 32, y: 10 }, key.label),
    );
  });
  return { elements, bottom: keys.length > 0 ? y + 22 : top };
}

/** Other programs know neither CSS variables nor color(). */
function resolveColours(root: Element): void {
  for (const element of [root, ...root.querySelectorAll("*")]) {
    for (const property of ["fill", "stroke"]) {
      if (!/var\(|currentColor/.test(element.getAttribute(property) ?? "")) continue;
      const colour = getComputedStyle(element).getPropertyValue(property);
      const [red = 0, green = 0, blue = 0, alpha] = (colour.match(/\d*\.?\d+(e-\d+)?/g) ?? []).map(Number);
      const scale = colour.startsWith("color(") ? 255 : 1;
      element.setAttribute(property, `rgb(${[red, green, blue].map((channel) => Math.round(channel * scale))})`);
      if (alpha !== undefined) element.setAttribute(`${property}-opacity`, String(alpha));
    }
  }
}

function compose(chart: Chart): { text: string; width: number; height: number } {
  const drawing = chart.draw(WIDTH);
  const inner = Math.max(WIDTH, Number(drawing.getAttribute("width")));
  const { elements, bottom } = legend(chart.legend ?? [], 28, inner);
  const [width, height] = [
    inner + 2 * PADDING,
    Math.ceil(bottom + Number(drawing.getAttribute("height")) + 2 * PADDING),
  ];
  drawing.setAttribute("y", String(bottom));
  const root = svgElement(
    "svg",
    {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": "system-ui, sans-serif",
      "font-size": 12,
      fill: ink,
    },
    svgElement("rect", { width, height, fill: paper }),
    svgElement(
      "g",
      { transform: `translate(${PADDING},${PADDING})` },
      svgElement("text", { y: 14, "font-size": 16, "font-weight": 600 }, chart.title),
      ...elements,
      drawing,
    ),
  );
  const stage = document.body.appendChild(
    Object.assign(document.createElement("div"), { className: "light", hidden: true }),
  );
  resolveColours(stage.appendChild(root));
  stage.remove();
  // XML allows no control characters, which a pasted name may hold.
  return { text: new XMLSerializer().serializeToString(root).replace(/\p{Cc}/gu, " "), width, height };
}

export const chartSvg = (chart: Chart): string => compose(chart).text;

export async function chartPng(chart: Chart): Promise<Blob> {
  const { text, width, height } = compose(chart);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text.toWellFormed())}`;
  await image.decode();
  const canvas = new OffscreenCanvas(2 * width, 2 * height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
