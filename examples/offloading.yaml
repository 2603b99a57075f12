# How many hotspots take half of a busy cell's bytes, and what does that do to latency and energy? 200 people stroll
# through a quarter of 500 by 200 m. Run it with --backend sim. docs/studies/offloading.md has the answer, and what it rests on.
format: 1
name: offloading
seed: 1
preset: today
duration: 10min
repeat: 3
web: {generate: today}
delivery: none
cells:
  mast: {at: [250, 100], load: 10%}
stations:
  a: &hotspot {at: [50, 50], backhaul: {down: 20Mbit/s, up: 5Mbit/s, rtt: 20ms}, store: 1GB}
  b: {<<: *hotspot, at: [450, 150]}
  c: {<<: *hotspot, at: [250, 50]}
  d: {<<: *hotspot, at: [150, 150]}
  e: {<<: *hotspot, at: [350, 150]}
  f: {<<: *hotspot, at: [450, 50]}
  g: {<<: *hotspot, at: [50, 150]}
  h: {<<: *hotspot, at: [150, 50]}
  i: {<<: *hotspot, at: [350, 50]}
  j: {<<: *hotspot, at: [250, 150]}
devices:
  people:
    count: 200
    arrive: 300ms
    move: {random-waypoint: {within: [[0, 0], [500, 0], [500, 200], [0, 200]]}}
# A hotspot that a variant lacks is stopped from the start. So all variants have the same walks and pages.
variants:
  0-hotspots: {links.wlan: none}
  2-hotspots: {events: [&c {at: 0s, stop: c}, &d {at: 0s, stop: d}, &e {at: 0s, stop: e}, &f {at: 0s, stop: f},
                        &g {at: 0s, stop: g}, &h {at: 0s, stop: h}, &i {at: 0s, stop: i}, &j {at: 0s, stop: j}]}
  4-hotspots: {events: [*e, *f, *g, *h, *i, *j]}
  6-hotspots: {events: [*g, *h, *i, *j]}
  10-hotspots: {}
