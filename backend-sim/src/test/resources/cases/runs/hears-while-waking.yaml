duration: 120s
web: {generate: {pages: 200}}
freshness: {changes: 5min, max-age: 10s}
hoarding: {warm-up: 30, epoch: 10s}
links: {wlan: {profile: wlan, wake: 50ms}}
stations: {gate: {at: [0, 0]}}
devices:
  small: {start: gate, cache: 300KB, script: [{wait: 120s}]}
  large: {start: gate, cache: 2MB, script: [{wait: 120s}]}
delivery: push
