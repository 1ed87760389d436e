// The pointer's position, written as the paper map writes it.

// Transverse Mercator on GRS 80, by Krüger's series to the third order, which is good to a millimetre.
const RECTIFYING_RADIUS = 6367449.14577;
const FLATTENING = 1 / 298.257222101;
const ECCENTRICITY = Math.sqrt(FLATTENING * (2 - FLATTENING));
const N = FLATTENING / (2 - FLATTENING);
const KRUGER = [
  N / 2 - (2 * N ** 2) / 3 + (5 * N ** 3) / 16,
  (13 * N ** 2) / 48 - (3 * N ** 3) / 5,
  (61 * N ** 3) / 240,
];
const FARTHEST_FROM_MERIDIAN = 20;

export function positionLines({ lat, lng }, grids) {
  const reached = grids.filter(({ meridian }) => Math.abs(lng - meridian) < FARTHEST_FROM_MERIDIAN);
  const lines = reached.map((grid) => {
    const [north, east] = toGrid(lat, lng, grid).map(Math.floor);
    return `${grid.title}: ${grid.axes[0]} ${north} ${grid.axes[1]} ${east}`;
  });
  return [...lines, `WGS 84: ${inMinutes(lat, 2, "NS")} ${inMinutes(lng, 3, "EW")}`];
}

function toGrid(lat, lon, { meridian, factor, north, east }) {
  const [sine, turn] = [Math.sin((lat * Math.PI) / 180), ((lon - meridian) * Math.PI) / 180];
  const tangent = Math.sinh(Math.atanh(sine) - ECCENTRICITY * Math.atanh(ECCENTRICITY * sine));
  const xi = Math.atan2(tangent, Math.cos(turn));
  const eta = Math.atanh(Math.sin(turn) / Math.hypot(1, tangent));
  let [along, across] = [xi, eta];
  KRUGER.forEach((term, index) => {
    const twice = 2 * (index + 1);
    along += term * Math.sin(twice * xi) * Math.cosh(twice * eta);
    across += term * Math.cos(twice * xi) * Math.sinh(twice * eta);
  });
  return [north + factor * RECTIFYING_RADIUS * along, east + factor * RECTIFYING_RADIUS * across];
}

function inMinutes(degrees, figures, sides) {
  const thousandths = Math.round(Math.abs(degrees) * 60000);
  const whole = String(Math.floor(thousandths / 60000)).padStart(figures, "0");
  const minutes = ((thousandths % 60000) / 1000).toFixed(3).padStart(6, "0").replace(".", ",");
  return `${whole}°${minutes}' ${sides[Number(degrees < 0)]}`;
}
