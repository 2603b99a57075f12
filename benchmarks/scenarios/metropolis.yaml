# 100,000 walkers among 90 stations for an hour: the large benchmark of docs/studies/speed.md, for --backend sim.
# They roam the box around the hoarding areas, 9.3 km by 8.4 km, which is ten times the city's.
format: 1
name: metropolis
seed: 1
duration: 1h
web:
  generate: {pages: 10000, mean-size: 20KB, embedded: 4}
links: {wlan: wlan-g, cellular: umts}
hoarding: {selector: cbh, epoch: 10min, warm-up: 1000}
delivery: pull
devices:
  people:
    count: 100000
    cache: 2MB
    move: {random-waypoint: {speed: 1.4m/s, pause: 2min}}
stations:
  s1: {at: [0, 0], range: 100m, area: 600m}
  s2: {at: [900, 0], range: 100m, area: 600m}
  s3: {at: [1800, 0], range: 100m, area: 600m}
  s4: {at: [2700, 0], range: 100m, area: 600m}
  s5: {at: [3600, 0], range: 100m, area: 600m}
  s6: {at: [4500, 0], range: 100m, area: 600m}
  s7: {at: [5400, 0], range: 100m, area: 600m}
  s8: {at: [6300, 0], range: 100m, area: 600m}
  s9: {at: [7200, 0], range: 100m, area: 600m}
  s10: {at: [8100, 0], range: 100m, area: 600m}
  s11: {at: [0, 900], range: 100m, area: 600m}
  s12: {at: [900, 900], range: 100m, area: 600m}
  s13: {at: [1800, 900], range: 100m, area: 600m}
  s14: {at: [2700, 900], range: 100m, area: 600m}
  s15: {at: [3600, 900], range: 100m, area: 600m}
  s16: {at: [4500, 900], range: 100m, area: 600m}
  s17: {at: [5400, 900], range: 100m, area: 600m}
  s18: {at: [6300, 900], range: 100m, area: 600m}
  s19: {at: [7200, 900], range: 100m, area: 600m}
  s20: {at: [8100, 900], range: 100m, area: 600m}
  s21: {at: [0, 1800], range: 100m, area: 600m}
  s22: {at: [900, 1800], range: 100m, area: 600m}
  s23: {at: [1800, 1800], range: 100m, area: 600m}
  s24: {at: [2700, 1800], range: 100m, area: 600m}
  s25: {at: [3600, 1800], range: 100m, area: 600m}
  s26: {at: [4500, 1800], range: 100m, area: 600m}
  s27: {at: [5400, 1800], range: 100m, area: 600m}
  s28: {at: [6300, 1800], range: 100m, area: 600m}
  s29: {at: [7200, 1800], range: 100m, area: 600m}
  s30: {at: [8100, 1800], range: 100m, area: 600m}
  s31: {at: [0, 2700], range: 100m, area: 600m}
  s32: {at: [900, 2700], range: 100m, area: 600m}
  s33: {at: [1800, 2700], range: 100m, area: 600m}
  s34: {at: [2700, 2700], range: 100m, area: 600m}
  s35: {at: [3600, 2700], range: 100m, area: 600m}
  s36: {at: [4500, 2700], range: 100m, area: 600m}
  s37: {at: [5400, 2700], range: 100m, area: 600m}
  s38: {at: [6300, 2700], range: 100m, area: 600m}
  s39: {at: [7200, 2700], range: 100m, area: 600m}
  s40: {at: [8100, 2700], range: 100m, area: 600m}
  s41: {at: [0, 3600], range: 100m, area: 600m}
  s42: {at: [900, 3600], range: 100m, area: 600m}
  s43: {at: [1800, 3600], range: 100m, area: 600m}
  s44: {at: [2700, 3600], range: 100m, area: 600m}
  s45: {at: [3600, 3600], range: 100m, area: 600m}
  s46: {at: [4500, 3600], range: 100m, area: 600m}
  s47: {at: [5400, 3600], range: 100m, area: 600m}
  s48: {at: [6300, 3600], range: 100m, area: 600m}
  s49: {at: [7200, 3600], range: 100m, area: 600m}
  s50: {at: [8100, 3600], range: 100m, area: 600m}
  s51: {at: [0, 4500], range: 100m, area: 600m}
  s52: {at: [900, 4500], range: 100m, area: 600m}
  s53: {at: [1800, 4500], range: 100m, area: 600m}
  s54: {at: [2700, 4500], range: 100m, area: 600m}
  s55: {at: [3600, 4500], range: 100m, area: 600m}
  s56: {at: [4500, 4500], range: 100m, area: 600m}
  s57: {at: [5400, 4500], range: 100m, area: 600m}
  s58: {at: [6300, 4500], range: 100m, area: 600m}
  s59: {at: [7200, 4500], range: 100m, area: 600m}
  s60: {at: [8100, 4500], range: 100m, area: 600m}
  s61: {at: [0, 5400], range: 100m, area: 600m}
  s62: {at: [900, 5400], range: 100m, area: 600m}
  s63: {at: [1800, 5400], range: 100m, area: 600m}
  s64: {at: [2700, 5400], range: 100m, area: 600m}
  s65: {at: [3600, 5400], range: 100m, area: 600m}
  s66: {at: [4500, 5400], range: 100m, area: 600m}
  s67: {at: [5400, 5400], range: 100m, area: 600m}
  s68: {at: [6300, 5400], range: 100m, area: 600m}
  s69: {at: [7200, 5400], range: 100m, area: 600m}
  s70: {at: [8100, 5400], range: 100m, area: 600m}
  s71: {at: [0, 6300], range: 100m, area: 600m}
  s72: {at: [900, 6300], range: 100m, area: 600m}
  s73: {at: [1800, 6300], range: 100m, area: 600m}
  s74: {at: [2700, 6300], range: 100m, area: 600m}
  s75: {at: [3600, 6300], range: 100m, area: 600m}
  s76: {at: [4500, 6300], range: 100m, area: 600m}
  s77: {at: [5400, 6300], range: 100m, area: 600m}
  s78: {at: [6300, 6300], range: 100m, area: 600m}
  s79: {at: [7200, 6300], range: 100m, area: 600m}
  s80: {at: [8100, 6300], range: 100m, area: 600m}
  s81: {at: [0, 7200], range: 100m, area: 600m}
  s82: {at: [900, 7200], range: 100m, area: 600m}
  s83: {at: [1800, 7200], range: 100m, area: 600m}
  s84: {at: [2700, 7200], range: 100m, area: 600m}
  s85: {at: [3600, 7200], range: 100m, area: 600m}
  s86: {at: [4500, 7200], range: 100m, area: 600m}
  s87: {at: [5400, 7200], range: 100m, area: 600m}
  s88: {at: [6300, 7200], range: 100m, area: 600m}
  s89: {at: [7200, 7200], range: 100m, area: 600m}
  s90: {at: [8100, 7200], range: 100m, area: 600m}
