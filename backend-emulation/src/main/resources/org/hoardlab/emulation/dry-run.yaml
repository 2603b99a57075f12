# Touches every part of an emulated run in a moment; see DryRun.java.
format: 1
name: dry-run
web:
  generate: {pages: 100, mean-size: 10KB, embedded: 2}
links:
  wlan: {profile: wifi-g, rtt: 1ms, broadcast: 48Mbit/s, broadcast-loss: 5%, scan: 0s, join: 1s}
  cellular: {down: 40Mbit/s, up: 40Mbit/s, rtt: 1ms}
stations:
  a: {at: [0, 0], range: 50m, area: 1000m}
  b: {at: [500, 0], range: 50m, area: 1000m}
hoarding: {warm-up: 5, epoch: 1h}
delivery: hybrid
devices:
  phone:
    count: 4
    cache: 200KB
    browser-cache: 0B
    start: [100, 0]
    script:
      - browse: 2min
      - close: browser
      - walk: {to: a, speed: 10m/s}
      - browse: 1min
