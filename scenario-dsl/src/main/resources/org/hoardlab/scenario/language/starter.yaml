# yaml-language-server: $schema=scenario.schema.json
#
# Tourists pass an infostation, walk out of its range and browse. Does hoarding help them,
# and should they pull their hoard or have it pushed?
#
#   hoardlab check scenario.yaml
#   hoardlab run scenario.yaml
#   hoardlab run scenario.yaml --backend sim --set devices.tourists.count=50
#
# Quantities carry units, coordinates are metres, and paths start from this file's folder.
# docs/scenarios.md lists every key.
format: 1
name: starter
seed: 1                       # every random choice follows from it

web:                          # one of generate, log, pages, site
  generate: {pages: 200, mean-size: 10KB, embedded: 1}
  # log: access.log.gz        # and then a share as warm-up, like 70%
  # pages: {/map: 20KB, /menu: {size: 60KB, embedded: 4}}
  # site: mirror/             # a folder of real HTML

links:
  wlan: wifi-g                # or wifi-b, wifi-n, none, {profile: wifi-g, loss: 1%, join: 400ms}
  cellular: umts              # or 2g, 3g, lte, none, {down: 300kbit/s, up: 64kbit/s, rtt: 200ms}

stations:
  market:
    at: [0, 0]
    range: 100m               # of its WLAN, whose rate falls with distance
    area: 500m                # where its hoard is meant to be used: a radius or a polygon

hoarding:
  selector: cbh               # or gain, bps, bfs, dfs, lfu, lfu-size, lru
  warm-up: 200                # logs that each station learns before the run

energy: linear                # or umts-rrc, lte

devices:
  tourists:
    count: 3                  # named tourists-1, tourists-2 and tourists-3
    cache: 300KB              # the room for the hoard
    start: market             # a station or [x, y]
    # arrive: 3s              # one after another, and not all at once
    script:
      - wait: 20s
      - walk: {to: [300, 0], speed: 1.4m/s}
      - browse: 5min

variants:                     # each overrides any keys above
  none: {delivery: none, links: {wlan: none}}
  pull: {delivery: pull}      # or turns, in which devices pull one after another
  push: {delivery: push}      # or coded and hybrid, which broadcast too

# sweep: {devices.tourists.cache: [100KB, 300KB, 1MB]}
# repeat: 5                   # more seeds give 95% confidence intervals
