// What the JSON routes give. docs/server.md describes them.

type Point = [lat: number, lon: number];
type Values = Record<string, string>;
type Entry = { type: string } & Record<string, unknown>;
type Beat = { now: string; versions: Values };
type Child = Node | string | number | false | null | undefined | Child[];

interface Session {
  role: "view" | "write" | "admin";
  kinds: Values;
  statuses: Values;
  notations: Values;
  sheets: { key: string; title: string; level: number | null }[];
  papers: string[];
  attachments_mb: number;
  upload_mb: number;
}

interface Receipt {
  no: number;
  text: string;
  object: string | null;
  reading: string | null;
  notes: string[];
  warnings: string[];
}

interface Drawn {
  type: "point" | "line" | "area" | "rectangle" | "circle" | "wedge";
  points: Point[];
  holes?: Point[][];
  grid?: string;
  radius_m?: number;
  from_deg?: number;
  to_deg?: number;
}

interface Line {
  no: number;
  time: string;
  recorded: string;
  kind: string;
  text: string;
  by: string;
  book: string;
  struck: string[];
  struck_times: string[];
  undone: boolean;
  late: boolean;
  reconstructed: boolean;
  object: string | null;
  attachments: { name: string; size: number }[];
  transferred_from: number | null;
  transferred_to: number | null;
  about_no: number | null;
}

interface MapObject {
  id: string;
  no: number;
  symbol: string;
  label: string;
  attributes: Values;
  scenario: string;
  place: string;
  size: string;
  shape: Drawn | null;
  layer: { name: string; geometry: GeoJSON.Geometry };
}

interface Unit {
  id: string;
  no: number;
  callsign: string;
  type: string;
  status: string;
  task: string;
  where: string;
  crew: number | null;
  cooperating: boolean;
  note: string;
  deployed: string | null;
  due: string | null;
  finished: string | null;
}

interface Weather {
  time: string;
  wind: string;
  wind_from_deg: number | null;
  temp: string;
  visibility: string;
  precipitation: string;
  valid_from: string | null;
  valid_until: string | null;
}

interface Supply {
  name: string;
  unit: string;
  left: number;
  per_hour: number | null;
  runs_out: string | null;
}

interface Edition {
  entry: number;
  name: string;
  tidsnummer: string;
  sha256: string;
}

interface Facts {
  id: string;
  name: string;
  org: string;
  alarm_no: string;
  leader: string;
  keeper: string;
  opened: string;
  near: { lat: number; lon: number; text: string } | null;
  map_scale: number | null;
  organisation_changed: boolean;
}

interface Boards {
  incident: Facts;
  weather: Weather | null;
  forecast: Weather | null;
  supplies: Supply[];
  contacts: Values[];
  editions: Edition[];
}

interface Picture {
  diary: Map<string, Line>;
  lines: Line[];
  objects: Map<string, MapObject>;
  units: Map<string, Unit>;
  boards: Boards;
}

interface Attribute {
  key: string;
  name: string;
  type: "text" | "number" | "bearing" | "time" | "choice" | "flag";
  unit: string;
  choices: Values;
}

interface MapSymbol {
  id: string;
  name: string;
  group: string;
  geometry: ("point" | "line" | "area")[];
  attributes: Attribute[];
  svg: string;
}

interface Reading {
  reading: string;
  warnings: string[];
  geometry: GeoJSON.Geometry;
  outline: GeoJSON.Geometry;
}

interface Alarm {
  no: number;
  code: string;
  title: string;
  place: string;
  zone: number | null;
  rank: "alarm" | "supervisory" | "trouble" | "rejected";
  time: string;
  count: number;
  waiting: boolean;
  line: string;
  acknowledged: string | null;
  acknowledged_by: string;
  restored: string | null;
  closed: string | null;
  file: string | null;
}

interface RunUnit {
  level: number;
  sent: boolean;
  callsign: string;
  status: string;
  substitute: string | null;
}

interface AlarmCard extends Alarm {
  box: (Values & { zones: Values }) | null;
  units: RunUnit[];
}

// The scripts that the staff view shares with the HTML map. They are checked on their own.
declare module "*/layers.js";
declare module "*/arrange.js";
