/** Wrong usage or a wrong config: the author has something to correct before a run can start. */
export class ConfigError extends Error {}
