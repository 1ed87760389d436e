// The station's alarm boxes and pager coverage, under the incident's own objects.

import { fill, h } from "../lib/dom.js";
import { messageOf } from "../lib/forms.js";
import { afterPause, oneAtATime } from "../lib/signal.js";
import { alarms } from "../link/alarms.js";
import { get } from "../link/api.js";
import { atShown, route } from "../link/incident.js";
import { corner } from "./corners.js";
import { layersInView, objectsShown } from "./objects.js";
import { overlays, scenario } from "./state.js";

const PAUSE_MS = 200;

/** @param {L.Map} map @param {() => void} onChange */
export function overlayLayers(map, onChange) {
  /** @type {MapObject[]} */
  let objects = [];
  const remarks = h("ul", { class: "plate findings", tabindex: 0 });
  const layers = layersInView(map, () => objects, onChange);
  layers.each((_, layer) => layer.eachLayer((part) => part instanceof L.GeoJSON && part.eachLayer(letClicksThrough)));
  const load = oneAtATime(async () => {
    const query = { at: atShown(), scenario: scenario.value };
    const failed = (/** @type {unknown} */ error) => ({ objects: [], remarks: [messageOf(error)] });
    const answers = await Promise.all(
      overlays.value.map((name) => get(`${route}/overlays/${name}`, query, 60).catch(failed)),
    );
    objects = answers.flatMap((answer) => answer.objects);
    const lines = answers.flatMap((answer) => answer.remarks);
    fill(
      remarks,
      lines.map((line) => h("li", {}, line)),
    );
    layers.draw();
  });
  corner(map, "bottomleft", remarks);
  for (const signal of [overlays, objectsShown, scenario, alarms]) signal.watch(afterPause(PAUSE_MS, load));
  return layers;
}

/** @param {L.Layer} path */
function letClicksThrough(path) {
  if (path instanceof L.Path) path.getElement()?.classList.remove("leaflet-interactive");
}
