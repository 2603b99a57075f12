duration: 60s
web: {generate: {pages: 200, mean-size: 3KB, embedded: 12, shared: true}}
devices: {phone: {}}
