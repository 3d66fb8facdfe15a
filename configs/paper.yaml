# The size of the published benchmark: 8,505,000 samples.
name: paper
seed: 3
patterns: [block, offblock, star, band]
kinds: [binary, continuous]
sizes: [100, 200, 300, 400]
templates: {binary: 225, continuous: 450}
variations: 70
test_fraction: 0.2
methods: [identity, random, olo_ward, gw_ward, spectral_norm, mds, rcm]
