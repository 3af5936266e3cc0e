/** Takes one structured entry. Whoever writes it out masks secrets. */
export type Log = (
  level: "info" | "error",
  event: string,
  fields?: Record<string, unknown>,
) => void;
