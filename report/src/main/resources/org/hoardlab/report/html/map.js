const MAP_MARGIN = 28;
const LEGEND_LINE = 20;
const MOST_DEVICES_WITH_WAYS = 40;
const MOST_STATIONS_WITH_RATES = 4;
const LOOKS = {
  area: { fill: "#0072b2", "fill-opacity": 0.05, stroke: "#0072b2", "stroke-opacity": 0.6, "stroke-dasharray": "6 4" },
  range: { fill: "#56b4e9", "fill-opacity": 0.15, stroke: "#0072b2" },
  ring: { fill: "#56b4e9", "fill-opacity": 0.05, stroke: "#0072b2", "stroke-opacity": 0.35, "stroke-width": 0.6 },
  zone: { fill: "none", stroke: "#8c8c8c", "stroke-dasharray": "1.5 3" },
  dead: { fill: "#3a3a3a", "fill-opacity": 0.16, stroke: "#3a3a3a", "stroke-dasharray": "8 2.5 2 2.5" },
  street: { fill: "none", stroke: "#c9cfd6", "stroke-width": 3, "stroke-linecap": "round", "stroke-linejoin": "round" },
  way: { fill: "none", stroke: "#56606b", "stroke-opacity": 0.3 },
  chosen: { fill: "none", stroke: "#1d2329", "stroke-width": 1.5, "stroke-linejoin": "round" },
  label: { "text-anchor": "middle", "font-weight": "bold", stroke: "#fff", "stroke-width": 3, "paint-order": "stroke" },
};

function draw(parent, tag, attributes, text) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

/** Finds the last entry at or before a time, in a flat list of fixed-width entries that begin with their time. */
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

