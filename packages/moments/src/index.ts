export { InputError } from "@mvsk/linalg";
export { blendMoments } from "./blend.ts";
export { type EstimateOptions, estimateMoments } from "./estimate.ts";
export type { MomentModel, MomentsAt, PerMoment } from "./model.ts";
export type { SampleOptions } from "./options.ts";
export { sampleMoments } from "./sample.ts";
export { fitSkewT, type SkewTFit } from "./skew-t/fit.ts";
export { type SkewTParameters, skewTMoments } from "./skew-t/model.ts";
export { sampleTensorMoments, type Tensors, tensorMoments } from "./tensors.ts";
