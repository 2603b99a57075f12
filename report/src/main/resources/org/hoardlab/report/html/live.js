const RETRY_MILLISECONDS = 500;
const byId = (id) => document.getElementById(id);
let shown = {};
let update = { ifLost: { status: "No run answers on this port.", notice: "" } };

/** Changes only what differs, so that the rest keeps its scroll position, focus and selection. */
function patch(parent, model) {
  const wanted = [...model.childNodes];
  [...parent.childNodes].slice(wanted.length).forEach((node) => node.remove());
  wanted.forEach((want, i) => {
    const have = parent.childNodes[i];
    if (!have) parent.append(want);
    else if (have.cloneNode().isEqualNode(want.cloneNode())) patch(have, want);
    else have.replaceWith(want);
  });
}

/** The server has escaped every name in the markup. */
function fill(id, markup) {
  patch(byId(id), Object.assign(document.createElement("template"), { innerHTML: markup }).content);
}

function showStatus({ status, notice }) {
  if (byId("status").textContent !== status) byId("status").textContent = status;
  fill("notice", notice);
}

function showMap({ trial, map }) {
  byId("map").hidden = !map;
  if (!map) return;
  const tracks = map.replay.tracks.filter((track) => track.way.length > 0);
  if (shown.trial !== trial || !tracks.every(({ way }) => shown.map.holds(positionAt(way, map.time)))) {
    shown = { trial, map: new DeviceMap(document.querySelector(".drawing"), map, false) };
  }
  shown.map.show(tracks, map.time);
}

// A map is laid out for the width at which it is drawn.
addEventListener("resize", () => {
  shown = {};
  showMap(update);
});

const handlers = {
  message(data) {
    update = JSON.parse(data);
    document.title = `${update.scenario} · hoardlab`;
    patch(document.querySelector("h1"), { childNodes: [new Text(update.scenario)] });
    showStatus(update);
    byId("report").hidden = byId("waiting").hidden = true;
    for (const id of ["cards", "table", "nodes"]) fill(id, update[id]);
    showMap(update);
  },

  report(data) {
    byId("report").firstChild.href = URL.createObjectURL(new Blob([data], { type: "text/html" }));
    byId("report").hidden = false;
  },

  // Every stream closes with this event, also after the last update of a run.
  error() {
    if (update.ifLost) showStatus(update.ifLost);
    byId("waiting").hidden = false;
    // The next run may have a trial of the same name, on another map.
    shown = {};
  },
};

// A browser opens at most six connections to one server, so one tab listens for all the others.
const otherTabs = new BroadcastChannel("live");
otherTabs.addEventListener("message", ({ data: { type, data } }) => handlers[type](data));

function listen() {
  const events = new EventSource("events");
  for (const type of Object.keys(handlers)) {
    events.addEventListener(type, ({ data }) => {
      otherTabs.postMessage({ type, data });
      handlers[type](data);
    });
  }
  // By itself, an EventSource gives up for good when a run that is starting answers 503.
  events.addEventListener("error", () => {
    events.close();
    setTimeout(listen, RETRY_MILLISECONDS);
  });
}

// The promise never settles, so the lock passes to the next tab only when this one closes.
navigator.locks.request("live", () => new Promise(listen));
