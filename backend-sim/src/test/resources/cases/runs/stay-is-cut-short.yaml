web: {pages: {/a: 20KB}}
stations: {s: {at: [0, 0], range: 60m}}
hoarding: {warm-up: 5}
devices: {p: {start: s, script: [{wait: 100s}, {walk: {to: [200, 0], speed: 1m/s}}]}}
variants: {pull: {delivery: pull}, none: {delivery: none}}
