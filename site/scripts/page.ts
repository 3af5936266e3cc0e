import { startOfflineReading } from "./offline.ts";
import { startSearchShortcut } from "./search-shortcut.ts";
import { startThemeSwitch, themePictures } from "./theme.ts";

startThemeSwitch();
themePictures();
startSearchShortcut();
startOfflineReading();
