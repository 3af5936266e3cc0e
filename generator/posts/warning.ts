/** Something that the author should mend, which did not stop the blog. */
export interface Warning {
  /** The issue that it is about, unless it is about the whole blog. */
  number?: number;
  title?: string;
  /** What happened, then what to do. */
  message: string;
}

export function warningAbout(
  { number, title }: { number: number; title: string },
  message: string,
): Warning {
  return { number, title, message };
}

export function describeWarning({ number, title, message }: Warning): string {
  return number === undefined ? message : `#${number} "${title}": ${message}`;
}
