import { startThemeSwitch, themePictures } from "./theme.ts";

startThemeSwitch();
themePictures();
