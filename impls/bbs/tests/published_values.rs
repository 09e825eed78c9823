//! A key pair, a signature and a proof of each ciphersuite, against the draft's own values.
//!
//! They are from the fixtures `keypair`, `mockedRng`, `signature004` and `proof003` of the CFRG draft
//! "The BBS Signature Scheme", in the repository decentralized-identity/bbs-signature (Apache-2.0).

use veilcheck_bbs::{
    Reference,
    curve::Scalar,
    hash::{self, EXPAND_LEN},
    signature::usual_key_dst,
};
use veilcheck_model::bbs::{Bbs, Ciphersuite, Credential};

const KEY_MATERIAL: &[u8] = b"this-IS-just-an-Test-IKM-to-generate-$e(r@t#-key";
const KEY_INFO: &[u8] = b"this-IS-some-key-metadata-to-be-used-in-test-key-gen";
const MOCK_SEED: &[u8] = b"3.141592653589793238462643383279";
const HEADER: &str = "11223344556677889900aabbccddeeff";
const PRESENTATION_HEADER: &str =
    "bed231d880675ed101ead304512e043ade9958dd0241ea70b4b3957fba941501";
const DISCLOSED: &[usize] = &[0, 2, 4, 6];
const MESSAGES: [&str; 10] = [
    "9872ad089e452c7b6e283dfac2a80d58e8d0ff71cc4d5e310a1debdda4a45f02",
    "c344136d9ab02da4dd5908bbba913ae6f58c2cc844b802a6f811f5fb075f9b80",
    "7372e9daa5ed31e6cd5c825eac1b855e84476a1d94932aa348e07b73",
    "77fe97eb97a1ebe2e81e4e3597a3ee740a66e9ef2412472c",
    "496694774c5604ab1b2544eababcf0f53278ff50",
    "515ae153e22aae04ad16f759e07237b4",
    "d183ddc6e2665aa4e2f088af",
    "ac55fb33a75909ed",
    "96012096",
    "",
];

struct Fixture {
    suite: Ciphersuite,
    sk: &'static str,
    pk: &'static str,
    signature: &'static str,
    proof: &'static str,
}

fn hex(text: &str) -> Vec<u8> {
    const_hex::decode(text).unwrap()
}

/// The draft's `mocked_calculate_random_scalars`, which makes a proof repeatable.
fn mocked(suite: Ciphersuite, count: usize) -> Vec<Scalar> {
    let dst = suite.tag("MOCK_RANDOM_SCALARS_DST_");
    let bytes = hash::expand(suite, &[MOCK_SEED], &dst, EXPAND_LEN * count);
    bytes.chunks(EXPAND_LEN).map(Scalar::from_be_bytes_mod_order).collect()
}

fn agrees_with(Fixture { suite, sk, pk, signature, proof }: Fixture) {
    let bbs = Reference::new(suite);
    assert_eq!(bbs.keygen(KEY_MATERIAL, KEY_INFO, &usual_key_dst(suite)), Ok((hex(sk), hex(pk))));

    let messages = MESSAGES.map(hex).into();
    let held = Credential { pk: hex(pk), signature: hex(signature), header: hex(HEADER), messages };
    assert_eq!(bbs.sign(&hex(sk), &held.pk, &held.header, &held.messages), Ok(hex(signature)));
    assert_eq!(bbs.verify(&held), Ok(true));

    let ph = hex(PRESENTATION_HEADER);
    let made = bbs.proof_gen_with(&held, &ph, DISCLOSED, |count| mocked(suite, count));
    assert_eq!(made, Ok(hex(proof)));
    assert_eq!(bbs.proof_verify(&held.presented(&ph, DISCLOSED, hex(proof))), Ok(true));
}

