duration: 3h
web: {generate: {pages: 300}}
hoarding: {warm-up: 20}
links: {wlan: wifi-g}
stations: {gate: {at: [0, 0]}}
devices: {d: {count: 8, cache: 300KB, move: {random-waypoint: {}}}}
variants: {a: {delivery: none}, b: {delivery: coded}}
repeat: 20
