# What the shipped networks were trained on, streamed: many templates, and no test split.
name: training
seed: 4
patterns: [block, offblock, star, band]
kinds: [binary, continuous]
sizes: [100, 200, 300, 400]
templates: 15000
variations: 1
test_fraction: 0
validation_fraction: 0.02
