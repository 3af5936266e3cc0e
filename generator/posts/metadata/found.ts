/** What one spelling of metadata found in a body. */
export interface Found {
  /** Keys as written, with their values. */
  pairs: [key: string, value: unknown][];
  /** The body without it. */
  rest: string;
  problems?: string[];
}
