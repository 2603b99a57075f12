# A town in which everybody walks, browses and hoards. benchmarks/devices sets the count.
format: 1
name: devices
duration: 2min
web:
  generate: {pages: 5000, mean-size: 20KB, embedded: 4}
links: {wlan: wlan-g, cellular: umts}
stations:
  north-west: {at: [0, 800], range: 100m, area: 600m}
  north-east: {at: [800, 800], range: 100m, area: 600m}
  south-west: {at: [0, 0], range: 100m, area: 600m}
  south-east: {at: [800, 0], range: 100m, area: 600m}
hoarding: {selector: cbh, epoch: 1min, warm-up: 500}
delivery: pull
devices:
  people:
    count: 1000
    cache: 2MB
    move: {random-waypoint: {speed: 1.4m/s, pause: 2min}}
