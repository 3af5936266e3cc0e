/** Unfolds the table of contents where it has the margin to itself, and marks the section being read. */
export function followContents(): void {
  const contents = document.querySelector<HTMLDetailsElement>(".toc details");
  if (!contents) return;

  const wide = matchMedia("(width >= 72rem)");
  const fold = (): void => {
    contents.open = wide.matches;
  };
  wide.addEventListener("change", fold);
  fold();

  const links = [...contents.querySelectorAll("a")];
  const headings = links.map(({ hash }) =>
    document.getElementById(decodeURIComponent(hash.slice(1))),
  );
  const mark = (): void => {
    const current = headings.findLastIndex(
      (heading) => heading && heading.getBoundingClientRect().top < innerHeight / 4,
    );
    links.forEach((link, at) => {
      link.ariaCurrent = at === current ? "location" : null;
    });
  };
  addEventListener("scroll", mark, { passive: true });
  mark();
}
