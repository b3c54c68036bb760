import { solve } from "./solve.js";

self.onmessage = ({ data }) => solve(data).then(postMessage, reportError);
