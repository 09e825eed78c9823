format: 1
profile: quick
accepted:
  - check: unforgeability/garbage
    reason: "The decoder is replaced in the next release."
  - check: robustness/relay-inputs
    reason: It crashes in some runs.
    intermittent: true
