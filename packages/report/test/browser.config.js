import root from "../../../vitest.config.js";

export default {
  ...root,
  test: { ...root.test, include: ["packages/report/test/*.browser.ts"], hookTimeout: 120_000 },
};
