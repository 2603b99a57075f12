# yaml-language-server: $schema=../../docs/scenario.schema.json
#
# A crowd with the same interests crosses the whole range, 20 m to the side of the station. It scans
# and joins as fast as software that is tuned for vehicles.
format: 1
name: passing
web:
  generate: {pages: 2000, mean-size: 20KB, embedded: 4}
links:
  wlan: {profile: wifi-g, scan: {interval: 1s, look: 120ms}, join: 366ms}
stations:
  gate: {at: [0, 0], range: 200m, area: 600m}
hoarding: {selector: cbh, warm-up: 200, epoch: 2h}
devices:
  crowd:
    cache: 1MB
    start: [-200, 20]
    script:
      - walk: {to: [200, 20], speed: 1.4m/s}
variants:
  pull: {delivery: pull}
  turns: {delivery: turns}
  push: {delivery: push}
  coded: {delivery: coded}
  hybrid: {delivery: hybrid}
sweep:
  devices.crowd.script.0.walk.speed:
    on foot: 5km/h
    by bus: 30km/h
    by car: 100km/h
  links.wlan.profile: [wifi-g, wifi-n]
  devices.crowd.count: [1, 2, 4, 8, 16, 32, 64]
repeat: 10
