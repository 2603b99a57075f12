const MAP_WIDTH = 1080;
const MAP_MARGIN = 28;
const LEGEND_HEIGHT = 58;
const REPLAY_SECONDS = 40;
const MOST_DEVICES_WITH_WAYS = 40;
const LOOKS = {
  area: { fill: "#0072b2", "fill-opacity": 0.05, stroke: "#0072b2", "stroke-opacity": 0.6, "stroke-dasharray": "6 4" },
  range: { fill: "#56b4e9", "fill-opacity": 0.3, stroke: "#0072b2" },
  ring: { fill: "#56b4e9", "fill-opacity": 0.1, stroke: "#0072b2", "stroke-opacity": 0.45, "stroke-width": 0.6 },
  zone: { fill: "none", stroke: "#8c8c8c", "stroke-dasharray": "1.5 3" },
  dead: { fill: "#3a3a3a", "fill-opacity": 0.16, stroke: "#3a3a3a", "stroke-dasharray": "8 2.5 2 2.5" },
  street: { fill: "none", stroke: "#c9cfd6", "stroke-width": 3, "stroke-linecap": "round", "stroke-linejoin": "round" },
  way: { fill: "none", stroke: "#56606b", "stroke-opacity": 0.3 },
};

function draw(parent, tag, attributes, text) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

/** In a list of entries of that width, each led by its time: the last one at or before a time. */
function entryAt(entries, width, time) {
  let [low, high] = [0, entries.length / width];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (entries[middle * width] <= time) low = middle + 1;
    else high = middle;
  }
  return (low - 1) * width;
}

function positionAt(way, time) {
  const at = Math.max(0, entryAt(way, 3, time));
  const [depart, x, y, arrive, toX, toY] = way.slice(at, at + 6);
  if (!(arrive > depart)) return { x, y };
  const share = Math.max(0, (time - depart) / (arrive - depart));
  return { x: x + share * (toX - x), y: y + share * (toY - y) };
}

function corners(way) {
  return Array.from({ length: way.length / 3 }, (_, i) => ({ x: way[3 * i + 1], y: way[3 * i + 2] }));
}

