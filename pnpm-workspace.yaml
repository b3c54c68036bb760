packages:
  - packages/*
  - apps/*
  - examples/*

# Any script installs first, so that it runs from a bare clone.
verifyDepsBeforeRun: install
shellEmulator: true

# cvxjs names two folders of its own repository as dependencies.
overrides:
  cvxjs>clarabel-wasm: "-"
  cvxjs>clarabel-wasm-nodejs: "-"

ignoredBuiltDependencies:
  - esbuild
