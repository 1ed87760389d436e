// Draws what Leaflet cannot of a line or an area: ticks, patterns, arrowheads, emblems and cues.
// `look` comes from browser.py. Its parts are SVG that lagesplot wrote, in millimetres about their origin.

export function decoration(L, geometry, look) {
  const MOST_INSIDE = 400;
  const CANDIDATES_ACROSS = 13;
  const ABOVE_PATHS = 410;
  const { scale, strokes, inset, parts } = look.decoration;
  const isArea = geometry.type.endsWith("Polygon");
  const emblem = parts.find((part) => part.name === "emblem");

  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const layer = L.svgOverlay(
    svg,
    [
      [0, 0],
      [0, 0],
    ],
    { className: "decoration", pane: "decoration" },
  );
  let map;
  layer.beforeAdd = (target) => {
    map = target;
    if (!map.getPane("decoration")) map.createPane("decoration").style.zIndex = ABOVE_PATHS;
  };
  layer.on("add", () => {
    map.on("moveend", redraw);
    redraw();
  });
  layer.on("remove", () => map.off("moveend", redraw));
  // For those who place labels, in pixels from the upper left of the map.
  layer.linesInView = () => (map ? inView().pieces : []);
  layer.emblemsInView = () =>
    (map && emblem ? emblemSpots(inView()) : []).map(({ x, y }) => {
      const [left, bottom, right, top] = emblem.box.map((edge) => edge * scale);
      return { x: x + left, y: y - top, width: right - left, height: top - bottom };
    });
  return layer;

  // Only the view is drawn, so the work stays the same however far the map is zoomed in.
  function inView() {
    const { min, max } = map.getPixelBounds();
    const view = L.bounds([0, 0], max.subtract(min));
    const lines = linesOf(([lon, lat]) => map.project([lat, lon]).subtract(min));
    const edges = inset ? lines.map((ring) => movedIn(ring, inset * scale)) : lines;
    const pieces = edges.flatMap((line) => clipped(line, view.pad(0.05)));
    const rings = isArea ? lines.map((ring) => L.PolyUtil.clipPolygon(ring, view)) : [];
    return { min, max, view, lines, pieces, rings };
  }

  function emblemSpots({ pieces, rings }) {
    return (isArea ? deepest(rings) : pieces.flatMap((piece) => along(piece, Infinity, false))).slice(0, 1);
  }

  function redraw() {
    if (!strokes.length && !parts.length) return;
    const { min, max, view, lines, pieces, rings } = inView();
    const emblems = emblem ? emblemSpots({ pieces, rings }) : [];
    const isClear = (at) => emblems.every(({ x, y }) => Math.hypot(x - at.x, y - at.y) > reachOf(emblem));
    const spotsOf = {
      edge: (part) => pieces.flatMap((piece) => along(piece, part.step * scale, true)),
      tag: (part) => pieces.flatMap((piece) => along(piece, part.step * scale, false, emblem ? 0.2 : 0.5)),
      start: () => lines.map((line) => spot(line[0], line[0], line[1])),
      end: () => lines.map((line) => spot(line.at(-1), line.at(-2), line.at(-1))),
      fill: (part) => pattern(rings, part).filter(isClear),
      emblem: () => emblems,
    };
    const stamps = parts.flatMap((part) => spotsOf[part.name](part).map((at) => stamp(part, at)));
    layer.setBounds(L.latLngBounds(map.unproject(min), map.unproject(max)));
    svg.setAttribute("viewBox", `0 0 ${view.max.x} ${view.max.y}`);
    svg.innerHTML = [...strokes.map((stroke) => path(pieces, stroke)), ...stamps].join("");
  }

  // An area's rings run with its inside on their right, which is where the ticks point.
  function linesOf(project) {
    const members = geometry.type.startsWith("Multi") ? geometry.coordinates : [geometry.coordinates];
    if (!isArea) return members.map((line) => line.map(project));
    return members.flatMap((rings) =>
      rings.map((ring, index) => {
        const points = ring.map(project);
        return signedArea(points) > 0 === (index === 0) ? points : points.reverse();
      }),
    );
  }

  function sides(ring) {
    return ring.map((point, index) => [ring.at(index - 1), point]);
  }

  function signedArea(ring) {
    return sides(ring).reduce((sum, [a, b]) => sum + (a.x * b.y - b.x * a.y) / 2, 0);
  }

  // Keeps the edges of two neighbours apart. A ring with no room for that stays where it is.
  function movedIn(ring, distance) {
    const legs = sides(ring).filter(([a, b]) => a.distanceTo(b) > 0.01);
    if (Math.abs(signedArea(ring)) < 2 * distance * lengthOf(legs) || !legs.length) return ring;
    const normals = legs.map(([a, b]) => L.point(a.y - b.y, b.x - a.x).divideBy(a.distanceTo(b)));
    const corners = sides(normals).map(([before, after], index) => {
      const bend = Math.max(0.2, 1 + before.x * after.x + before.y * after.y);
      return legs[index][0].add(before.add(after).multiplyBy(distance / bend));
    });
    return [...corners, corners[0]];
  }

  function lengthOf(legs) {
    return legs.reduce((sum, [a, b]) => sum + a.distanceTo(b), 0);
  }

  function clipped(line, bounds) {
    const pieces = [];
    for (const [a, b] of sides(line).slice(1)) {
      const cut = L.LineUtil.clipSegment(a, b, bounds);
      if (!cut) continue;
      if (pieces.at(-1)?.at(-1).equals(cut[0])) pieces.at(-1).push(cut[1]);
      else pieces.push(cut);
    }
    return pieces;
  }

  function along(line, step, turned, firstAt = 0.5) {
    const legs = sides(line)
      .slice(1)
      .filter(([a, b]) => !a.equals(b));
    const length = lengthOf(legs);
    const gap = length / Math.max(1, Math.round(length / step));
    const spots = [];
    let ahead = gap * firstAt;
    for (const [a, b] of legs) {
      const leg = a.distanceTo(b);
      for (; ahead < leg; ahead += gap)
        spots.push(spot(a.add(b.subtract(a).multiplyBy(ahead / leg)), a, turned ? b : a));
      ahead -= leg;
    }
    return spots;
  }

  function spot({ x, y }, from, to) {
    return { x, y, angle: (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI };
  }

  // The points of a staggered lattice that lie inside the rings, each with its distance from their edge.
  function lattice(rings, stepAcross, stepDown) {
    const edges = rings.flatMap(sides);
    const { min, max } = L.bounds(rings.flat());
    const points = [];
    for (let y = min.y + stepDown / 2, row = 0; y < max.y; y += stepDown, row++) {
      const crossings = edges
        .filter(([a, b]) => a.y > y !== b.y > y)
        .map(([a, b]) => a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y));
      for (let x = min.x + stepAcross * (row % 2 ? 1 : 0.5); x < max.x; x += stepAcross) {
        if (crossings.filter((crossing) => crossing < x).length % 2 === 0) continue;
        const point = L.point(x, y);
        const depth = edges.reduce(
          (least, [a, b]) => Math.min(least, L.LineUtil.pointToSegmentDistance(point, a, b)),
          Infinity,
        );
        points.push({ x, y, angle: 0, depth });
      }
    }
    return points;
  }

  function areaOf(rings) {
    return rings.reduce((sum, ring) => sum + signedArea(ring), 0);
  }

  function reachOf({ box }) {
    return Math.max(...box.map(Math.abs)) * scale;
  }

  function pattern(rings, part) {
    const area = areaOf(rings);
    if (area < 1) return [];
    const reach = reachOf(part);
    const step = Math.max(Math.min(part.step * scale, Math.sqrt(area / 8)), Math.sqrt(area / MOST_INSIDE), 2 * reach);
    return lattice(rings, step, step).filter((point) => point.depth > reach);
  }

  function deepest(rings) {
    if (areaOf(rings) <= 0) return [];
    const bounds = L.bounds(rings.flat());
    const step = bounds.getSize().divideBy(CANDIDATES_ACROSS);
    const merit = ({ x, y, depth }) => depth - bounds.getCenter().distanceTo([x, y]) / 10;
    return lattice(rings, step.x, step.y).sort((a, b) => merit(b) - merit(a));
  }

  function stamp(part, { x, y, angle }) {
    return `<g transform="translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(${angle.toFixed(0)}) scale(${scale})">${part.svg}</g>`;
  }

  function path(lines, { color, weight, dashArray, lineCap }) {
    const figures = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;
    const d = lines.map((line) => `M${line.map(figures).join(" ")}${line[0].equals(line.at(-1)) ? "Z" : ""}`).join("");
    const dash = `stroke-dasharray="${dashArray ?? "none"}" stroke-linecap="${lineCap}"`;
    return `<path d="${d}" fill="none" stroke="${color}" stroke-width="${weight}" stroke-linejoin="round" ${dash}/>`;
  }
}