function clock(seconds) {
  const twoDigits = (n) => String(Math.floor(n)).padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${twoDigits((seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;
}

/** The stations and devices of one trial, drawn into an element. */
class DeviceMap {
  constructor(host, { replay, sources }, withWays) {
    const { map } = replay;
    const ways = replay.tracks.map((track) => corners(track.way));
    const ranges = map.stations.map(({ at, range }) => ({ points: [at], radius: range }));
    const rings = map.stations.flatMap(({ at, rings = [] }) => rings.map(({ radius }) => ({ points: [at], radius })));
    const areas = map.stations.map(({ area }) => area);
    const lines = [...ways, ...map.streets].map((points) => ({ points, radius: 0 }));
    this.sources = sources;
    this.devices = new Map();
    const walked = [...ranges, ...lines];
    const closeZoom = this.fit(walked);
    const wideZoom = this.fit([...walked, ...areas, ...map.zones, ...map.deadZones]);
    // Hoarding areas can be far larger than the ground that devices cover, if that is known.
    if ((withWays || map.streets.length > 0) && closeZoom > 1.6 * wideZoom) this.fit(walked);

    const height = this.height + LEGEND_HEIGHT;
    host.replaceChildren();
    this.svg = draw(host, "svg", {
      width: MAP_WIDTH, height, viewBox: `0 0 ${MAP_WIDTH} ${height}`, role: "img", "aria-label": "Map",
      "font-family": "Helvetica, Arial, 'Liberation Sans', sans-serif", "font-size": 12, fill: "#1d2329",
    });
    draw(this.svg, "rect", { width: MAP_WIDTH, height, fill: "#fff" });
    draw(this.svg, "path", { d: this.through(map.streets), ...LOOKS.street });
    const kinds = [
      ["Hoarding area", areas, LOOKS.area], ["Zone", map.zones, LOOKS.zone],
      ["No cellular", map.deadZones, LOOKS.dead], ["WLAN range", ranges.filter(({ radius }) => radius > 0), LOOKS.range],
      ["Rates, Mbit/s", rings, LOOKS.ring],
    ].filter(([, shapes]) => shapes.length > 0);
    for (const [, shapes, look] of kinds) shapes.forEach((shape) => this.drawShape(shape, look));
    if (withWays && ways.length <= MOST_DEVICES_WITH_WAYS) {
      draw(this.svg, "path", { d: this.through(ways), ...LOOKS.way });
    }
    map.stations.forEach((station) => this.drawStation(station, map.stations.length <= 40));
    if (map.credit) {
      draw(this.svg, "text", { x: MAP_WIDTH - 8, y: this.height - 8, "text-anchor": "end", "font-size": 11 }, map.credit);
    }
    this.drawLegend(kinds);
    this.time = draw(this.svg, "text", { x: 14, y: 24, "font-size": 14, "font-weight": "bold" });
  }

  /** Centres the view on these shapes, and returns its pixels per metre. */
  fit(shapes) {
    const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
    for (const { points, radius } of shapes) {
      for (const { x, y } of points) {
        box.left = Math.min(box.left, x - radius);
        box.right = Math.max(box.right, x + radius);
        box.bottom = Math.min(box.bottom, y - radius);
        box.top = Math.max(box.top, y + radius);
      }
    }
    const [wide, high] = [Math.max(100, box.right - box.left), Math.max(100, box.top - box.bottom)];
    this.zoom = Math.min((MAP_WIDTH - 2 * MAP_MARGIN) / wide, 540 / high);
    this.height = Math.round(Math.max(160, high * this.zoom) + 2 * MAP_MARGIN);
    this.centre = { x: (box.left + box.right) / 2 || 0, y: (box.bottom + box.top) / 2 || 0 };
    return this.zoom;
  }

  pixels({ x, y }) {
    return [MAP_WIDTH / 2 + (x - this.centre.x) * this.zoom, this.height / 2 - (y - this.centre.y) * this.zoom]
      .map((value) => Math.round(value * 10) / 10);
  }

  holds(point) {
    const [x, y] = this.pixels(point);
    return x >= 0 && x <= MAP_WIDTH && y >= 0 && y <= this.height;
  }

  through(lines) {
    return lines.filter((line) => line.length > 1)
      .map((line) => "M" + line.map((point) => this.pixels(point)).join(" ")).join("");
  }

  drawShape({ points, radius }, look) {
    if (points.length > 1) {
      draw(this.svg, "path", { d: this.through([points]) + "z", ...look });
    } else {
      const [cx, cy] = this.pixels(points[0]);
      draw(this.svg, "circle", { cx, cy, r: radius * this.zoom, ...look });
    }
  }

  drawStation({ name, at, range, rings = [] }, named) {
    const [x, y] = this.pixels(at);
    const mast = draw(this.svg, "path", {
      d: `M${x - 4} ${y + 6}l4-10 4 10m-8.5-13a5 5 0 0 0 0 6m9-6a5 5 0 0 1 0 6`, fill: "none", stroke: "#1d2329", "stroke-width": 1.4,
    });
    const rates = rings.map(({ radius, megabits }) => `${megabits} Mbit/s up to ${Math.round(radius)} m`);
    draw(mast, "title", {}, [name, ...rates].join("\n"));
    if (named) {
      this.labelRings(x, y, rings);
      draw(this.svg, "text", {
        x, y: y - Math.min(60, Math.max(10, range * this.zoom)) - 5, "text-anchor": "middle", "font-weight": "bold",
        stroke: "#fff", "stroke-width": 3, "paint-order": "stroke",
      }, name);
    }
  }

  /** Writes each rate just inside its ring, below the station, wherever there is room. */
  labelRings(x, y, rings) {
    let free = 8;
    for (const { radius, megabits } of rings) {
      if (radius * this.zoom - 10 >= free) {
        free = radius * this.zoom;
        draw(this.svg, "text", { x, y: y + free - 2, class: "rate", "text-anchor": "middle", "font-size": 9, fill: "#004a74" }, megabits);
      }
    }
  }

  drawLegend(kinds) {
    const y = this.height + 20;
    draw(this.svg, "rect", { y: this.height, width: MAP_WIDTH, height: LEGEND_HEIGHT, fill: "#fff" });
    kinds.forEach(([name, , look], i) => {
      draw(this.svg, "rect", { x: 14 + 130 * i, y: y - 10, width: 22, height: 12, ...look });
      draw(this.svg, "text", { x: 42 + 130 * i, y }, name);
    });
    draw(this.svg, "text", { x: 14, y: y + 24 }, "A device's last page:");
    [...this.sources, undefined].forEach((source, i) => {
      this.mark(draw(this.svg, "path", { transform: `translate(${152 + 120 * i} ${y + 20}) scale(1.3)` }), source);
      draw(this.svg, "text", { x: 163 + 120 * i, y: y + 24 }, source?.name ?? "None yet");
    });
    const decade = 10 ** Math.floor(Math.log10(150 / this.zoom));
    const metres = decade * [5, 2, 1].find((n) => n * decade * this.zoom <= 150.001);
    const length = metres * this.zoom;
    draw(this.svg, "path", { d: `M${MAP_WIDTH - 16} ${y - 8}v5h${-length}v-5`, fill: "none", stroke: "#1d2329" });
    draw(this.svg, "text", { x: MAP_WIDTH - 24 - length, y, "text-anchor": "end" },
      metres < 1000 ? `${metres} m` : `${metres / 1000} km`);
  }

  mark(path, source) {
    path.setAttribute("d", (source ?? this.sources[0]).marker);
    path.setAttribute("fill", source?.colour ?? "#fff");
    path.setAttribute("stroke", source ? "#fff" : "#56606b");
    path.setAttribute("stroke-width", 0.6);
  }

  show(tracks, time) {
    const gone = new Set(this.devices.keys());
    for (const { device, way, views } of tracks.filter((track) => track.way[0] <= time)) {
      if (!gone.delete(device)) {
        this.devices.set(device, draw(this.svg, "path", { class: "device" }));
        draw(this.devices.get(device), "title", {}, device);
      }
      const path = this.devices.get(device);
      const number = views[entryAt(views, 2, time) + 1];
      this.mark(path, this.sources.find((source) => source.number === number));
      path.setAttribute("transform", `translate(${this.pixels(positionAt(way, time))}) scale(1.3)`);
    }
    for (const device of gone) {
      this.devices.get(device).remove();
      this.devices.delete(device);
    }
    this.time.textContent = clock(time);
  }
}
