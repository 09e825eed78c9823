# Written by `veilcheck vectors generate`.
format: 1
suite: "bf-bn254-v1"
cases:
  - id: "ibe.setup/centre"
    reason: "The seed gives s, and params = g2^s."
    op: ibe.setup
    input:
      seed: "7f0254069fb441b944d535ccf69ff743e82060956327c2c221e40fbf20742825"
    result: valid
    output:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      msk: "25e6a7453fa3def555d7a6ea771b0dc98182c3ed9d7a876c58e9ae992034d828"
  - id: "ibe.extract/empty"
    reason: "The identity and the message are the empty string."
    op: ibe.extract
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      msk: "25e6a7453fa3def555d7a6ea771b0dc98182c3ed9d7a876c58e9ae992034d828"
      identity: ""
      seed: "a8101f589edd5cd2fefddce43c8cfe8eabe937287fc069073dc9536f966e2073"
    result: valid
    output:
      dk: "3bb50c916b5261a499f8d2a2656f51be8d8194a9a1f755152a42216a3eb1fe84"
  - id: "ibe.encrypt/empty"
    reason: "The identity and the message are the empty string."
    op: ibe.encrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: ""
      message: ""
      seed: "a8101f589edd5cd2fefddce43c8cfe8eabe937287fc069073dc9536f966e2073"
    result: valid
    output:
      ciphertext: "57b42996501fb5f48ebbcedb22deacc7e07003014aaf078677d25c45768b93153c87215073f18d97ad47f4e14225537f29be2211a87bbe98845dce86dda3ed97"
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
  - id: "ibe.extract/zeros-at-both-ends"
    reason: "The identity and the message are the zeros-at-both-ends string."
    op: ibe.extract
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      msk: "25e6a7453fa3def555d7a6ea771b0dc98182c3ed9d7a876c58e9ae992034d828"
      identity: "0000746578740000"
      seed: "8518c663b7af9ebdadb47fc3425a90f9484aa105a318cf92491590dd46b4fc85"
    result: valid
    output:
      dk: "67d179ae833c1fdb0a5d9b5edf0eba87bb126d6cf0fd9b65476b84fd87cb7618"
  - id: "ibe.encrypt/zeros-at-both-ends"
    reason: "The identity and the message are the zeros-at-both-ends string."
    op: ibe.encrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "0000746578740000"
      message: "0000746578740000"
      seed: "8518c663b7af9ebdadb47fc3425a90f9484aa105a318cf92491590dd46b4fc85"
    result: valid
    output:
      ciphertext: "fa85aa6e5a70b5a9bc83d05041c4a7e9ce53ca0d6ea9e3af0515a98223180516bf5cfd906daa438cc9a1f677b95b13dc1969dca166f79a573b42cb12a4982a00e0badeb7bdb1e1da"
  - id: "ibe.decrypt/zeros-at-both-ends"
    reason: "The identity and the message are the zeros-at-both-ends string."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "0000746578740000"
      dk: "67d179ae833c1fdb0a5d9b5edf0eba87bb126d6cf0fd9b65476b84fd87cb7618"
      ciphertext: "fa85aa6e5a70b5a9bc83d05041c4a7e9ce53ca0d6ea9e3af0515a98223180516bf5cfd906daa438cc9a1f677b95b13dc1969dca166f79a573b42cb12a4982a00e0badeb7bdb1e1da"
    result: valid
    output:
      message: "0000746578740000"
  - id: "ibe.extract/not-utf-8"
    reason: "The identity and the message are the not-utf-8 string."
    op: ibe.extract
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      msk: "25e6a7453fa3def555d7a6ea771b0dc98182c3ed9d7a876c58e9ae992034d828"
      identity: "204d69786564fffe0d0a"
      seed: "c3ccd971e07a6ff569d6490457353eccd31f4dcdd5a5485ebec7ad2df9a7116c"
    result: valid
    output:
      dk: "d6780e5ed1ef4ad4a30ca4c05f33a1631ff0f0f217de89d51741ea8f8a1067a2"
  - id: "ibe.encrypt/not-utf-8"
    reason: "The identity and the message are the not-utf-8 string."
    op: ibe.encrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "204d69786564fffe0d0a"
      message: "204d69786564fffe0d0a"
      seed: "c3ccd971e07a6ff569d6490457353eccd31f4dcdd5a5485ebec7ad2df9a7116c"
    result: valid
    output:
      ciphertext: "4e79fbbeeea0c658d2246dc345a710c174fc5c0e5894e364475315c1f222d9086e2b583faa93390fac4ab24d68844b1de097c612853c70143dd2d24037e78e9580449e3cff4f9855f466"
  - id: "ibe.decrypt/not-utf-8"
    reason: "The identity and the message are the not-utf-8 string."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "204d69786564fffe0d0a"
      dk: "d6780e5ed1ef4ad4a30ca4c05f33a1631ff0f0f217de89d51741ea8f8a1067a2"
      ciphertext: "4e79fbbeeea0c658d2246dc345a710c174fc5c0e5894e364475315c1f222d9086e2b583faa93390fac4ab24d68844b1de097c612853c70143dd2d24037e78e9580449e3cff4f9855f466"
    result: valid
    output:
      message: "204d69786564fffe0d0a"
  - id: "ibe.extract/1-byte"
    reason: "The identity and the message are the 1-byte string."
    op: ibe.extract
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      msk: "25e6a7453fa3def555d7a6ea771b0dc98182c3ed9d7a876c58e9ae992034d828"
      identity: "2c"
      seed: "2c61d781ffdfec9a7dade2f756b9e3757f9e3f71d3620561cc0bcbcca60e26a8"
    result: valid
    output:
      dk: "7e8757555edcf7217a8582660a37d074a8abb139a83c4d8d3c1c7c8d01e923a6"
  - id: "ibe.encrypt/1-byte"
    reason: "The identity and the message are the 1-byte string."
    op: ibe.encrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "2c"
      message: "2c"
      seed: "2c61d781ffdfec9a7dade2f756b9e3757f9e3f71d3620561cc0bcbcca60e26a8"
    result: valid
    output:
      ciphertext: "afb2411cc8719001c4b5ee19e78e15ad5b6c4d6ca1a9ae61958a2ea702f0221c33668eaa688ee9c5111256bcee3e0843443e0e509e63fd27582f0bdcd9d469acf1"
  - id: "ibe.decrypt/1-byte"
    reason: "The identity and the message are the 1-byte string."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "2c"
      dk: "7e8757555edcf7217a8582660a37d074a8abb139a83c4d8d3c1c7c8d01e923a6"
      ciphertext: "afb2411cc8719001c4b5ee19e78e15ad5b6c4d6ca1a9ae61958a2ea702f0221c33668eaa688ee9c5111256bcee3e0843443e0e509e63fd27582f0bdcd9d469acf1"
    result: valid
    output:
      message: "2c"
  - id: "ibe.extract/32-byte"
    reason: "The identity and the message are the 32-byte string."
    op: ibe.extract
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      msk: "25e6a7453fa3def555d7a6ea771b0dc98182c3ed9d7a876c58e9ae992034d828"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      seed: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
    result: valid
    output:
      dk: "507dd5b6b8a026f8ebe977e97b1289a7997afaf8383a2d22fdc105bde429b018"
  - id: "ibe.encrypt/32-byte"
    reason: "The identity and the message are the 32-byte string."
    op: ibe.encrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      message: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      seed: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
    result: valid
    output:
      ciphertext: "702fd287272d579c4866aa573f6473cf954f6c7006b2c8f0e1b1fddfc48b6807903a774e47e8244620040c8a2afcd18401539f76a71a77c4e911018454ddff03e49df717a5c6131280b7b05609b3e6e89664442da23b2822eb112a4da5f75359"
  - id: "ibe.decrypt/32-byte"
    reason: "The identity and the message are the 32-byte string."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      dk: "507dd5b6b8a026f8ebe977e97b1289a7997afaf8383a2d22fdc105bde429b018"
      ciphertext: "702fd287272d579c4866aa573f6473cf954f6c7006b2c8f0e1b1fddfc48b6807903a774e47e8244620040c8a2afcd18401539f76a71a77c4e911018454ddff03e49df717a5c6131280b7b05609b3e6e89664442da23b2822eb112a4da5f75359"
    result: valid
    output:
      message: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
  - id: "ibe.encrypt/params-the-identity"
    reason: "In params, params is the identity."
    op: ibe.encrypt
    input:
      params: "00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000040"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      message: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      seed: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
    result: invalid
  - id: "ibe.encrypt/params-off-the-curve"
    reason: "In params, params is off the curve."
    op: ibe.encrypt
    input:
      params: "03000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      message: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      seed: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
    result: invalid
  - id: "ibe.encrypt/params-outside-the-subgroup"
    reason: "In params, params is outside the subgroup."
    op: ibe.encrypt
    input:
      params: "01000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      message: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      seed: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
    result: invalid
  - id: "ibe.encrypt/params-one-byte-short"
    reason: "The params is one byte short."
    op: ibe.encrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      message: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      seed: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
    result: invalid
  - id: "ibe.encrypt/params-one-byte-long"
    reason: "The params is one byte long."
    op: ibe.encrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d00"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      message: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      seed: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
    result: invalid
  - id: "ibe.decrypt/U-the-identity"
    reason: "In ciphertext, U is the identity."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      dk: "507dd5b6b8a026f8ebe977e97b1289a7997afaf8383a2d22fdc105bde429b018"
      ciphertext: "00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000040e49df717a5c6131280b7b05609b3e6e89664442da23b2822eb112a4da5f75359"
    result: invalid
  - id: "ibe.decrypt/U-off-the-curve"
    reason: "In ciphertext, U is off the curve."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      dk: "507dd5b6b8a026f8ebe977e97b1289a7997afaf8383a2d22fdc105bde429b018"
      ciphertext: "03000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000e49df717a5c6131280b7b05609b3e6e89664442da23b2822eb112a4da5f75359"
    result: invalid
  - id: "ibe.decrypt/U-outside-the-subgroup"
    reason: "In ciphertext, U is outside the subgroup."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      dk: "507dd5b6b8a026f8ebe977e97b1289a7997afaf8383a2d22fdc105bde429b018"
      ciphertext: "01000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000e49df717a5c6131280b7b05609b3e6e89664442da23b2822eb112a4da5f75359"
    result: invalid
  - id: "ibe.decrypt/dk-the-identity"
    reason: "In dk, dk is the identity."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      dk: "0000000000000000000000000000000000000000000000000000000000000040"
      ciphertext: "702fd287272d579c4866aa573f6473cf954f6c7006b2c8f0e1b1fddfc48b6807903a774e47e8244620040c8a2afcd18401539f76a71a77c4e911018454ddff03e49df717a5c6131280b7b05609b3e6e89664442da23b2822eb112a4da5f75359"
    result: invalid
  - id: "ibe.decrypt/dk-off-the-curve"
    reason: "In dk, dk is off the curve."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      dk: "0400000000000000000000000000000000000000000000000000000000000000"
      ciphertext: "702fd287272d579c4866aa573f6473cf954f6c7006b2c8f0e1b1fddfc48b6807903a774e47e8244620040c8a2afcd18401539f76a71a77c4e911018454ddff03e49df717a5c6131280b7b05609b3e6e89664442da23b2822eb112a4da5f75359"
    result: invalid
  - id: "ibe.decrypt/dk-one-byte-short"
    reason: "The dk is one byte short."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      dk: "507dd5b6b8a026f8ebe977e97b1289a7997afaf8383a2d22fdc105bde429b0"
      ciphertext: "702fd287272d579c4866aa573f6473cf954f6c7006b2c8f0e1b1fddfc48b6807903a774e47e8244620040c8a2afcd18401539f76a71a77c4e911018454ddff03e49df717a5c6131280b7b05609b3e6e89664442da23b2822eb112a4da5f75359"
    result: invalid
  - id: "ibe.decrypt/dk-one-byte-long"
    reason: "The dk is one byte long."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      dk: "507dd5b6b8a026f8ebe977e97b1289a7997afaf8383a2d22fdc105bde429b01800"
      ciphertext: "702fd287272d579c4866aa573f6473cf954f6c7006b2c8f0e1b1fddfc48b6807903a774e47e8244620040c8a2afcd18401539f76a71a77c4e911018454ddff03e49df717a5c6131280b7b05609b3e6e89664442da23b2822eb112a4da5f75359"
    result: invalid
  - id: "ibe.decrypt/shorter-than-U"
    reason: "The ciphertext ends inside U."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "5f641c6aa074d49c5447de8dc8fbf8cc47c0f840dd8faa8c60ab41e853ca2be3"
      dk: "507dd5b6b8a026f8ebe977e97b1289a7997afaf8383a2d22fdc105bde429b018"
      ciphertext: "702fd287272d579c4866aa573f6473cf954f6c7006b2c8f0e1b1fddfc48b6807903a774e47e8244620040c8a2afcd18401539f76a71a77c4e911018454ddff"
    result: invalid
  - id: "ibe.extract/137-byte"
    reason: "The identity and the message are the 137-byte string."
    op: ibe.extract
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      msk: "25e6a7453fa3def555d7a6ea771b0dc98182c3ed9d7a876c58e9ae992034d828"
      identity: "4d386c486e977ab45e31c7819e369b0fd400a0dd1c9b8220a1bf2bf49fddcad59db75e6706d01399c636c146066a08a553716c0078ff23c6fa15bb6e5a2c5c9c3e78c7f2450e062b82816b057c04e12ab86c3464174b920fe67398f57ee6bb69f53ffbb431b1cca82a5e4b3a3f84646814331b8fa6603452b3302cb947a0297b04d19faad1808ace00"
      seed: "4d386c486e977ab45e31c7819e369b0fd400a0dd1c9b8220a1bf2bf49fddcad5"
    result: valid
    output:
      dk: "25b3988f11c15453cc12838982b44c79cbc2d6ebe709fc5d1b0929311820ba02"
  - id: "ibe.encrypt/137-byte"
    reason: "The identity and the message are the 137-byte string."
    op: ibe.encrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "4d386c486e977ab45e31c7819e369b0fd400a0dd1c9b8220a1bf2bf49fddcad59db75e6706d01399c636c146066a08a553716c0078ff23c6fa15bb6e5a2c5c9c3e78c7f2450e062b82816b057c04e12ab86c3464174b920fe67398f57ee6bb69f53ffbb431b1cca82a5e4b3a3f84646814331b8fa6603452b3302cb947a0297b04d19faad1808ace00"
      message: "4d386c486e977ab45e31c7819e369b0fd400a0dd1c9b8220a1bf2bf49fddcad59db75e6706d01399c636c146066a08a553716c0078ff23c6fa15bb6e5a2c5c9c3e78c7f2450e062b82816b057c04e12ab86c3464174b920fe67398f57ee6bb69f53ffbb431b1cca82a5e4b3a3f84646814331b8fa6603452b3302cb947a0297b04d19faad1808ace00"
      seed: "4d386c486e977ab45e31c7819e369b0fd400a0dd1c9b8220a1bf2bf49fddcad5"
    result: valid
    output:
      ciphertext: "20e098a9b60d35d58f7cd526b96426f6b3b7e0135d5577254bfc70bb07ea3c01fb750b22744a643b30190982372406f0b27dd826f9d53b90c6206c8e49c85906ae0e4619d0d4632771fc95bd4dcbf0d0141768e1fa1076bfbe521bbf5dce1f5fd6ba8102642a299e92572e305f0c6681bb3e59c514984ebe3bf5bd1dc8b4305ffa88fb9df5f511ca3124b391e8cc43a62f9d900575ee29121aedb788a8c15dfce56a4c49a09d3fe4d06c55015bf9aa11a75c534af383bc132b767c4fe8213f857a12d6adb1cbfb77ab"
  - id: "ibe.decrypt/137-byte"
    reason: "The identity and the message are the 137-byte string."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "4d386c486e977ab45e31c7819e369b0fd400a0dd1c9b8220a1bf2bf49fddcad59db75e6706d01399c636c146066a08a553716c0078ff23c6fa15bb6e5a2c5c9c3e78c7f2450e062b82816b057c04e12ab86c3464174b920fe67398f57ee6bb69f53ffbb431b1cca82a5e4b3a3f84646814331b8fa6603452b3302cb947a0297b04d19faad1808ace00"
      dk: "25b3988f11c15453cc12838982b44c79cbc2d6ebe709fc5d1b0929311820ba02"
      ciphertext: "20e098a9b60d35d58f7cd526b96426f6b3b7e0135d5577254bfc70bb07ea3c01fb750b22744a643b30190982372406f0b27dd826f9d53b90c6206c8e49c85906ae0e4619d0d4632771fc95bd4dcbf0d0141768e1fa1076bfbe521bbf5dce1f5fd6ba8102642a299e92572e305f0c6681bb3e59c514984ebe3bf5bd1dc8b4305ffa88fb9df5f511ca3124b391e8cc43a62f9d900575ee29121aedb788a8c15dfce56a4c49a09d3fe4d06c55015bf9aa11a75c534af383bc132b767c4fe8213f857a12d6adb1cbfb77ab"
    result: valid
    output:
      message: "4d386c486e977ab45e31c7819e369b0fd400a0dd1c9b8220a1bf2bf49fddcad59db75e6706d01399c636c146066a08a553716c0078ff23c6fa15bb6e5a2c5c9c3e78c7f2450e062b82816b057c04e12ab86c3464174b920fe67398f57ee6bb69f53ffbb431b1cca82a5e4b3a3f84646814331b8fa6603452b3302cb947a0297b04d19faad1808ace00"
  - id: "ibe.extract/300-byte"
    reason: "The identity and the message are the 300-byte string."
    op: ibe.extract
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      msk: "25e6a7453fa3def555d7a6ea771b0dc98182c3ed9d7a876c58e9ae992034d828"
      identity: "af65452de3d1caad9bd4f592b31913bec64db92bc168a75c672bdea2eb58b5ee5d62dca8d3bc724074b5c8adb7d05848b5da124157c8a08ef8f2effe7d2d5a50731af49b4a85be5e44edfd6a152029226ca49810301e9ffb0f69a8f25c6fe0ac3485969da7bf01254003bfe3ac94d7f1c949ad345d20683d573a3d5e9c745c1e6af8c4c0bab7718c0482aad54383a9c75a697cf4d3d18e4d43ed9a6cf985c492ac5328eabf3c7fb906979a04e5c82aff8ca3a55360c19514674460fee181209f0916f03c2e1eba9832f91023fb530e8438d3a809a6e6c78c011d972fef68a6a1818a861d6ea121f46fcb1ea8f1fe82af4bdadcc6671320ff31601282903098c96235b10a59f8fa7e656270c2e032e4a06cd01bfbd154e459fdb0134bb1f999e2fcddc97122745d78d8d367bb"
      seed: "af65452de3d1caad9bd4f592b31913bec64db92bc168a75c672bdea2eb58b5ee"
    result: valid
    output:
      dk: "a8ca7eb2a1757a2d5efd34ca804f0f2305b8a8c6cba32204f56cefe12392db86"
  - id: "ibe.encrypt/300-byte"
    reason: "The identity and the message are the 300-byte string."
    op: ibe.encrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "af65452de3d1caad9bd4f592b31913bec64db92bc168a75c672bdea2eb58b5ee5d62dca8d3bc724074b5c8adb7d05848b5da124157c8a08ef8f2effe7d2d5a50731af49b4a85be5e44edfd6a152029226ca49810301e9ffb0f69a8f25c6fe0ac3485969da7bf01254003bfe3ac94d7f1c949ad345d20683d573a3d5e9c745c1e6af8c4c0bab7718c0482aad54383a9c75a697cf4d3d18e4d43ed9a6cf985c492ac5328eabf3c7fb906979a04e5c82aff8ca3a55360c19514674460fee181209f0916f03c2e1eba9832f91023fb530e8438d3a809a6e6c78c011d972fef68a6a1818a861d6ea121f46fcb1ea8f1fe82af4bdadcc6671320ff31601282903098c96235b10a59f8fa7e656270c2e032e4a06cd01bfbd154e459fdb0134bb1f999e2fcddc97122745d78d8d367bb"
      message: "af65452de3d1caad9bd4f592b31913bec64db92bc168a75c672bdea2eb58b5ee5d62dca8d3bc724074b5c8adb7d05848b5da124157c8a08ef8f2effe7d2d5a50731af49b4a85be5e44edfd6a152029226ca49810301e9ffb0f69a8f25c6fe0ac3485969da7bf01254003bfe3ac94d7f1c949ad345d20683d573a3d5e9c745c1e6af8c4c0bab7718c0482aad54383a9c75a697cf4d3d18e4d43ed9a6cf985c492ac5328eabf3c7fb906979a04e5c82aff8ca3a55360c19514674460fee181209f0916f03c2e1eba9832f91023fb530e8438d3a809a6e6c78c011d972fef68a6a1818a861d6ea121f46fcb1ea8f1fe82af4bdadcc6671320ff31601282903098c96235b10a59f8fa7e656270c2e032e4a06cd01bfbd154e459fdb0134bb1f999e2fcddc97122745d78d8d367bb"
      seed: "af65452de3d1caad9bd4f592b31913bec64db92bc168a75c672bdea2eb58b5ee"
    result: valid
    output:
      ciphertext: "63dad846e232ff6aaa40d21d9aeb91e1ab34c8bba04e68fb9157bd4b100385238423845caed46012f08f901531a8e1571a0b534508ccd748afe8585f4d12c289e3172534f9d5c4d2ae256a98cb8ee1f4096d7d13eeeab994aa025627ab7a712f98b668424dcc86a7a485643853a9c08b9d8a7de338332925f4a96124df05e8a1ee2b864e396eee2399f2c94fc54ddabf3de308eb2d610ee4a966892c9318204878247cf4ae0267c6f51995e6b9ad4100aad5352a703657a9f96b022a8ce241ff88756500fcc1e47153bf4c55d26345557d8cc8c4633a24321c622b10926358711210770b4dc8dde0c7889b26babd18da0191e5d55a2d6d7d2d6bb4a564bdee85eb0df2f73ab51e776333798d4bdc72285a9dcc733395872803a6aa248f936ab7571079ff669351e2e4d0bc52c1e44941a9b80ce89bffbef068b65bf059f80449d71e8fbeebc552ddbde8293ee52a26bc7f77c8e46b7d17b78e117e97fa4463ce3ca130c0a3c802a190627eb1"
  - id: "ibe.decrypt/300-byte"
    reason: "The identity and the message are the 300-byte string."
    op: ibe.decrypt
    input:
      params: "74c96d7cfd758f34d660ee985ec0750dde8723672855c55c0dd9ccbfc01a4f1b605cc383f6e95a578251e0970617d25e39332ba0ffafb0cd97eefb1618299d8d"
      identity: "af65452de3d1caad9bd4f592b31913bec64db92bc168a75c672bdea2eb58b5ee5d62dca8d3bc724074b5c8adb7d05848b5da124157c8a08ef8f2effe7d2d5a50731af49b4a85be5e44edfd6a152029226ca49810301e9ffb0f69a8f25c6fe0ac3485969da7bf01254003bfe3ac94d7f1c949ad345d20683d573a3d5e9c745c1e6af8c4c0bab7718c0482aad54383a9c75a697cf4d3d18e4d43ed9a6cf985c492ac5328eabf3c7fb906979a04e5c82aff8ca3a55360c19514674460fee181209f0916f03c2e1eba9832f91023fb530e8438d3a809a6e6c78c011d972fef68a6a1818a861d6ea121f46fcb1ea8f1fe82af4bdadcc6671320ff31601282903098c96235b10a59f8fa7e656270c2e032e4a06cd01bfbd154e459fdb0134bb1f999e2fcddc97122745d78d8d367bb"
      dk: "a8ca7eb2a1757a2d5efd34ca804f0f2305b8a8c6cba32204f56cefe12392db86"
      ciphertext: "63dad846e232ff6aaa40d21d9aeb91e1ab34c8bba04e68fb9157bd4b100385238423845caed46012f08f901531a8e1571a0b534508ccd748afe8585f4d12c289e3172534f9d5c4d2ae256a98cb8ee1f4096d7d13eeeab994aa025627ab7a712f98b668424dcc86a7a485643853a9c08b9d8a7de338332925f4a96124df05e8a1ee2b864e396eee2399f2c94fc54ddabf3de308eb2d610ee4a966892c9318204878247cf4ae0267c6f51995e6b9ad4100aad5352a703657a9f96b022a8ce241ff88756500fcc1e47153bf4c55d26345557d8cc8c4633a24321c622b10926358711210770b4dc8dde0c7889b26babd18da0191e5d55a2d6d7d2d6bb4a564bdee85eb0df2f73ab51e776333798d4bdc72285a9dcc733395872803a6aa248f936ab7571079ff669351e2e4d0bc52c1e44941a9b80ce89bffbef068b65bf059f80449d71e8fbeebc552ddbde8293ee52a26bc7f77c8e46b7d17b78e117e97fa4463ce3ca130c0a3c802a190627eb1"
    result: valid
    output:
      message: "af65452de3d1caad9bd4f592b31913bec64db92bc168a75c672bdea2eb58b5ee5d62dca8d3bc724074b5c8adb7d05848b5da124157c8a08ef8f2effe7d2d5a50731af49b4a85be5e44edfd6a152029226ca49810301e9ffb0f69a8f25c6fe0ac3485969da7bf01254003bfe3ac94d7f1c949ad345d20683d573a3d5e9c745c1e6af8c4c0bab7718c0482aad54383a9c75a697cf4d3d18e4d43ed9a6cf985c492ac5328eabf3c7fb906979a04e5c82aff8ca3a55360c19514674460fee181209f0916f03c2e1eba9832f91023fb530e8438d3a809a6e6c78c011d972fef68a6a1818a861d6ea121f46fcb1ea8f1fe82af4bdadcc6671320ff31601282903098c96235b10a59f8fa7e656270c2e032e4a06cd01bfbd154e459fdb0134bb1f999e2fcddc97122745d78d8d367bb"
