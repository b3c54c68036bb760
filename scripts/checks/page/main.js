import { solve } from "./solve.js";

globalThis.inPage = solve;
globalThis.inWorker = (returns) =>
  new Promise((resolve, reject) => {
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.postMessage(returns);
  });
