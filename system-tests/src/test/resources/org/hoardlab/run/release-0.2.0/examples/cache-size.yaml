# yaml-language-server: $schema=../docs/scenario.schema.json
#
# A device takes a hoard, walks off and reads about 100 pages. Which cache size costs least energy?
format: 1
name: cache-size
web:
  generate: {pages: 2000, mean-size: 20KB, embedded: 4}
stations:
  platform: {at: [0, 0], range: 60m, area: 600m}
hoarding: {selector: cbh, warm-up: 200}
devices:
  reader:
    browser-cache: 0B         # as in the thesis, every miss is fetched
    start: platform
    script:
      - wait: 2min
      - walk: {to: [300, 0], speed: 1.4m/s}
      - browse: 65min
variants:
  linear: {energy: linear}
  umts-rrc: {energy: umts-rrc}
  lte: {energy: lte, links: {cellular: lte}}
sweep:
  devices.reader.cache: [100KB, 250KB, 500KB, 1MB, 2MB, 4MB, 8MB, 16MB, 32MB]
repeat: 20
