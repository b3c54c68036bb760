// The worker file of a sweep that is given none.
import { serveSweep } from "./serve.ts";

serveSweep();
