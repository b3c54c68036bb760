import { dot, line, type Markish, type ScaleOptions } from "@observablehq/plot";
import { extent } from "../numbers.ts";
import { type Chart, NARROW, PENS } from "./figure.ts";

/** A y of NaN breaks the line. */
export type Point = readonly [x: number, y: number];

export interface Series {
  readonly name: string;
  readonly points: readonly Point[];
}

export interface LineOptions {
  readonly x: ScaleOptions;
  readonly y: ScaleOptions;
  readonly dots?: boolean;
  readonly curve?: "step-after";
  readonly height?: number;
  readonly marginLeft?: number;
  /** Drawn beneath the lines. */
  readonly marks?: Markish;
  /** A point of `marks` that the axes must reach. */
  readonly also?: Point;
}

/** A line keeps two points in each of so many stretches: about one for each pixel. */
const STRETCHES = 400;
/** More dots than this run together. */
const MAX_DOTS = 60;
/** An axis spans at least this share of its values, so that rounding errors are not drawn as a trend. */
const LEAST_SPAN = 0.01;

/** The first series is drawn on top. */
export function lines(series: readonly Series[], options: LineOptions): Chart {
  const { dots, curve, marks, height, marginLeft = 52 } = options;
  const drawn = series.map(({ name, points }, k) => ({ name, points: thinned(points), pen: PENS[k % PENS.length] }));
  const all = [...drawn.flatMap(({ points }) => points), ...(options.also ? [options.also] : [])];
  return {
    legend: series.length > 1 ? drawn : [],
    at: (width) => ({
      height: height ?? (width > NARROW ? 290 : 230),
      marginLeft,
      ...(options.x.label ? {} : { marginBottom: 34 }),
      x: horizontal({ ...leastDomain(all, 0, options.x), ...options.x }, width),
      y: {
        grid: true,
        ticks: 5,
        tickSize: 0,
        label: null,
        nice: options.y.type !== "log",
        ...leastDomain(all, 1, options.y),
        ...options.y,
      },
      marks: [
        marks,
        drawn.toReversed().map(({ points, pen }) => [
          line(points, {
            stroke: pen.colour,
            strokeWidth: pen.dash ? 1.4 : 1.8,
            strokeDasharray: pen.dash,
            strokeLinecap: "butt",
            curve,
          }),
          dots && points.length <= MAX_DOTS
            ? dot(points, { r: pen.dash ? 3.2 : 2.4, [pen.dash ? "stroke" : "fill"]: pen.colour })
            : null,
        ]),
      ],
    }),
  };
}

function leastDomain(points: readonly Point[], axis: 0 | 1, { type }: ScaleOptions): ScaleOptions {
  const [low, high] = extent(points.map((point) => point[axis]));
  const margin = LEAST_SPAN * (Math.abs(high) || 1);
  const flat = type !== "utc" && low <= high && high - low < LEAST_SPAN * Math.max(Math.abs(high), Number.EPSILON);
  return flat ? { domain: [low - margin, high + margin] } : {};
}

export function horizontal(scale: ScaleOptions, width: number): ScaleOptions {
  return {
    ticks: width > NARROW ? 8 : 4,
    label: null,
    labelAnchor: "center",
    labelArrow: "none",
    labelOffset: 36,
    ...scale,
  };
}

/** Keeps both ends, and the lowest and highest point of each stretch, so that no crash is smoothed away. */
export function thinned(points: readonly Point[]): readonly Point[] {
  const size = Math.ceil(points.length / STRETCHES);
  if (size <= 2) return points;
  const kept = new Set([0, points.length - 1]);
  for (let start = 0; start < points.length; start += size) {
    let [low, high] = [start, start];
    for (let i = start; i < Math.min(start + size, points.length); i++) {
      if (points[i][1] < points[low][1]) low = i;
      if (points[i][1] > points[high][1]) high = i;
    }
    kept.add(low).add(high);
  }
  return points.filter((_, i) => kept.has(i));
}
