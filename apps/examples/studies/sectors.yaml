# yaml-language-server: $schema=../../runner/benchmark.schema.json
# The paper's second study: a production network per good, calibrated on a short code and scored on two finer layers.
# The US Bureau of Economic Analysis's Use table for 2017 stands in for the confidential Dutch data.
version: 1
edges: ${REGRAIN_SHARED}/data/sectors/bea_use_2017.csv
split: good
selfLoops: true
aggregations: ["prefix:3"]
targets: ["prefix:4", nodes]
models: [wmsm, cremb]
baseline: cremb
feature: [3]
