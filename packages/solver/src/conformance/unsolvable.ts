import type { Case } from "./case.ts";
import { program } from "./written.ts";

/** Programs that have no optimum. */
export function unsolvableCases(): Case[] {
  return [
    {
      name: "crossed bounds",
      program: program({ linear: [1, 1] }, [], [0, 2], 1),
      status: "infeasible",
    },
    {
      name: "a min above its max",
      program: program({ linear: [1, 1] }, [{ linear: [1, 1], min: 2, max: 1 }], 0),
      status: "infeasible",
    },
    {
      name: "a budget out of reach",
      program: program({ linear: [1, 2] }, [{ linear: [1, 1], min: 1, max: 1 }], 0, 0.4),
      status: "infeasible",
    },
    {
      name: "a budget just out of reach",
      program: program({ linear: [1, 2] }, [{ linear: [1, 1], min: 1, max: 1 }], 0, 0.49999),
      status: "infeasible",
    },
    {
      name: "equalities that disagree",
      program: program({ linear: [0, 0] }, [
        { linear: [1, 1], min: 1, max: 1 },
        { linear: [1, 1], min: 2, max: 2 },
      ]),
      status: "infeasible",
    },
    {
      name: "an empty row that cannot hold",
      program: program({ linear: [1, 1] }, [{ linear: [0, 0], max: -1 }], 0),
      status: "infeasible",
    },
    {
      name: "fixed variables that break a row",
      program: program({ linear: [1, 1] }, [{ linear: [1, 1], max: 1 }], 1, 1),
      status: "infeasible",
    },
    {
      name: "too little leverage",
      program: program({ linear: [1, 0] }, [
        { linear: [1, 1], min: 1 },
        { linear: [0, 0], weights: [1, 1], max: 0.9 },
      ]),
      status: "infeasible",
    },
    {
      name: "infeasible, though a ray descends",
      program: program({ linear: [0, -1] }, [
        { linear: [1, 0], min: 1 },
        { linear: [1, 0], max: 0 },
      ]),
      status: "infeasible",
    },
    {
      name: "rows that disagree",
      program: program(
        { linear: [0, 0], diagonal: [1, 1] },
        [
          { linear: [1, 1], min: 3 },
          { linear: [1, 2], max: 1 },
        ],
        0,
      ),
      status: "infeasible",
    },
    {
      name: "a disc that misses a row",
      program: program({ linear: [1, 0] }, [
        { linear: [0, 0], diagonal: [2, 2], max: 1 },
        { linear: [1, 1], min: 2 },
      ]),
      status: "infeasible",
    },
    {
      name: "a square below zero",
      program: program({ linear: [1, 0] }, [{ linear: [0, 0], diagonal: [1, 0], max: -1 }], -1, 1),
      status: "infeasible",
    },
    {
      name: "a free descent",
      program: program({ linear: [1, 0] }),
      status: "unbounded",
    },
    {
      name: "a ray along a row",
      program: program({ linear: [-1, 0] }, [{ linear: [1, -1], max: 1 }], 0),
      status: "unbounded",
    },
    {
      name: "an ℓ₁ term too weak to hold",
      program: program({ linear: [2], weights: [1] }),
      status: "unbounded",
    },
    {
      name: "a ray in the Hessian's null space",
      program: program({
        linear: [-1, 1],
        matrix: [
          [1, 1],
          [1, 1],
        ],
      }),
      status: "unbounded",
    },
    {
      name: "a ray along a cylinder",
      program: program({ linear: [1, -1] }, [{ linear: [0, 0], diagonal: [1, 0], max: 1 }]),
      status: "unbounded",
    },
  ];
}
