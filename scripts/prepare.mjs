// Builds the command when npm installs this repository from git. Under pnpm it does nothing: `pnpm build` is for that.
import { execSync } from "node:child_process";

if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  // npm hands its flags down, and under `--global` or `--omit=dev` the build's tools would not be installed here.
  const handedDown = /^(npm_config_(global|location|prefix|omit|production)|NODE_ENV)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !handedDown.test(name)));
  for (const command of ["install --frozen-lockfile", "build"]) {
    execSync(`npx --yes pnpm@10 ${command}`, { env, stdio: ["ignore", 2, 2] });
  }
}