/** The offset in pixels of the nth device at one spot. They form a spiral, by the golden angle. */
function spread(n) {
  const [radius, angle] = [n === 0 ? 0 : 8.5 * Math.sqrt(n + 1), n * Math.PI * (3 - Math.sqrt(5))];
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** The stations and devices of one trial, drawn into an element at that element's present width. */
class DeviceMap {
  constructor(host, { replay, sources, misses }, withWays) {
    const { map } = replay;
    this.width = Math.max(280, host.clientWidth);
    const ways = replay.tracks.map((track) => corners(track.way));
    const ranges = map.stations.map(({ name, at, range }) => ({ station: name, points: [at], radius: range }));
    const rings = map.stations.flatMap(({ name, at, rings = [] }) => rings.map(({ radius }) => ({ station: name, points: [at], radius })));
    const areas = map.stations.map(({ area }) => area);
    const lines = [...ways, ...map.streets].map((points) => ({ points, radius: 0 }));
    this.sources = sources;
    this.devices = new Map();
    this.stations = new Map(map.stations.map(({ name, changes = [] }) => [name, { changes, coverage: [] }]));
    const squares = (misses?.squares ?? []).map(([column, row, cellular, failed]) => ({
      points: [{ x: (column + 0.5) * misses.size, y: (row + 0.5) * misses.size }], radius: misses.size / 2, cellular, failed,
    }));
    const walked = [...ranges, ...lines, ...squares];
    const closeZoom = this.fit(walked);
    const wideZoom = this.fit([...walked, ...areas, ...map.zones, ...map.deadZones]);
    // Hoarding areas can be far larger than the ground that devices cover, if that is known.
    if ((withWays || map.streets.length > 0) && closeZoom > 1.6 * wideZoom) this.fit(walked);

    host.replaceChildren();
    this.svg = draw(host, "svg", {
      width: this.width, role: "img", "aria-label": "Map",
      "font-family": "Helvetica, Arial, 'Liberation Sans', sans-serif", "font-size": 12, fill: "#1d2329",
    });
    this.ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: `12px ${this.svg.getAttribute("font-family")}` });
    draw(this.svg, "rect", { width: "100%", height: "100%", fill: "#fff" });
    draw(this.svg, "path", { d: this.through(map.streets), ...LOOKS.street });
    const kinds = [
      ["Hoarding area", areas, LOOKS.area], ["Zone", map.zones, LOOKS.zone],
      ["No cellular", map.deadZones, LOOKS.dead], ["WLAN range", ranges.filter(({ radius }) => radius > 0), LOOKS.range],
      ["Rates, Mbit/s", rings, LOOKS.ring],
    ].filter(([, shapes]) => shapes.length > 0);
    // Many hoarding areas can cover one place, and their fills would add up to a dark ground.
    const paler = { "fill-opacity": Math.min(0.05, 0.15 / areas.length) };
    for (const [, shapes, look] of kinds) shapes.forEach((shape) => this.drawShape(shape, shapes === areas ? { ...look, ...paler } : look));
    const missKeys = this.drawMisses(squares);
    if (withWays && ways.length <= MOST_DEVICES_WITH_WAYS) {
      draw(this.svg, "path", { d: this.through(ways), ...LOOKS.way });
    }
    this.chosenWay = draw(this.svg, "path", { ...LOOKS.chosen, "stroke-opacity": 0.55 });
    const count = map.stations.length;
    map.stations.forEach((station, i) => this.drawStation(station, count <= this.width / 27, count <= MOST_STATIONS_WITH_RATES || i === 0));
    map.cells?.filter(({ at }) => this.holds(at)).forEach((cell) => this.drawCell(cell));
    if (map.credit) {
      draw(this.svg, "text", { x: this.width - 8, y: this.height - 8, "text-anchor": "end", "font-size": 11 }, map.credit);
    }
    this.markers = draw(this.svg, "g", {});
    this.chosenRing = draw(this.svg, "path", { class: "chosen-device", ...LOOKS.chosen });
    this.drawLegend(kinds, missKeys);
    this.drawScale();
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
    this.zoom = Math.min((this.width - 2 * MAP_MARGIN) / wide, Math.min(540, this.width) / high);
    this.height = Math.round(Math.max(160, high * this.zoom) + 2 * MAP_MARGIN);
    this.centre = { x: (box.left + box.right) / 2 || 0, y: (box.bottom + box.top) / 2 || 0 };
    return this.zoom;
  }

  pixels({ x, y }) {
    return [this.width / 2 + (x - this.centre.x) * this.zoom, this.height / 2 - (y - this.centre.y) * this.zoom]
      .map((value) => Math.round(value * 10) / 10);
  }

  holds(point) {
    const [x, y] = this.pixels(point);
    return x >= 0 && x <= this.width && y >= 0 && y <= this.height;
  }

  through(lines) {
    return lines.filter((line) => line.length > 1)
      .map((line) => "M" + line.map((point) => this.pixels(point)).join(" ")).join("");
  }

  drawShape({ station, points, radius }, look) {
    if (points.length > 1) {
      draw(this.svg, "path", { d: this.through([points]) + "z", ...look });
    } else {
      const [cx, cy] = this.pixels(points[0]);
      const circle = draw(this.svg, "circle", { cx, cy, r: radius * this.zoom, ...look });
      this.stations.get(station)?.coverage.push(circle);
    }
  }

  /** Centres a text on a point, or as near to it as the map's edges allow. */
  label(x, y, text, attributes) {
    const half = this.ruler.measureText(text).width * 0.55 + 2;
    const centre = Math.max(half, Math.min(this.width - half, x));
    return draw(this.svg, "text", { x: centre, y, ...LOOKS.label, ...attributes }, text);
  }

  drawStation({ name, at, rings = [] }, named, withRates) {
    const [x, y] = this.pixels(at);
    const mast = draw(this.svg, "path", {
      d: `M${x - 4} ${y + 6}l4-10 4 10m-8.5-13a5 5 0 0 0 0 6m9-6a5 5 0 0 1 0 6`, fill: "none", stroke: "#1d2329", "stroke-width": 1.4,
    });
    const rates = rings.map(({ radius, megabits }) => `${megabits} Mbit/s up to ${Math.round(radius)} m`);
    draw(mast, "title", {}, [name, ...rates].join("\n"));
    const station = this.stations.get(name);
    if (withRates) station.coverage.push(this.labelRings(x, y, rings));
    if (named) this.label(x, y - 13, name);
    if (station.changes.length > 0) {
      station.fault = this.label(x, y - (named ? 27 : 13), "backhaul cut", { class: "fault", fill: "#b3261e" });
    }
  }

  /** Names each station's planned fault at that time. A stopped station loses its coverage. */
  showFaults(time) {
    for (const { changes, coverage, fault } of this.stations.values()) {
      if (!fault) continue;
      const { stopped, cut } = changes.findLast(({ seconds }) => seconds <= time) ?? {};
      fault.textContent = stopped ? "stopped" : cut ? "backhaul cut" : "";
      coverage.forEach((element) => element.setAttribute("display", stopped ? "none" : "inline"));
    }
  }

  drawCell({ name, at }) {
    const [x, y] = this.pixels(at);
    draw(this.svg, "path", { d: `M${x} ${y + 6}v-14m-5 0h10l-5 7z`, fill: "none", stroke: "#1d2329", "stroke-width": 1.4 });
    this.label(x, y + 18, `cell ${name}`, { "font-weight": "normal" });
  }

  /** Shades each square by its cellular views, and crosses it by its failed ones. Returns their keys. */
  drawMisses(squares) {
    const keys = [];
    const side = Math.max(5, 2 * (squares[0]?.radius ?? 0) * this.zoom);
    const looks = {
      Cellular: (colour, share) => ({ d: "M-1-1h2v2h-2z", fill: colour, "fill-opacity": 0.15 + 0.5 * share }),
      Failed: (colour, share) => ({ d: "M-.7-.7L.7.7M-.7.7L.7-.7", stroke: colour, "stroke-width": 0.2 + 0.3 * share }),
    };
    for (const [name, look] of Object.entries(looks)) {
      const kind = name.toLowerCase();
      const { colour } = this.sources.find((source) => source.name === name);
      const counted = squares.filter((square) => square[kind] > 0);
      const most = Math.max(0, ...counted.map((square) => square[kind]));
      const layer = draw(this.svg, "g", { class: `${kind}-views` });
      for (const square of counted) {
        const transform = `translate(${this.pixels(square.points[0])}) scale(${side / 2})`;
        draw(draw(layer, "path", { transform, ...look(colour, square[kind] / most) }), "title", {}, `${name} views: ${square[kind]}`);
      }
      if (most > 0) {
        const key = (g) => draw(g, "path", { transform: "scale(6)", ...look(colour, 1) });
        keys.push([`${name} views, up to ${most} in a square of ${2 * squares[0].radius} m`, key]);
      }
    }
    return keys;
  }

  /** Writes each rate just inside its ring, below the station, wherever there is room. */
  labelRings(x, y, rings) {
    const labels = draw(this.svg, "g", {});
    let free = 8;
    for (const { radius, megabits } of rings) {
      if (radius * this.zoom - 11 >= free) {
        free = radius * this.zoom;
        draw(labels, "text", { x, y: y + free - 2, class: "rate", "text-anchor": "middle", "font-size": 10, fill: "#004a74" }, megabits);
      }
    }
    return labels;
  }

  /** Lays the keys out in lines below the map, and gives the drawing its height. */
  drawLegend(kinds, missKeys) {
    const legend = draw(this.svg, "g", {});
    draw(legend, "rect", { y: this.height, width: "100%", height: "100%", fill: "#fff" });
    const ground = kinds.map(([name, , look]) => [name, (g) => draw(g, "rect", { x: -8, y: -6, width: 16, height: 12, ...look })]);
    const markers = [...this.sources, undefined].map((source) =>
      [source?.name ?? "None yet", (g) => this.mark(draw(g, "path", { transform: "scale(1.3)" }), source)]);
    let y = this.height;
    for (const keys of [[...ground, ...missKeys], [["A device's last page:"], ...markers]]) {
      let x = Infinity;
      for (const [name, drawKey] of keys) {
        const indent = drawKey ? 21 : 0;
        const width = indent + this.ruler.measureText(name).width;
        if (x + width > this.width - 6) [x, y] = [12, y + LEGEND_LINE];
        drawKey?.(draw(legend, "g", { transform: `translate(${x + 8} ${y - 4})` }));
        draw(legend, "text", { x: x + indent, y }, name);
        x += width + 14;
      }
    }
    this.svg.setAttribute("height", y + 12);
    this.svg.setAttribute("viewBox", `0 0 ${this.width} ${y + 12}`);
  }

  drawScale() {
    const longest = Math.min(150, this.width / 5);
    const decade = 10 ** Math.floor(Math.log10(longest / this.zoom));
    const metres = decade * [5, 2, 1].find((n) => n * decade * this.zoom <= longest + 0.001);
    draw(this.svg, "path", { d: `M12 ${this.height - 12}v5h${metres * this.zoom}v-5`, fill: "none", stroke: "#1d2329" });
    draw(this.svg, "text", { x: 16, y: this.height - 12 }, metres < 1000 ? `${metres} m` : `${metres / 1000} km`);
  }

  mark(path, source) {
    path.setAttribute("d", (source ?? this.sources[0]).marker);
    path.setAttribute("fill", source?.colour ?? "#fff");
    path.setAttribute("stroke", source ? "#fff" : "#56606b");
    path.setAttribute("stroke-width", 0.6);
  }

  /** Draws that device's way, and from the next call of show() a ring around it. */
  choose({ device, way }) {
    this.chosen = device;
    this.chosenWay.setAttribute("d", this.through([corners(way)]));
  }

  /** The device nearest to a pointer event, if one is within a finger's width. */
  deviceAt({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    const near = [...this.devices].map(([device, { at }]) => ({ device, distance: Math.hypot(at[0] - x, at[1] - y) }));
    return near.filter(({ distance }) => distance < 22).sort((a, b) => a.distance - b.distance)[0]?.device;
  }

  show(tracks, time) {
    const gone = new Set(this.devices.keys());
    const crowds = new Map();
    for (const { device, way, views } of tracks.filter((track) => track.way[0] <= time)) {
      if (!gone.delete(device)) {
        this.devices.set(device, { path: draw(this.markers, "path", { class: "device" }) });
        draw(this.devices.get(device).path, "title", {}, device);
      }
      const marker = this.devices.get(device);
      const spot = this.pixels(positionAt(way, time));
      const crowd = String(spot.map((value) => Math.round(value / 3)));
      const before = crowds.get(crowd) ?? 0;
      crowds.set(crowd, before + 1);
      marker.at = spread(before).map((offset, i) => spot[i] + offset);
      const number = views[entryAt(views, 2, time) + 1];
      this.mark(marker.path, this.sources.find((source) => source.number === number));
      marker.path.setAttribute("transform", `translate(${marker.at}) scale(1.3)`);
    }
    for (const device of gone) {
      this.devices.get(device).path.remove();
      this.devices.delete(device);
    }
    const chosen = this.devices.get(this.chosen);
    this.chosenRing.setAttribute("d", chosen ? `M${chosen.at}m-10 0a10 10 0 1 0 20 0a10 10 0 1 0-20 0` : "");
    this.showFaults(time);
    this.time.textContent = clock(time);
  }
}
