const events = new EventSource("events");
const byId = (id) => document.getElementById(id);
let shown = {};

events.addEventListener("message", ({ data }) => {
  const { status, cards, table, nodes, trial, map } = JSON.parse(data);
  byId("status").textContent = status;
  // The server has escaped every name in these.
  byId("cards").innerHTML = cards;
  byId("table").innerHTML = table;
  byId("nodes").innerHTML = nodes;
  if (map) {
    const tracks = map.replay.tracks.filter((track) => track.way.length > 0);
    if (shown.trial !== trial || !tracks.every(({ way }) => shown.map.holds(positionAt(way, map.time)))) {
      shown = { trial, map: new DeviceMap(document.querySelector(".drawing"), map, false) };
    }
    shown.map.show(tracks, map.time);
  }
});

function end(status) {
  events.close();
  byId("status").textContent = status;
}

events.addEventListener("end", () => end("The run has ended. Its report.html has the full results."));
events.addEventListener("error", () => end("The run can no longer be reached."));
