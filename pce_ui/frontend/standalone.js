/** The view in an exported file: the other end of standalone.py. */

import { decodeGraph } from "./decode.js";
import { View } from "./view.js";

const { shape, places, values, trace, options } = JSON.parse(
  document.getElementById("run")?.textContent ?? "",
);
const model = { graph: decodeGraph(shape, places, values), trace, still: null, options };
const view = new View(document.querySelector("main") ?? document.body, "export");
view.update(model);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => view.update(model));
