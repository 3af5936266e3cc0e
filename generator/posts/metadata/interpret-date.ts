import { readDate } from "../dates.ts";

export interface Clock {
  now: Date;
  timeZone: string;
}

interface Interpretation {
  date?: string;
  mayBeLater?: boolean;
  problem?: string;
}

/** A date that cannot be read holds its post back, unless every reading of it is in the past. */
export function interpretDate(written: string, { now, timeZone }: Clock): Interpretation {
  const [date, other] = readDate(written, timeZone);
  if (date && !other) return { date };

  const quoted = `the date "${written.slice(0, 80)}"`;
  const outcome = (later: boolean): string =>
    later ? "so the post is held back" : "so the issue's own date is used";

  if (date && other) {
    const mayBeLater = [date, other].some((reading) => new Date(reading) > now);
    const day = (time: string, locale: string): string =>
      new Date(time).toLocaleDateString(locale, { day: "numeric", month: "long", timeZone });
    const example = new Date(date).toLocaleDateString("sv", { timeZone });
    const problem = `${quoted} could be ${day(date, "en-GB")} or ${day(other, "en-US")}, ${outcome(mayBeLater)}. Write it as ${example}.`;
    return { mayBeLater, problem };
  }

  const years = written.match(/(?<!\d)(19|2\d)\d\d(?!\d)/g) ?? [];
  const mayBeLater =
    years.length === 0 || years.some((year) => Number(year) >= now.getUTCFullYear());
  return {
    mayBeLater,
    problem: `${quoted} cannot be read, ${outcome(mayBeLater)}. Write it as 2024-04-03 or 2024-04-03 14:30.`,
  };
}
