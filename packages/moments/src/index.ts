export { InputError } from "@mvsk/linalg";
export type { MomentModel, MomentsAt, PerMoment } from "./model.ts";
export type { SampleOptions } from "./options.ts";
export { sampleMoments } from "./sample.ts";
export { sampleTensorMoments, type Tensors, tensorMoments } from "./tensors.ts";
