import { followContents } from "./contents.ts";
import { addCopyButtons } from "./copy.ts";
import { drawDiagrams } from "./diagrams.ts";
import { startSharing } from "./share.ts";
import { addPlayers } from "./youtube.ts";

const article = document.querySelector(".article") as HTMLElement;
const { copy = "", copied = "", play = "", diagram = "", diagramScript } = article.dataset;

followContents();
addCopyButtons(article, copy, copied);
startSharing(copied);
addPlayers(article, play);
if (diagramScript) drawDiagrams(article, diagramScript, diagram);
