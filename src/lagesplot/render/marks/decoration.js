// Draws what Leaflet cannot of a line or an area: ticks, patterns, arrowheads, emblems and cues.
// `look` comes from browser.py. Its parts are SVG that lagesplot wrote, in millimetres about their origin.

export function decoration(L, geometry, look) {
  const MOST_INSIDE = 400;
  const CANDIDATES_ACROSS = 12;
  const { scale, strokes, parts } = look.decoration;
  const isArea = geometry.type.endsWith("Polygon");
  if (strokes.length < 2 && !parts.length) return L.layerGroup();

  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const layer = L.svgOverlay(svg, [[0, 0], [0, 0]], { className: "decoration", zIndex: 300 });
  let map;
  layer.on("add", (event) => {
    map = event.target._map;
    map.on("moveend", redraw);
    redraw();
  });
  layer.on("remove", () => map.off("moveend", redraw));
  return layer;

  // Only the view is drawn, so the work stays the same however far the map is zoomed in.
  function redraw() {
    const { min, max } = map.getPixelBounds();
    const view = L.bounds([0, 0], max.subtract(min));
    const lines = linesOf(([lon, lat]) => map.project([lat, lon]).subtract(min));
    const pieces = lines.flatMap((line) => clipped(line, view.pad(0.05)));
    const rings = isArea ? lines.map((ring) => L.PolyUtil.clipPolygon(ring, view)) : [];
    const spotsOf = {
      edge: (part) => pieces.flatMap((piece) => along(piece, part.step * scale, true)),
      tag: (part) => pieces.flatMap((piece) => along(piece, part.step * scale, false)),
      start: () => lines.map((line) => spot(line[0], line[0], line[1])),
      end: () => lines.map((line) => spot(line.at(-1), line.at(-2), line.at(-1))),
      fill: (part) => pattern(rings, part),
      emblem: () => (isArea ? deepest(rings) : pieces.flatMap((piece) => along(piece, Infinity, false)).slice(0, 1)),
    };
    const stamps = parts.flatMap((part) => spotsOf[part.name](part).map((at) => stamp(part, at)));
    const cased = strokes.length > 1 ? strokes.map((stroke) => path(pieces, stroke)) : [];
    layer.setBounds(L.latLngBounds(map.unproject(min), map.unproject(max)));
    svg.setAttribute("viewBox", `0 0 ${view.max.x} ${view.max.y}`);
    svg.innerHTML = [...cased, ...stamps].join("");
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

  function along(line, step, turned) {
    const legs = sides(line).slice(1).filter(([a, b]) => !a.equals(b));
    const length = legs.reduce((sum, [a, b]) => sum + a.distanceTo(b), 0);
    const gap = length / Math.max(1, Math.round(length / step));
    const spots = [];
    let ahead = gap / 2;
    for (const [a, b] of legs) {
      const leg = a.distanceTo(b);
      for (; ahead < leg; ahead += gap) spots.push(spot(a.add(b.subtract(a).multiplyBy(ahead / leg)), a, turned ? b : a));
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
      const crossings = edges.filter(([a, b]) => a.y > y !== b.y > y).map(([a, b]) => a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y));
      for (let x = min.x + stepAcross * (row % 2 ? 1 : 0.5); x < max.x; x += stepAcross) {
        if (crossings.filter((crossing) => crossing < x).length % 2 === 0) continue;
        const point = L.point(x, y);
        const depth = edges.reduce((least, [a, b]) => Math.min(least, L.LineUtil.pointToSegmentDistance(point, a, b)), Infinity);
        points.push({ x, y, angle: 0, depth });
      }
    }
    return points;
  }

  function areaOf(rings) {
    return rings.reduce((sum, ring) => sum + signedArea(ring), 0);
  }

  function pattern(rings, part) {
    const area = areaOf(rings);
    if (area < 1) return [];
    const reach = part.reach * scale;
    const step = Math.max(Math.min(part.step * scale, Math.sqrt(area / 8)), Math.sqrt(area / MOST_INSIDE), 2 * reach);
    return lattice(rings, step, step).filter((point) => point.depth > reach);
  }

  function deepest(rings) {
    if (areaOf(rings) <= 0) return [];
    const size = L.bounds(rings.flat()).getSize().divideBy(CANDIDATES_ACROSS);
    return lattice(rings, size.x, size.y).sort((a, b) => b.depth - a.depth).slice(0, 1);
  }

  function stamp(part, { x, y, angle }) {
    return `<g transform="translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(${angle.toFixed(0)}) scale(${scale})">${part.svg}</g>`;
  }

  function path(lines, { color, weight, dashArray, lineCap }) {
    const d = lines.map((line) => "M" + line.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ")).join("");
    const dash = `stroke-dasharray="${dashArray ?? "none"}" stroke-linecap="${lineCap}"`;
    return `<path d="${d}" fill="none" stroke="${color}" stroke-width="${weight}" stroke-linejoin="round" ${dash}/>`;
  }
}
