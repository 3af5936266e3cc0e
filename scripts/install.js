import { install } from "./dependencies.js";

install();
