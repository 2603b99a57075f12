// Lanes of bars along the scenario time, in seconds. A lane has a name, its bars, and what to say
// where there is none. Of bars that overlap, the later one lies on top and counts.

const INK = { strong: "#2f4858", medium: "#6f8794", faint: "#c3d0d6", empty: "#dde3e7" };

/** What a radio can be doing, from the bottom up. */
const RADIO_STATES = {
  fach: ["in its tail, in FACH", INK.faint, 0.3],
  tail: ["in its tail", INK.faint, 0.55],
  scan: ["scanning", INK.medium, 0.7],
  join: ["joining a station", INK.medium, 1],
  close: ["closing a connection", INK.strong, 1],
  upload: ["uploading its log", INK.strong, 1],
  hoard_list: ["asking for a list", INK.strong, 1],
  broadcast: ["listening to a broadcast", INK.strong, 1],
  hoard: ["fetching its hoard", INK.strong, 1],
  prefetch: ["prefetching", INK.strong, 1],
  program: ["carrying a program's packets", INK.strong, 1],
  page: ["fetching a page", INK.strong, 1],
  promotion: ["waking", "#d9b310", 0.8],
};

function scaled(value, units) {
  const rounded = (number) => Number(number.toPrecision(3));
  const step = Math.max(0, units.findLastIndex((_, i) => rounded(value) >= 1000 ** i));
  return `${rounded(value / 1000 ** step)} ${units[step]}`;
}

const inBytes = (bytes) => scaled(bytes, ["B", "KB", "MB", "GB"]);
const inRate = (kilobits) => scaled(kilobits, ["kbit/s", "Mbit/s", "Gbit/s"]);
const inTime = (millis) => scaled(millis, ["ms", "s"]);
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
const largest = (numbers) => numbers.reduce((most, number) => Math.max(most, number), 0);

/** A stored timeline in the form of a track, which is what the map draws. */
function trackOf({ device, way, views }) {
  return {
    device,
    way: way.flatMap(([time, x, y]) => [time / 1000, x, y]),
    views: views.flatMap(([time, source]) => [time / 1000, source]),
  };
}

function positionLane({ way }) {
  const bars = [];
  for (let i = 3; i < way.length; i += 3) {
    const [from, x, y, until, toX, toY] = way.slice(i - 3, i + 3);
    if (until > from && (x !== toX || y !== toY)) bars.push({ from, until, colour: INK.medium, height: 0.4, text: "moving" });
  }
  const describe = (time, bar) => {
    if (!(way[0] <= time)) return "not on the map";
    const { x, y } = positionAt(way, time);
    return `x = ${Math.round(x)} m, y = ${Math.round(y)} m, ${bar?.text ?? "standing"}`;
  };
  return { name: "Position", bars, describe };
}

/** Each view has a time and a source, and the rest if its device has a timeline. */
function viewsLane(views, { sources, parts }) {
  const bars = views.map(([time, number, url, bytes, micros, joining]) => {
    const { name, colour } = sources.find((source) => source.number === number);
    const latency = total(micros ?? []) / 1000;
    const split = (micros ?? []).flatMap((part, i) => (part > 0 ? [`${parts[i].name.toLowerCase()} ${inTime(part / 1000)}`] : []));
    const text = [
      `${url ?? "a page"} at ${clock(time / 1000)}`, name, micros && inBytes(bytes),
      latency > 0 && `${inTime(latency)}: ${split.join(", ")}`, joining > 0 && `yet to join a station for ${inTime(joining)}`,
    ].filter(Boolean).join(" · ");
    return { from: time / 1000, until: (time + latency) / 1000, colour, text };
  });
  return { name: "Latest view", bars, lines: 2, describe: (time) => bars.findLast(({ from }) => from <= time)?.text ?? "none yet" };
}

function flowsLane(flows) {
  const bars = flows.map(([time, end, wlan, name, up, down, drops], i) => ({
    from: time / 1000, until: end / 1000, colour: INK.strong, height: 0.2, base: (i % 4) / 4,
    text: `${name} by ${wlan ? "WLAN" : "cellular"}, ${inBytes(up)} up, ${inBytes(down)} down${drops > 0 ? `, ${drops} dropped` : ""}`,
  }));
  const describe = (time) => {
    const open = bars.filter(({ from, until }) => from <= time && time <= until).map(({ text }) => text);
    const latest = bars.findLast(({ from }) => from <= time);
    if (open.length === 0) return latest ? `none open; the latest was ${latest.text}` : "none yet";
    return open.slice(0, 3).join("; ") + (open.length > 3 ? `; ${open.length - 3} more` : "");
  };
  return { name: "Flows", bars, lines: 2, describe };
}

function radioLane(name, spans) {
  const bars = Object.entries(RADIO_STATES).flatMap(([state, [text, colour, height]]) =>
    spans.filter((span) => span[2] === state).map(([time, end]) => ({ from: time / 1000, until: end / 1000, colour, height, text })));
  return { name, bars, idle: "idle" };
}

