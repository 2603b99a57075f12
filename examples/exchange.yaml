# yaml-language-server: $schema=../docs/scenario.schema.json
#
# What is the exchange of sessions between stations worth? People roam a square kilometre with four
# stations, which begin knowing nothing. docs/studies/exchange.md has the results.
format: 1
name: exchange
web:
  generate: {pages: 5000, mean-size: 20KB}
browsing: {places: 1}
links: {wlan: wlan-g, cellular: 3g}
stations:
  a: {at: [250, 250], range: 100m}
  b: {at: [750, 250], range: 100m}
  c: {at: [250, 750], range: 100m}
  d: {at: [750, 750], range: 100m}
hoarding: {selector: cbh, epoch: 1h, ageing: {delta: 0.9}}
devices:
  people:
    count: 20
    cache: 2MB
    move: {random-waypoint: {within: [[0, 0], [1000, 0], [1000, 1000], [0, 1000]]}}
variants:
  alone: {events: [{at: 0s, cut: backhaul}]}
  exchange: {}
sweep:
  stations.*.area: [250m, 500m, 1100m]    # areas that touch, that overlap, and that each hold the whole square
  devices.people.move.random-waypoint.pause: [2min, 1h]
  duration: [4h, 48h]
repeat: 10
