# yaml-language-server: $schema=../docs/scenario.schema.json
#
# Do zones and routes give a better hoard? A station's area is a street of eight zones. Visitors take
# a hoard, and then browse for an hour in one zone or in several. docs/studies/zones.md has the results.
format: 1
name: zones
web:
  generate: {pages: 5000, mean-size: 20KB}
links: {wlan: wlan-g, cellular: 3g}
stations:
  gate: {at: [0, 0], area: [[0, 100], [1600, 100], [1600, 300], [0, 300]]}
zones:
  a: [[0, 100], [200, 100], [200, 300], [0, 300]]
  b: [[200, 100], [400, 100], [400, 300], [200, 300]]
  c: [[400, 100], [600, 100], [600, 300], [400, 300]]
  d: [[600, 100], [800, 100], [800, 300], [600, 300]]
  e: [[800, 100], [1000, 100], [1000, 300], [800, 300]]
  f: [[1000, 100], [1200, 100], [1200, 300], [1000, 300]]
  g: [[1200, 100], [1400, 100], [1400, 300], [1200, 300]]
  h: [[1400, 100], [1600, 100], [1600, 300], [1400, 300]]
hoarding: {selector: lfu-size, epoch: 24h}
devices:
  visitors:
    count: 20
    cache: 2MB
    start: gate
    script:
      - wait: 1min
      - walk: {to: [1, 200]}
      - walk: {to: [199, 200], speed: 0.2km/h, browse: true}
variants:
  no zones: {hoarding.zones: ignored}
  zones: {hoarding.zones: observed}
  routes: {hoarding.zones: routes}
sweep:
  browsing:
    alike: {places: 1}                        # the same pages are popular in every zone
    local entries: {places: 4}                # each zone has its own entry pages, but links lead everywhere
    all local: {places: 16, jumps: [100%]}    # users follow no links, and zones share few popular pages
  devices.visitors.script.2.walk:
    1 zone: {to: [199, 200], speed: 0.2km/h, browse: true}
    3 zones: {to: [599, 200], speed: 0.6km/h, browse: true}
    8 zones: {to: [1599, 200], speed: 1.6km/h, browse: true}
  hoarding.warm-up: [40, 400, 4000]
repeat: 10
