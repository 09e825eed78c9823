format: 1
suite: "bf-bn254-v1"
cases:
  - id: "ibe.decrypt/empty"
    reason: "The identity and the message are the empty string."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: ""
      dk: "3bb50c916b5261a499f8d2a2656f51be8d8194a9a1f755152a42216a3eb1fe84"
      ciphertext: "57b42996501fb5f48ebbcedb22deacc7e07003014aaf078677d25c45768b93153c87215073f18d97ad47f4e14225537f29be2211a87bbe98845dce86dda3ed97"
    result: valid
    output:
      message: ""
  - id: "ibe.decrypt/shorter-than-U"
    reason: "The ciphertext ends inside U."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      dk: "507dd5b6b8a026f8ebe977e97b1289a7997afaf8383a2d22fdc105bde429b018"
      ciphertext: "702fd287272d579c4866aa573f6473cf954f6c7006b2c8f0e1b1fddfc48b6807903a774e47e8244620040c8a2afcd18401539f76a71a77c4e911018454ddff"
    result: invalid
