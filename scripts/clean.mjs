// Removes what the build wrote, since tsc leaves the output of a source that has been deleted.
import { readdirSync, rmSync } from "node:fs";

for (const top of ["packages", "apps", "examples"]) {
  for (const name of readdirSync(top)) rmSync(`${top}/${name}/dist`, { recursive: true, force: true });
}
