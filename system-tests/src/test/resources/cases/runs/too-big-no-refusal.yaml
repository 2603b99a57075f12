duration: 10min
web: {generate: {}}
hoarding: {warm-up: 100}
links: {wlan: wifi-g}
stations: {s: {at: [0, 0]}, t: {at: [500, 0]}}
devices: {d: {count: 200000, move: {random-waypoint: {}}}}
