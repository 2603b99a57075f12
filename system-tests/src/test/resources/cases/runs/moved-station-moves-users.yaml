duration: 20min
web: {generate: {pages: 500}}
links: {cellular: lte}
stations: {a: {at: [0, 0]}}
hoarding: {warm-up: 50}
devices: {w: {count: 10, move: {random-waypoint: {}}}}
sweep:
  stations.a.at: {west: [0, 0], east: [3000, 0]}
