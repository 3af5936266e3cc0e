/** `/` or Ctrl+K opens the search, or returns to its box. */
export function startSearchShortcut(): void {
  const link = document.querySelector<HTMLAnchorElement>('a[rel="search"]');
  if (!link) return;
  addEventListener("keydown", (event) => {
    const isTyping = (event.target as Element).matches?.(
      "input, textarea, select, [contenteditable]",
    );
    const withModifier = event.ctrlKey || event.metaKey;
    if (event.key === "k" ? !withModifier : event.key !== "/" || withModifier || isTyping) return;
    event.preventDefault();
    const box = document.querySelector<HTMLInputElement>(".search input");
    if (box) box.focus();
    else link.click();
  });
}
