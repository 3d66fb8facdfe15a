# Two to four patterns in one symmetric matrix.
name: mixed
suite: mixed
seed: 6
sizes: [100, 200, 300, 400]
templates: 120
variations: 5
test_fraction: 0.5
methods: [identity, random, olo_ward, gw_ward, spectral_norm, mds, rcm]