/** The lanes of a device. Without a timeline, its track gives the position and the views' sources. */
function deviceLanes(track, timeline, looks) {
  if (!timeline) {
    const views = Array.from({ length: track.views.length / 2 }, (_, i) => [1000 * track.views[2 * i], track.views[2 * i + 1]]);
    return [viewsLane(views, looks), positionLane(track)];
  }
  const states = timeline.states.map(([time, station, wlanRate, cell, cellularRate, hoard], i, all) =>
    ({ from: time / 1000, until: (all[i + 1]?.[0] ?? timeline.until) / 1000, station, wlanRate, cell, cellularRate, hoard }));
  const levels = (key, colour, text) => {
    const most = largest(states.map((state) => state[key]));
    return states.filter((state) => state[key] > 0).map((state) =>
      ({ from: state.from, until: state.until, colour, height: 0.2 + 0.8 * state[key] / most, text: text(state) }));
  };
  const colourOf = (name) => looks.sources.find((source) => source.name === name).colour;
  const inRange = timeline.stays.map(([time, end, station]) =>
    ({ from: time / 1000, until: end / 1000, colour: INK.empty, text: `in range of ${station}, not joined` }));
  const joined = levels("wlanRate", colourOf("WLAN"), ({ station, wlanRate }) => `${station}, ${inRate(wlanRate)}`);
  const covered = levels("cellularRate", colourOf("Cellular"), ({ cell, cellularRate }) => (cell && `cell ${cell}, `) + inRate(cellularRate));
  const recorded = [timeline.from / 1000, timeline.until / 1000];
  const stated = [Math.max(recorded[0], recorded[0] > 0 ? states[0]?.from ?? Infinity : 0), recorded[1]];
  const own = trackOf(timeline);
  return [
    { ...viewsLane(timeline.views, looks), known: [Math.min(recorded[0], own.views[0] ?? Infinity), recorded[1]] },
    { ...flowsLane(timeline.flows), known: recorded },
    { ...positionLane(own), known: [recorded[0] > 0 ? own.way[0] : 0, recorded[1]] },
    { name: "WLAN link", bars: [...inRange, ...joined], idle: "no station", known: stated },
    { ...radioLane("WLAN radio", timeline.wlanRadio), known: recorded },
    { name: "Cellular link", bars: covered, idle: "none", known: stated },
    { ...radioLane("Cellular radio", timeline.cellularRadio), known: recorded },
    { name: "Hoard", bars: levels("hoard", colourOf("Hoard"), ({ hoard }) => inBytes(hoard)), idle: "empty", known: stated },
  ].filter(({ name, bars }) => name === "Position" || bars.length > 0);
}

function loadLanes({ step, links }, seconds) {
  const percent = (perMille) => `${perMille / 10}%`;
  return links.map(({ name, perMille }) => ({
    name,
    bars: perMille.map((load, i) => ({
      from: i * step, until: Math.min(seconds, (i + 1) * step), colour: INK.strong, height: load / 1000,
      text: `${percent(load)} busy, at most ${percent(largest(perMille))}`,
    })),
    idle: "0% busy",
  }));
}

/** Shows lanes in an element, each under a line that says what holds at the present time. */
class Lanes {
  constructor(host, lanes) {
    this.host = host;
    host.replaceChildren();
    this.rows = lanes.map((lane) => {
      const row = host.appendChild(document.createElement("div"));
      row.className = "lane";
      const label = row.appendChild(document.createElement("p"));
      label.style.setProperty("--lines", lane.lines ?? 1);
      label.appendChild(document.createElement("b")).textContent = `${lane.name}: `;
      return { lane, text: label.appendChild(new Text()), svg: draw(row, "svg", { "aria-hidden": true }) };
    });
  }

  /** Draws the stretch between those times. */
  frame(start, end) {
    const percent = (time) => (100 * (Math.max(start, Math.min(end, time)) - start)) / (end - start);
    const across = (from, until) => ({ x: `${percent(from)}%`, width: `${Math.max(0.4, percent(until) - percent(from))}%` });
    this.percent = percent;
    for (const row of this.rows) {
      const { lane: { bars, known }, svg } = row;
      svg.replaceChildren();
      const gaps = known ? [[start, known[0]], [known[1] + 0.001, end]].filter(([from, until]) => until > from && until > start && from < end) : [];
      for (const [from, until] of gaps) {
        draw(svg, "line", { class: "unknown", x1: `${percent(from)}%`, x2: `${percent(until)}%`, y1: "50%", y2: "50%" });
      }
      for (const { from, until, colour, height = 1, base = 0 } of bars.filter((bar) => bar.until >= start && bar.from <= end)) {
        draw(svg, "rect", { ...across(from, until), y: `${100 * (1 - base - height)}%`, height: `${100 * height}%`, fill: colour });
      }
      row.cursor = draw(svg, "rect", { class: "cursor", width: 1.5, height: "100%" });
    }
  }

  show(time) {
    for (const { lane: { bars, known, idle, describe }, text, cursor } of this.rows) {
      const bar = bars.findLast(({ from, until }) => from <= time && time <= until);
      const unknown = known && (time < known[0] || time > known[1] + 0.001);
      text.data = unknown && !bar ? "not recorded" : describe?.(time, bar) ?? bar?.text ?? idle;
      cursor.setAttribute("x", `${Math.min(99.7, this.percent(time))}%`);
    }
  }
}
