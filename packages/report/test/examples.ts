import { backtest, frontier } from "@mvsk/backtest";
import { sampleMoments } from "@mvsk/moments";
import { goal, optimize, tilt, wholeShares } from "@mvsk/portfolio";

export const AWKWARD_NAMES = [
  "</text></svg><script>document.title='ran'</script>",
  '"><img src="missing.png">',
  "</title></style><!-- &amp; $& ]]>",
  "__proto__",
  "Synthetic All-World High Dividend Yield Fund, Distributing",
  "合成ホールディングス・グループ株式会社普通株式",
  "صندوق اصطناعي للأسهم العالمية",
  "W".repeat(300),
];

/** Synthetic monthly returns, with a common factor and rare falls. */
export function synthetic(assets, periods = 96, seed = 1) {
  let state = seed;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const shock = () => uniform() + uniform() + uniform() - 1.5 - (uniform() < 0.04 ? 2 : -0.08);
  const returns = Array.from({ length: periods }, () => {
    const market = shock();
    return assets.map((_, i) => 0.006 + 0.02 * (i % 3) * market + 0.05 * shock());
  });
  const dates = returns.map((_, t) => new Date(Date.UTC(2001, t + 1, 0)).toISOString().slice(0, 10));
  return { assets, returns, dates, periodsPerYear: 12 };
}

export const named = (count) => Array.from({ length: count }, (_, i) => `Asset ${i + 1}`);
export const modelOf = ({ returns, assets }) => sampleMoments(returns, { assets });

/** The input of each kind of report. The second asset's data ends early, which makes the late rebalances fail. */
export function everyKind(assets) {
  const data = synthetic(assets);
  const model = modelOf(data);
  const [first, second] = assets;
  const constraints = {
    maxWeight: 1.05 / assets.length,
    groups: [{ name: first, assets: [first], max: 0.9 / assets.length }],
  };
  const ending = {
    ...data,
    returns: data.returns.map((row, t) => row.map((r, i) => (i === 1 && t > 70 ? Number.NaN : r))),
  };
  const job = { name: first, window: 36, every: 12, bootstrap: { samples: 100 } };
  const context = {
    data,
    title: first,
    notes: assets.slice(0, 9),
    command: second,
    options: { constraints },
    files: [{ name: first }],
  };
  const result = optimize(model, { constraints });
  const prices = assets.map(() => 1234.5);
  const orders = { ...wholeShares(result, { capital: 1e8, prices }), prices };
  const runs = [6, 12].map((every) => backtest(ending, { ...job, name: `${first}, every=${every}`, every }));
  const impossible = { maxWeight: 0.5, groups: [{ name: first, assets: [first], min: 0.6 }] };
  return {
    optimize: { ...context, kind: "optimize", result, holdings: "equal", orders },
    infeasible: { ...context, kind: "optimize", result: optimize(model, { constraints: impossible }) },
    tilt: { ...context, kind: "tilt", result: tilt(model), warnings: assets },
    goal: { ...context, kind: "goal", result: goal(model, { starts: 2, constraints: { leverage: 1.5 } }) },
    frontier: { ...context, kind: "frontier", result: frontier(model, { points: 5, periodsPerYear: 12 }) },
    "tilt frontier": { ...context, kind: "frontier", result: frontier(model, { problem: "tilt", points: 3 }) },
    backtest: { ...context, kind: "backtest", result: backtest(ending, { ...job, options: { constraints } }) },
    sweep: { ...context, kind: "sweep", result: runs },
  };
}
