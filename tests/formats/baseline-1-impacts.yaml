format: 1
profile: quick
accepted:
  - check: unforgeability/extra-bytes
    impact: malleability
    reason: "Tokens travel in a frame of fixed size."
  - check: unforgeability/garbage
    impact: malleability
    reason: "Padding is ignored."
    intermittent: true
