# yaml-language-server: $schema=../../docs/scenario.schema.json
#
# Twelve devices want the same small hoard, and two want that and much more. This varies the overlap
# on a web without profiles, such as a real log.
format: 1
name: caches
web:
  generate: {pages: 2000, mean-size: 20KB, embedded: 4}
stations:
  platform: {at: [0, 0], range: 60m, area: 600m}
hoarding: {selector: cbh, warm-up: 200}
devices:
  small: {count: 12, cache: 500KB, start: platform, script: [wait: 5min]}
  large: {count: 2, cache: 2MB, start: platform, script: [wait: 5min]}
variants:
  pull: {delivery: pull}
  push: {delivery: push}
  hybrid: {delivery: hybrid}
sweep:
  devices.large.cache: [500KB, 1MB, 2MB, 4MB, 8MB]
repeat: 5
