//! Each parser reads back what was written, and makes of damaged input either an error or a value
//! that can be written again.

use std::net::{IpAddr, SocketAddr};

use proptest::{
    collection::vec,
    option,
    prelude::*,
    sample::{select, subsequence},
};
use veilcheck_generators::{bytes, damaged, seeded};
use veilcheck_model::{
    Lengths, Scheme,
    bbs::Ciphersuite,
    bytes::{Field, Info, Op, Part, Randomness, Reply, Request, lists},
    claims::{Anonymity, Claim, Secrecy, Unforgeability},
};

use crate::{greeting, serve, wire};

fn value(field: Field) -> BoxedStrategy<Vec<u8>> {
    if field.is_flag() {
        any::<bool>().prop_map(|flag| vec![flag.into()]).boxed()
    } else if field.is_address() {
        any::<(IpAddr, u16)>().prop_map(|pair| SocketAddr::from(pair).to_string().into()).boxed()
    } else if field.is_number() {
        any::<u64>().prop_map(|number| number.to_be_bytes().into()).boxed()
    } else if field.is_messages() {
        vec(bytes(8), 0..4).prop_map(|messages| lists::pack_messages(&messages)).boxed()
    } else if field.is_indexes() {
        vec(any::<usize>(), 0..4).prop_map(|indexes| lists::pack_indexes(&indexes)).boxed()
    } else {
        bytes(24).boxed()
    }
}

/// An operation, with a value for each of its inputs or outputs.
fn values(fields: fn(Op) -> &'static [Field]) -> impl Strategy<Value = (Op, Reply)> {
    select(Op::ALL).prop_flat_map(move |op| {
        (Just(op), fields(op).iter().copied().map(value).collect::<Vec<_>>())
    })
}

fn request() -> impl Strategy<Value = Request> {
    values(Op::inputs).prop_map(|(op, inputs)| {
        Request::new(op, &inputs.iter().map(Vec::as_slice).collect::<Vec<_>>())
    })
}

fn damaged_request() -> impl Strategy<Value = Vec<u8>> {
    damaged(request().prop_map(|request| wire::write_request(&request).into()))
}

fn damaged_reply() -> impl Strategy<Value = (Op, Vec<u8>)> {
    values(Op::outputs).prop_flat_map(|(op, reply)| {
        (Just(op), damaged(Just(wire::write_reply(op, &reply).into())))
    })
}

fn lengths() -> impl Strategy<Value = Lengths> {
    let limited = (0..=65_536_usize, any::<usize>())
        .prop_map(|(least, more)| Lengths::between(least, least.saturating_add(more)));
    prop_oneof![Just(Lengths::ANY), limited]
}

prop_compose! {
    fn info()(
        [name, version] in [".{0,20}", ".{0,8}"],
        provides in subsequence(Part::ALL.to_vec(), 1..=4).prop_filter("some parts need gs", |parts| {
            parts.contains(&Part::Gs) || !parts.iter().any(|part| part.extends_gs())
        }),
        randomness in select(Randomness::ALL),
        [gs_suite, ibe_suite] in [option::of(".{0,12}"), option::of(".{0,12}")],
        limits in [lengths(), lengths(), lengths()],
        claims in (select(Unforgeability::NAMES), select(Anonymity::NAMES), select(Secrecy::NAMES)),
        order in option::of((1..=255_u8, any::<[u8; 31]>())),
        bbs in (select(Ciphersuite::ALL), lengths(), subsequence(Op::of(Part::Bbs).map(Op::name).collect::<Vec<_>>(), 0..5)),
    ) -> Info {
        let mut info = Info::new(name);
        (info.version, info.provides, info.randomness) = (version, provides, randomness);
        info.gs_suite = gs_suite.filter(|_| info.has(Part::Gs));
        info.ibe_suite = ibe_suite.filter(|_| info.has(Part::Ibe));
        [info.gs_message, info.ibe_identity, info.ibe_message] = limits;
        (info.claims.unforgeability, info.claims.anonymity, info.claims.secrecy) =
            (claims.0.0, claims.1.0, claims.2.0);
        info.orders.extend(order.map(|(top, rest)| [&[top], &rest[..]].concat()));
        if info.has(Part::Bbs) {
            (info.bbs_suite, info.bbs_messages, info.lacks) = (Some(bbs.0), bbs.1, bbs.2);
        }
        info
    }
}

fn greeting_line(info: &Info) -> Vec<u8> {
    greeting::write(info).to_string().into()
}

fn read_greeting(line: &[u8]) -> Result<Info, String> {
    greeting::read(&wire::object(line)?)
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_request_reads_back(request in request()) {
        let line = wire::write_request(&request);
        prop_assert_eq!(line.find('\n'), Some(line.len() - 1));
        prop_assert_eq!(wire::read_request(line.as_bytes()), Ok(Some(request)));
    }

    #[test]
    fn a_reply_reads_back((op, reply) in values(Op::outputs)) {
        let line = wire::write_reply(op, &reply);
        prop_assert_eq!(wire::read_reply(op.outputs(), line.as_bytes()), Ok(Ok(reply)));
    }

    #[test]
    fn a_greeting_reads_back(info in info()) {
        prop_assert!(greeting::warnings(&wire::object(&greeting_line(&info)).unwrap()).is_empty());
        prop_assert_eq!(read_greeting(&greeting_line(&info)), Ok(info));
    }

    #[test]
    fn a_damaged_request_is_refused_or_whole(line in damaged_request()) {
        if let Ok(Some(request)) = wire::read_request(&line) {
            let again = wire::write_request(&request);
            prop_assert_eq!(wire::read_request(again.as_bytes()), Ok(Some(request)));
        }
    }

    #[test]
    fn a_damaged_reply_is_refused_or_whole((op, line) in damaged_reply()) {
        if let Ok(Ok(reply)) = wire::read_reply(op.outputs(), &line) {
            let again = wire::write_reply(op, &reply);
            prop_assert_eq!(wire::read_reply(op.outputs(), again.as_bytes()), Ok(Ok(reply)));
        }
    }

    #[test]
    fn a_damaged_greeting_is_refused_or_whole(
        line in damaged(info().prop_map(|info| greeting_line(&info))),
    ) {
        if let Ok(info) = read_greeting(&line) {
            let written = greeting_line(&info);
            prop_assert_eq!(greeting_line(&read_greeting(&written).unwrap()), written);
        }
    }

    #[test]
    fn the_server_answers_each_line_with_one_object(input in damaged_request()) {
        let mut output = Vec::new();
        serve(&Scheme::new("nothing"), &input[..], &mut output).unwrap();
        let asked = input.split(|&byte| byte == b'\n').filter_map(wire::content).count();
        let answers: Vec<_> = output.split_inclusive(|&byte| byte == b'\n').collect();
        prop_assert_eq!(answers.len(), asked);
        prop_assert!(answers.into_iter().all(|answer| wire::object(answer).is_ok()));
    }
}
