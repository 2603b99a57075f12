web: {pages: {/a: 400KB}}
freshness: {changes: 1s, max-age: 5s}
hoarding: {warm-up: 5}
links: {cellular: 2g}
stations: {gate: {at: [0, 0]}}
dead-zones: [{at: [300, 0], radius: 100m}]
browsing: {min-dwell: 1h, max-dwell: 1h}
devices:
  phone:
    start: gate
    script: [{wait: 10s}, {walk: {to: [100, 0]}}, {walk: {to: [300, 0], browse: true}}]
