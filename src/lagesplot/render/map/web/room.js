// The free room on the screen. Rectangles are {x, y, width, height} in pixels from the upper left.

const BUCKET = 64;
const CELL = 6;
// Costs, in pixels of leader that it is worth to avoid each.
const COST_OF_LINE_CELL = 5;
const COST_OF_CROSSING = 70;
const GAPS = [2, 12, 24, 38, 54, 74, 98, 126];
const WAYS_ROUND = [0, 8, 4, 12, 2, 14, 6, 10, 1, 15, 7, 9, 3, 13, 5, 11].map((sixteenth) => {
  const [x, y] = [Math.cos((sixteenth * Math.PI) / 8), -Math.sin((sixteenth * Math.PI) / 8)];
  const longest = Math.max(Math.abs(x), Math.abs(y));
  return [x / longest, y / longest];
});

export class Room {
  constructor(size) {
    this.size = size;
    this.buckets = new Map();
    this.columns = Math.floor(size.x / CELL) + 1;
    this.lines = new Uint8Array(this.columns * (Math.floor(size.y / CELL) + 1));
  }

  // Marks a stretch of a line, which a label may lie over but had better not.
  discourage(from, to) {
    for (const at of between(from, to, CELL / 2).filter((point) => this.shows(point))) {
      this.lines[Math.floor(at.y / CELL) * this.columns + Math.floor(at.x / CELL)] = 1;
    }
  }

  costOfLines({ x, y, width, height }) {
    let cells = 0;
    for (let row = Math.floor(y / CELL); row * CELL < y + height; row++) {
      for (let column = Math.floor(x / CELL); column * CELL < x + width; column++) {
        cells += this.lines[row * this.columns + column] ?? 0;
      }
    }
    return cells * COST_OF_LINE_CELL;
  }

  // A leader that runs under a symbol or a label seems to end there.
  costOfLeader(target, rect) {
    const from = middleOf(target);
    const start = centred(from, Math.max(target.width, 30), Math.max(target.height, 30));
    const spots = between(from, nearestIn(rect, from), 10).map((at) => centred(at, 1, 1));
    return spots.some((spot) => !overlap(start, spot) && !this.coversNothing(spot)) ? COST_OF_CROSSING : 0;
  }

  shows({ x, y }) {
    return x >= 0 && y >= 0 && x <= this.size.x && y <= this.size.y;
  }

  isFree(rect) {
    if (!this.shows(rect) || !this.shows({ x: rect.x + rect.width, y: rect.y + rect.height })) return false;
    return this.coversNothing(rect);
  }

  coversNothing(rect) {
    return bucketsOf(rect).every((key) => !this.buckets.get(key)?.some((other) => overlap(rect, other)));
  }

  take(rect) {
    for (const key of bucketsOf(rect)) {
      if (!this.buckets.has(key)) this.buckets.set(key, []);
      this.buckets.get(key).push(rect);
    }
    return rect;
  }

  // The best free place beside any of the targets, with that target and the gap to it.
  beside(targets, width, height, leastGap = 0) {
    let best;
    for (const gap of GAPS.filter((gap) => gap >= leastGap)) {
      for (const target of targets) {
        const { x, y } = middleOf(target);
        for (const [across, down] of WAYS_ROUND) {
          if (best && best.cost <= gap) return best;
          const at = {
            x: x + across * ((target.width + width) / 2 + gap),
            y: y + down * ((target.height + height) / 2 + gap),
          };
          const rect = centred(at, width, height);
          if (!this.isFree(rect)) continue;
          const cost = gap + this.costOfLines(rect) + this.costOfLeader(target, rect);
          if (!best || cost < best.cost) best = { rect, target, gap, cost };
        }
      }
    }
    return best;
  }
}

export function centred({ x, y }, width = 0, height = 0) {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

export function middleOf({ x, y, width, height }) {
  return { x: x + width / 2, y: y + height / 2 };
}

export function nearestIn(rect, { x, y }) {
  return {
    x: Math.min(Math.max(x, rect.x), rect.x + rect.width),
    y: Math.min(Math.max(y, rect.y), rect.y + rect.height),
  };
}

export function overlap(a, b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function between(from, to, step) {
  const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / step) || 1;
  return Array.from({ length: count + 1 }, (_, index) => ({
    x: from.x + ((to.x - from.x) * index) / count,
    y: from.y + ((to.y - from.y) * index) / count,
  }));
}

function bucketsOf({ x, y, width, height }) {
  const keys = [];
  for (let column = Math.floor(x / BUCKET); column * BUCKET <= x + width; column++) {
    for (let row = Math.floor(y / BUCKET); row * BUCKET <= y + height; row++) keys.push(column * 1000 + row);
  }
  return keys;
}
