# yaml-language-server: $schema=scenario.schema.json
#
# Tourists rest at a hotspot, walk out of its range and browse. Does a hoard help them,
# and should they pull it or have it pushed?
#
#   hoardlab check scenario.yaml
#   hoardlab run scenario.yaml --backend sim
#   hoardlab run scenario.yaml --set repeat=1 --set duration=10min    # in emulation, with real sockets
#
# Quantities carry units, coordinates are metres, and paths start from this file's folder.
# docs/scenarios.md lists every key.
format: 1
name: starter
seed: 1                       # every random choice follows from it
repeat: 8                     # seeds, for 95% confidence intervals

preset: today                 # links, a power model and caches that go together; without it, those of 2007
# links:
#   wlan: wifi-n              # or wifi-ac, wifi-g, none, {profile: wifi-n, loss: 1%, join: 400ms}
#   cellular: lte             # or 5g, 3g, umts, none, {down: 20Mbit/s, up: 5Mbit/s, rtt: 50ms}
# energy: lte-2021            # or 5g, lte, umts-rrc, linear

web:                          # one of generate, log, pages, site, har
  generate: {preset: today, pages: 1000}     # 1.4 GB on 12 sites; more sites make a hoard worth less
  # log: access.log.gz        # and then a share as warm-up, like 70%
  # pages: {/map: 20KB, /menu: {size: 60KB, embedded: 4}}
  # site: mirror/             # a folder of real HTML
freshness: {changes: 24h, max-age: 10min}    # how often pages change, and how long a copy is trusted

stations:
  market:
    at: [0, 0]
    range: 60m                # of its WLAN, whose rate falls with distance
    area: 500m                # where its hoard is meant to be used: a radius or a polygon

hoarding:
  selector: cbh               # or gain, bps, bfs, dfs, lfu, lfu-size, lru
  warm-up: 200                # logs that each station learns before the run
  epoch: 2h                   # how often it makes new lists

devices:
  tourists:
    count: 4                  # named tourists-1 to tourists-4
    cache: 20MB               # the room for the hoard
    start: market             # a station or [x, y]
    arrive: 3s                # one after another, and not all at once
    script:
      - wait: 1min
      - walk: {to: [300, 0], speed: 1.4m/s}
      - browse: 1h

variants:                     # each overrides any keys above; the first is the baseline
  none: {delivery: none, links: {wlan: none}}
  pull: {delivery: pull}      # or turns, in which devices pull one after another
  push: {delivery: push}      # or coded and hybrid, which broadcast too

# sweep: {devices.tourists.cache: [10MB, 20MB, 50MB]}
