format: 1
scheme: faulty:fails-open
profile: quick
seed: 0012
jobs: 1
fail-fast: true
time-limit: 10m
op-timeout: 1m
only: [unforgeability/garbage, "robustness/*"]
skip:
  - robustness/any-call
  - robustness/gs-inputs
  - robustness/ibe-inputs
  - robustness/proof-inputs
baseline: tests/formats/baseline-1.yaml
location: src/lib.rs
verbose: true
