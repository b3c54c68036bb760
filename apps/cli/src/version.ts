/** Set by scripts/bundle.mjs. */
declare const PACKAGE_VERSION: string;

export const VERSION: string = PACKAGE_VERSION;