#[test]
fn sha_256() {
    agrees_with(Fixture {
        suite: Ciphersuite::Sha256,
        sk: "60e55110f76883a13d030b2f6bd11883422d5abde717569fc0731f51237169fc",
        pk: "a820f230f6ae38503b86c70dc50b61c58a77e45c39ab25c0652bbaa8fa136f2851bd4781c9dcde39fc9d1d52c9e60268061e7d7632171d91aa8d460acee0e96f1e7c4cfb12d3ff9ab5d5dc91c277db75c845d649ef3c4f63aebc364cd55ded0c",
        signature: "8339b285a4acd89dec7777c09543a43e3cc60684b0a6f8ab335da4825c96e1463e28f8c5f4fd0641d19cec5920d3a8ff4bedb6c9691454597bbd298288abed3632078557b2ace7d44caed846e1a0a1e8",
        proof: "a2ed608e8e12ed21abc2bf154e462d744a367c7f1f969bdbf784a2a134c7db2d340394223a5397a3011b1c340ebc415199462ba6f31106d8a6da8b513b37a47afe93c9b3474d0d7a354b2edc1b88818b063332df774c141f7a07c48fe50d452f897739228c88afc797916dca01e8f03bd9c5375c7a7c59996e514bb952a436afd24457658acbaba5ddac2e693ac481356918cd38025d86b28650e909defe9604a7259f44386b861608be742af7775a2e71a6070e5836f5f54dc43c60096834a5b6da295bf8f081f72b7cdf7f3b4347fb3ff19edaa9e74055c8ba46dbcb7594fb2b06633bb5324192eb9be91be0d33e453b4d3127459de59a5e2193c900816f049a02cb9127dac894418105fa1641d5a206ec9c42177af9316f433417441478276ca0303da8f941bf2e0222a43251cf5c2bf6eac1961890aa740534e519c1767e1223392a3a286b0f4d91f7f25217a7862b8fcc1810cdcfddde2a01c80fcc90b632585fec12dc4ae8fea1918e9ddeb9414623a457e88f53f545841f9d5dcb1f8e160d1560770aa79d65e2eca8edeaecb73fb7e995608b820c4a64de6313a370ba05dc25ed7c1d185192084963652f2870341bdaa4b1a37f8c06348f38a4f80c5a2650a21d59f09e8305dcd3fc3ac30e2a",
    });
}

#[test]
fn shake_256() {
    agrees_with(Fixture {
        suite: Ciphersuite::Shake256,
        sk: "2eee0f60a8a3a8bec0ee942bfd46cbdae9a0738ee68f5a64e7238311cf09a079",
        pk: "92d37d1d6cd38fea3a873953333eab23a4c0377e3e049974eb62bd45949cdeb18fb0490edcd4429adff56e65cbce42cf188b31bddbd619e419b99c2c41b38179eb001963bc3decaae0d9f702c7a8c004f207f46c734a5eae2e8e82833f3e7ea5",
        signature: "956a3427b1b8e3642e60e6a7990b67626811adeec7a0a6cb4f770cdd7c20cf08faabb913ac94d18e1e92832e924cb6e202912b624261fc6c59b0fea801547f67fb7d3253e1e2acbcf90ef59a6911931e",
        proof: "b1f8bf99a11c39f04e2a032183c1ead12956ad322dd06799c50f20fb8cf6b0ac279210ef5a2920a7be3ec2aa0911ace7b96811a98f3c1cceba4a2147ae763b3ba036f47bc21c39179f2b395e0ab1ac49017ea5b27848547bedd27be481c1dfc0b73372346feb94ab16189d4c525652b8d3361bab43463700720ecfb0ee75e595ea1b13330615011050a0dfcffdb21af356dd39bf8bcbfd41bf95d913f4c9b2979e1ed2ca10ac7e881bb6a271722549681e398d29e9ba4eac8848b168eddd5e4acec7df4103e2ed165e6e32edc80f0a3b28c36fb39ca19b4b8acee570deadba2da9ec20d1f236b571e0d4c2ea3b826fe924175ed4dfffbf18a9cfa98546c241efb9164c444d970e8c89849bc8601e96cf228fdefe38ab3b7e289cac859e68d9cbb0e648faf692b27df5ff6539c30da17e5444a65143de02ca64cee7b0823be65865cdc310be038ec6b594b99280072ae067bad1117b0ff3201a5506a8533b925c7ffae9cdb64558857db0ac5f5e0f18e750ae77ec9cf35263474fef3f78138c7a1ef5cfbc878975458239824fad3ce05326ba3969b1f5451bd82bd1f8075f3d32ece2d61d89a064ab4804c3c892d651d11bc325464a71cd7aacc2d956a811aaff13ea4c35cef7842b656e8ba4758e7558",
    });
}
