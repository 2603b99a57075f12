# yaml-language-server: $schema=../docs/scenario.schema.json
#
# Two kinds of visitor tour a small town and browse as they go. Three infostations have learned
# what people read in each quarter. Is it worth taking a hoard from them, and by pull or by push?
format: 1
name: town-tour
seed: 1
duration: 9min

web:
  generate: {pages: 300, mean-size: 10KB, embedded: 1}
browsing: {views: 15}         # then a user closes the browser, and the session goes to the next station

links: {wlan: wifi-g, cellular: umts}

stations:
  station: {at: [0, 0], range: 100m, area: 450m}
  market: {at: [300, 240], range: 100m, area: 450m}
  castle: {at: [640, 40], range: 100m, area: 450m}

zones:                        # each quarter has pages of its own
  west: [[-60, -40], [220, -40], [220, 460], [-60, 460]]
  centre: [[220, -40], [420, -40], [420, 460], [220, 460]]
  east: [[420, -40], [700, -40], [700, 460], [420, 460]]

hoarding: {selector: cbh, warm-up: 1000}

devices:
  sightseers:
    count: 2
    cache: 1MB
    profiles: {culture: 0.8, food: 0.2}
    start: station
    move:
      tour: {map: town.wkt, sights: [market, castle, [200, 410], [480, 400]], pause: 1min}
  diners:
    count: 2
    cache: 1MB
    profiles: {food: 1}
    start: market
    move:
      tour: {map: town.wkt, sights: [station, market, [130, 150], [610, 170]], pause: 1min}

variants:
  none: {delivery: none, links: {wlan: none}}    # cellular only, so nothing is spent on finding a WLAN
  pull: {delivery: pull}
  push: {delivery: push}
