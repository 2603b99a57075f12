# yaml-language-server: $schema=../../docs/scenario.schema.json
#
# Four groups with separate interests ask at once. Their lists still overlap, since links lead
# everyone to the same popular pages.
format: 1
name: interests
web:
  generate: {pages: 2000, mean-size: 20KB, embedded: 4}
links:
  wlan: {profile: wifi-g, join: 0s}
stations:
  gate: {at: [0, 0], range: 200m, area: 600m}
hoarding: {selector: cbh, warm-up: 200, epoch: 2h}
devices:
  art: &art {cache: 1MB, start: [20, 0], script: [wait: 10min], profiles: {art: 1}}
  food: &food {cache: 1MB, start: [20, 0], script: [wait: 10min], profiles: {food: 1}}
  shops: &shops {cache: 1MB, start: [20, 0], script: [wait: 10min], profiles: {shops: 1}}
  sport: &sport {cache: 1MB, start: [20, 0], script: [wait: 10min], profiles: {sport: 1}}
variants:
  pull: {delivery: pull}
  turns: {delivery: turns}
  push: {delivery: push}
  coded: {delivery: coded}
  hybrid: {delivery: hybrid}
sweep:
  links.wlan.profile: [wifi-g, wifi-n]
  devices:
    4: {art: {<<: *art, count: 1}, food: {<<: *food, count: 1}, shops: {<<: *shops, count: 1}, sport: {<<: *sport, count: 1}}
    8: {art: {<<: *art, count: 2}, food: {<<: *food, count: 2}, shops: {<<: *shops, count: 2}, sport: {<<: *sport, count: 2}}
    16: {art: {<<: *art, count: 4}, food: {<<: *food, count: 4}, shops: {<<: *shops, count: 4}, sport: {<<: *sport, count: 4}}
    32: {art: {<<: *art, count: 8}, food: {<<: *food, count: 8}, shops: {<<: *shops, count: 8}, sport: {<<: *sport, count: 8}}
    64: {art: {<<: *art, count: 16}, food: {<<: *food, count: 16}, shops: {<<: *shops, count: 16}, sport: {<<: *sport, count: 16}}
repeat: 10
