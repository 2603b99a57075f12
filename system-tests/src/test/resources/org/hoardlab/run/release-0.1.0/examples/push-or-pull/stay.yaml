# yaml-language-server: $schema=../../docs/scenario.schema.json
#
# Sixteen devices are in range only briefly, then browse. How much is what they got worth?
format: 1
name: stay
web:
  generate: {pages: 2000, mean-size: 20KB, embedded: 4}
stations:
  platform: {at: [0, 0], range: 60m, area: 600m}
hoarding: {selector: cbh, warm-up: 200}
devices:
  crowd:
    count: 16
    cache: 1MB
    start: [60, 0]            # at the very edge of the range
    script:
      - wait: 10s
      - walk: {to: [300, 0], speed: 1.4m/s}
      - browse: 10min
variants:
  pull: {delivery: pull}
  push: {delivery: push}
  hybrid: {delivery: hybrid}
sweep:
  devices.crowd.script.0.wait: [1s, 2s, 4s, 8s, 16s, 32s, 64s]
repeat: 5
