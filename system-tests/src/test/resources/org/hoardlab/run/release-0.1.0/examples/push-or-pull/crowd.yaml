# yaml-language-server: $schema=../../docs/scenario.schema.json
#
# A crowd with the same interests arrives together. How does its size change who has the hoard first?
format: 1
name: crowd
web:
  generate: {pages: 2000, mean-size: 20KB, embedded: 4}
stations:
  platform: {at: [0, 0], range: 60m, area: 600m}
hoarding: {selector: cbh, warm-up: 200}
devices:
  crowd: {count: 16, cache: 1MB, start: platform, script: [wait: 5min]}
variants:
  pull: {delivery: pull}
  push: {delivery: push}
  hybrid: {delivery: hybrid}
sweep:
  devices.crowd.count: [1, 2, 3, 4, 5, 6, 8, 16, 32, 64]
repeat: 5
