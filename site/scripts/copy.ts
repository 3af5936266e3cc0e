import { element } from "./element.ts";

/** Makes `button` copy `text`, and say for a moment that it has. */
export function copyOnClick(button: HTMLElement, text: () => string, done: string): void {
  const label = button.textContent;
  button.ariaLive = "polite";
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(text());
    button.textContent = done;
    setTimeout(() => {
      button.textContent = label;
    }, 2000);
  });
}

export function addCopyButtons(within: Element, label: string, done: string): void {
  // There is no clipboard on a page served over plain HTTP.
  if (!navigator.clipboard) return;
  for (const code of within.querySelectorAll("pre > code")) {
    const block = code.parentElement as HTMLElement;
    const button = element("button", { type: "button", className: "copy scripted" }, label);
    copyOnClick(button, () => code.textContent?.replace(/\n$/, "") ?? "", done);
    // The button stays in its corner while the code scrolls.
    const frame = element("div", { className: "code" });
    block.replaceWith(frame);
    frame.append(block, button);
  }
}
