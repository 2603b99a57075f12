# yaml-language-server: $schema=../../docs/scenario.schema.json
#
# The best case for a broadcast: devices with the same interests, all joined, ask at once for 1 MB.
# The script "study" beside this file changes one thing at a time.
format: 1
name: crowd
web:
  generate: {pages: 2000, mean-size: 20KB, embedded: 4}
links:
  wlan: {profile: wifi-g, join: 0s}
stations:
  gate: {at: [0, 0], range: 200m, area: 600m}
hoarding: {selector: cbh, warm-up: 200, epoch: 2h}
devices:
  crowd: {cache: 1MB, start: [20, 0], script: [wait: 10min]}
variants:
  pull: {delivery: pull}
  turns: {delivery: turns}
  push: {delivery: push}
  coded: {delivery: coded}
  hybrid: {delivery: hybrid}
sweep:
  links.wlan.profile: [wifi-g, wifi-n]
  devices.crowd.count: [1, 2, 4, 8, 16, 32, 64]
repeat: 10
