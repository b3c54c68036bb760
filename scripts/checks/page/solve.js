import { sampleMoments } from "@mvsk/moments";
import { optimize, tilt } from "@mvsk/portfolio";
import { createClarabel } from "@mvsk/solver-clarabel";

export async function solve(returns) {
  const model = sampleMoments(returns);
  const solver = await createClarabel();
  return [
    optimize(model, { constraints: { maxWeight: 0.25 } }),
    tilt(model),
    optimize(model, { method: "q-mvsk", solver }),
    tilt(model, { method: "q-mvskt", solver }),
  ];
}
