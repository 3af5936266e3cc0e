import { followTheme } from "./theme.ts";
import { whenNear } from "./when-near.ts";

const widget = document.querySelector("giscus-widget");

if (widget) {
  followTheme((theme) =>
    widget.setAttribute("theme", theme === "auto" ? "preferred_color_scheme" : theme),
  );
  whenNear(widget, () => import("giscus"));
  // Back from signing in, with a session in the address that giscus has to pick up.
  if (new URLSearchParams(location.search).has("giscus")) widget.scrollIntoView();
}
