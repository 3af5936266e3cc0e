const FENCE = /^[\s>]*(?:[-*+] +|\d+[.)] +)?(`{3,}|~{3,})(.*)$/;

/** The indexes of the lines that are not in, or part of, a fenced code block. */
export function linesOutsideCode(lines: readonly string[]): number[] {
  const outside: number[] = [];
  let open: string | undefined;
  lines.forEach((line, index) => {
    const [, fence, info = ""] = FENCE.exec(line) ?? [];
    if (open) {
      if (fence?.startsWith(open) && info.trim() === "") open = undefined;
    } else if (fence && !(fence.startsWith("`") && info.includes("`"))) {
      open = fence;
    } else {
      outside.push(index);
    }
  });
  return outside;
}
