declare module "nlopt-js" {
  /** Returns the value at `x`, and fills `gradient` where one is asked for. */
  export type Callback = (x: Float64Array, gradient: Float64Array | null) => number;

  interface Optimize {
    setMinObjective(objective: Callback, tolerance: number): void;
    addEqualityConstraint(constraint: Callback, tolerance: number): void;
    addInequalityConstraint(constraint: Callback, tolerance: number): void;
    setLowerBounds(bounds: number[]): void;
    setMaxtime(seconds: number): void;
    setMaxeval(count: number): void;
    optimize(start: number[]): { success: boolean; x: number[] };
  }

  const nlopt: {
    ready: Promise<void>;
    Algorithm: { LD_SLSQP: unknown };
    Optimize: new (algorithm: unknown, variables: number) => Optimize;
    GC: { flush(): void };
  };
  export default nlopt;
}
