import { element } from "./element.ts";
import { followTheme } from "./theme.ts";

interface Mermaid {
  initialize(config: object): void;
  render(id: string, source: string): Promise<{ svg: string }>;
}

/** Draws each `mermaid` block, and again when the theme changes. One that cannot be drawn stays as code. */
export function drawDiagrams(within: Element, script: string, label: string): void {
  const diagrams = Array.from(
    within.querySelectorAll<HTMLElement>('pre[data-language="mermaid"]'),
    (block) => {
      const figure = element("figure", {
        className: "diagram",
        hidden: true,
        tabIndex: 0,
        ariaLabel: label,
      });
      const code = block.closest<HTMLElement>(".code") ?? block;
      code.after(figure);
      return { source: block.textContent ?? "", code, figure };
    },
  );

  let drawn = 0;
  const drawAll = async (mermaid: Mermaid): Promise<void> => {
    mermaid.initialize({
      startOnLoad: false,
      securityLevel: "strict",
      suppressErrorRendering: true,
      ...look(within),
    });
    for (const { source, code, figure } of diagrams) {
      const result = await mermaid
        .render(`offprint_Diagram${drawn++}`, source)
        .catch(() => undefined);
      figure.innerHTML = result?.svg ?? "";
      figure.hidden = !result;
      code.hidden = Boolean(result);
    }
  };

  const onload = (): void => {
    const { mermaid } = globalThis as unknown as { mermaid: Mermaid };
    let queue: Promise<unknown> = document.fonts.ready;
    followTheme(() => {
      queue = queue.then(() => drawAll(mermaid));
    });
  };
  document.head.append(element("script", { src: script, onload }));
}

/** Mermaid computes with its colours, so it needs them resolved for the theme of the moment. */
function look(within: Element): object {
  const probe = within.appendChild(element("span", { hidden: true }));
  const [paper = "", tint, ink, faint, rule] = ["paper", "tint", "ink", "faint", "rule"].map(
    (token) => {
      probe.style.color = `var(--${token})`;
      return getComputedStyle(probe).color;
    },
  );
  probe.remove();

  const darkMode = Number(/\d+/.exec(paper)) < 128;
  const { fontFamily } = getComputedStyle(within);
  const themeVariables = {
    fontFamily,
    background: paper,
    mainBkg: tint,
    nodeBorder: faint,
    lineColor: faint,
    textColor: ink,
    edgeLabelBackground: paper,
    clusterBkg: paper,
    clusterBorder: rule,
  };
  return {
    theme: darkMode ? "dark" : "neutral",
    look: "classic",
    darkMode,
    fontFamily,
    themeVariables,
  };
}
