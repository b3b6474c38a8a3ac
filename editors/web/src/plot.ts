import { svg } from "./dom";
import type { Elements } from "./protocol";

const [WIDTH, HEIGHT] = [400, 160];
const [LEFT, RIGHT, TOP, BOTTOM] = [56, WIDTH - 12, 10, HEIGHT - 24];

function label(value: number): string {
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= 0.01 && size < 1e6);
  return isPlain ? String(Number(value.toFixed(2))) : value.toExponential(1);
}

/** Empty if no element is a number. */
export function plot({ rows, difference }: Elements): SVGElement[] {
  const series = rows.map(({ cells }) =>
    cells.flatMap(({ number }, index) => (number === null ? [] : [{ index, number }])),
  );
  const numbers = series.flat().map(({ number }) => number);
  if (numbers.length === 0) return [];
  const last = Math.max(...rows.map(({ cells }) => cells.length - 1));
  const [low, high] = [Math.min(0, ...numbers), Math.max(0, ...numbers)];
  const x = (index: number) => LEFT + 8 + ((RIGHT - LEFT - 8) * index) / last;
  // Halves, since the whole range may be beyond the largest number.
  const y = (number: number) =>
    BOTTOM - (BOTTOM - TOP) * ((number / 2 - low / 2) / (high / 2 - low / 2 || 1));

  const levels = [low, high, 0].filter(
    (level, index, all) => !all.slice(0, index).some((other) => Math.abs(y(other) - y(level)) < 12),
  );
  const axes = levels.flatMap((level) => [
    svg("line", { class: "grid", x1: LEFT, x2: RIGHT, y1: y(level), y2: y(level) }),
    svg("text", { x: LEFT - 6, y: y(level) + 4, "text-anchor": "end" }, [label(level)]),
  ]);
  const indices = Array.from({ length: last + 1 }, (_, index) => index)
    .filter((index) => index % Math.ceil(last / 8) === 0)
    .map((index) =>
      svg("text", { x: x(index), y: HEIGHT - 4, "text-anchor": "middle" }, [String(index)]),
    );
  const band =
    difference === null
      ? []
      : [
          svg("rect", {
            class: "differs",
            x: x(difference) - 9,
            y: 0,
            width: 18,
            height: BOTTOM + 8,
            rx: 4,
          }),
        ];
  const curves = series.map((points, row) =>
    svg("g", { class: `row-${row}` }, [
      svg("polyline", {
        points: points.map(({ index, number }) => `${x(index)},${y(number)}`).join(" "),
      }),
      ...points.map(({ index, number }) =>
        row === 0
          ? svg("circle", { cx: x(index), cy: y(number), r: 3 })
          : svg("path", { d: `M${x(index)},${y(number) - 6} l6,6 l-6,6 l-6,-6 z` }),
      ),
    ]),
  );
  const attributes = {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "img",
    "aria-label": "A plot of the table",
  };
  return [svg("svg", attributes, [...band, ...axes, ...indices, ...curves])];
}
