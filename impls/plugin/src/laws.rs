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
    Field, Form, Info, Lengths, Op, Part, Randomness, Reply, Request, Scheme, Suites,
    claims::Claim, lists,
};

use crate::{greeting, serve, wire};

fn value(field: Field) -> BoxedStrategy<Vec<u8>> {
    match field.form {
        Form::Flag => any::<bool>().prop_map(|flag| vec![flag.into()]).boxed(),
        Form::Address => any::<(IpAddr, u16)>()
            .prop_map(|pair| SocketAddr::from(pair).to_string().into())
            .boxed(),
        Form::Number => any::<u64>().prop_map(|number| number.to_be_bytes().into()).boxed(),
        Form::List(_) | Form::Sublist(_) => {
            vec(bytes(8), 0..4).prop_map(|messages| lists::pack_messages(&messages)).boxed()
        }
        Form::Indexes => {
            vec(any::<usize>(), 0..4).prop_map(|indexes| lists::pack_indexes(&indexes)).boxed()
        }
        _ => bytes(24).boxed(),
    }
}

/// An operation, with a value for each of its inputs or outputs.
fn values(fields: fn(Op) -> &'static [Field]) -> impl Strategy<Value = (Op, Reply)> {
    select(Vec::from_iter(Op::all())).prop_flat_map(move |op| {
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

/// Whether a plug-in may provide these parts together.
fn go_together(parts: &[Part]) -> bool {
    parts.iter().map(|part| part.description()).all(|it| {
        it.needs.iter().all(|needed| parts.contains(needed))
            && !it.gives.is_some_and(|gives| gives.replaces_source && parts.contains(&gives.part))
    })
}

prop_compose! {
    fn info()(
        [name, version] in [".{0,20}", ".{0,8}"],
        provides in subsequence(Vec::from_iter(Part::all()), 1..=4).prop_filter("fit", |parts| go_together(parts)),
        randomness in select(Randomness::ALL),
        suite in option::of(".{0,12}"),
        limits in [lengths(), lengths()],
        choices in any::<[proptest::sample::Index; 3]>(),
        order in option::of((1..=255_u8, any::<[u8; 31]>())),
    ) -> Info {
        let mut info = Info::new(name);
        (info.version, info.provides, info.randomness) = (version, provides.clone(), randomness);
        info.orders.extend(order.map(|(top, rest)| [&[top], &rest[..]].concat()));
        for (part, description) in provides.into_iter().map(|part| (part, part.description())) {
            if let Suites::OneOf(known) = description.suites {
                info.set_suite(part, Some(known[choices[0].index(known.len())]));
                info.lacks.extend(part.ops().skip(1 + choices[1].index(5)));
            } else if part.has_suites() {
                info.set_suite(part, suite.as_deref());
            }
            for (&limit, lengths) in description.limits.iter().zip(limits) {
                info.set_lengths(limit, lengths);
            }
            for (Claim { set, values, .. }, choice) in description.claims.iter().zip(choices) {
                set(&mut info.claims, choice.get(values).0);
            }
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
