# yaml-language-server: $schema=../docs/scenario.schema.json
#
# Which epoch and ageing suit which drift? People browse at one station for five days, and take a new
# hoard after each epoch. docs/studies/drift.md has the results.
format: 1
name: drift
duration: 120h
web:
  generate: {pages: 2000, mean-size: 5KB}
links: {wlan: wlan-g, cellular: none}
stations:
  gate: {at: [0, 0]}
hoarding: {selector: cbh, warm-up: 10}
devices:
  people: {count: 10, cache: 500KB, start: gate}
variants:
  delta 0: {hoarding.ageing.delta: 0}
  delta 0.5: {hoarding.ageing.delta: 0.5}
  delta 0.9: {hoarding.ageing.delta: 0.9}
  delta 0.99: {hoarding.ageing.delta: 0.99}
sweep:
  web.generate.drift: [none, 168h, 24h, 4h]
  hoarding.epoch: [15min, 1h, 4h, 24h]
repeat: 5
