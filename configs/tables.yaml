# Tables from square to 1 : 8, whose rows and columns are swapped apart. A size is the longer side.
name: tables
suite: tables
seed: 7
sizes: [200, 400]
templates: 120
variations: 5
test_fraction: 0.5
methods: [identity, random, olo_ward, gw_ward, spectral_norm, mds, rcm]
