# yaml-language-server: $schema=../docs/scenario.schema.json
#
# Six people tour a small town with phones of today, and browse as they go. Three hotspots have learned
# what is read around them. What does their Wi-Fi save, and what does a hoard from them add?
format: 1
name: town-tour
seed: 1
repeat: 8
duration: 30min

preset: today                 # 802.11ac, 5G with its power model, HTTP/2, and a browser cache of 250 MB
web:
  generate: {preset: today, pages: 1000}    # 1.4 GB on 12 sites; more sites make a hoard worth less
freshness: {changes: 24h, max-age: 10min}   # so do pages that change more often

stations:
  station: {at: [0, 0], range: 60m, area: 450m}
  market: {at: [300, 240], range: 60m, area: 450m}
  castle: {at: [640, 40], range: 60m, area: 450m}

hoarding: {warm-up: 200, epoch: 1h}

devices:
  visitors:
    count: 6
    cache: 50MB               # the room for the hoard
    start: station
    move:
      tour: {map: town.wkt, sights: [market, castle, [200, 410], [480, 400], [130, 150], [610, 170]], pause: 2min}

variants:
  none: {delivery: none, links: {wlan: none}}    # cellular only
  wifi: {delivery: none}                         # Wi-Fi where there is any, but no hoard
  pull: {delivery: pull}
