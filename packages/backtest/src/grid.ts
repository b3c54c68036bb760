import { InputError } from "@mvsk/linalg";
import { isRecord } from "./check.ts";
import type { BacktestJob } from "./options.ts";

const MAX_JOBS = 10_000;

/**
 * A job for each combination of the settings, named after them. A key is a path into the job, such as
 * "options.constraints.maxWeight", and the last one varies fastest. All jobs begin after the longest window.
 */
export function grid(job: BacktestJob, settings: Readonly<Record<string, readonly unknown[]>>): BacktestJob[] {
  if (!isRecord(job) || !isRecord(settings)) throw new InputError("grid takes a job and its settings, as objects.");
  let cells = [{ job, labels: job.name === undefined ? [] : [job.name] }];
  for (const [path, values] of Object.entries(settings)) {
    if (!Array.isArray(values) || values.length === 0) {
      throw new InputError(`The setting ${path} must be a list of at least one value.`);
    }
    if (cells.length * values.length > MAX_JOBS) {
      throw new InputError(`The settings make more than ${MAX_JOBS} jobs. Give fewer values.`);
    }
    cells = cells.flatMap((cell) =>
      values.map((value) => ({
        job: withValue(cell.job, path.split("."), value) as BacktestJob,
        labels: [...cell.labels, `${path.replace(/^options\.(constraints\.)?/, "")}=${label(value)}`],
      })),
    );
  }
  // A window that is no number is refused under its own name when the job runs.
  const longest = Math.max(2, ...cells.map((cell) => cell.job.window).filter(Number.isInteger));
  return cells.map(({ job, labels }) => ({
    ...job,
    warmup: job.warmup ?? longest,
    ...(labels.length > 0 && { name: labels.join(", ") }),
  }));
}

function label(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

function withValue(parent: unknown, [key, ...deeper]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (parent !== undefined && !isRecord(parent)) {
    throw new InputError(`A setting names ${key} inside ${label(parent)}, which is no object. Vary the whole value.`);
  }
  return { ...parent, [key]: withValue(parent && Object.hasOwn(parent, key) ? parent[key] : undefined, deeper, value) };
}
