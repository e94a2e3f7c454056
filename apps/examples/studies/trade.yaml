# yaml-language-server: $schema=../../runner/benchmark.schema.json
# The paper's first study: world trade in ten years, reconstructed from regions at five cuts of one dendrogram.
# Exports: Observatory of Economic Complexity, after Feenstra et al. Distances and coordinates: CEPII GeoDist.
version: 1
edges: ${REGRAIN_SHARED}/data/trade/oec_1991_2000.csv
nodes: ${REGRAIN_SHARED}/data/trade/countries.csv
distances: ${REGRAIN_SHARED}/data/trade/distances.csv
split: year
aggregations:
  - ultrametric:200
  - ultrametric:400
  - ultrametric:600
  - ultrametric:800
  - ultrametric:1000
models: [wmsm, cremb]
baseline: cremb
feature: [1993, "ultrametric:800"]
