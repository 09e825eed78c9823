//! The reply to `hello`.

use std::ops::RangeInclusive;

use serde::Deserialize;
use serde_json::{Value, json};
use veilcheck_files::did_you_mean;
use veilcheck_model::{
    Lengths,
    bbs::Ciphersuite,
    bytes::{Info, Op, Part, Randomness},
    claims::{Claim, Claims},
};

use crate::{
    mistakes::{excerpt, stray_output},
    wire::Object,
};

pub(crate) const PROTOCOL: u64 = 1;
/// The greatest lower limit, since the harness must make strings that long by the thousand.
const GREATEST_LEAST: u64 = 1 << 16;

/// In `provides`, an IBE that is a key encapsulation.
const KEM: &str = "kem";

const MOST_ORDERS: usize = 8;
/// The sizes of an order, in bytes: from a toy group's to that of an RSA modulus.
const ORDER_SIZES: RangeInclusive<usize> = 8..=1024;

const KEYS: &[&str] = &[
    "protocol",
    "name",
    "version",
    "provides",
    "randomness",
    "suites",
    "limits",
    "claims",
    "orders",
    "ops",
];
const CLAIMS: &[&str] = &["unforgeability", "anonymity", "secrecy", "opening", "issuer"];
const SUITES: &[&str] = &["gs", "ibe", "bbs"];
const LIMITS: &[&str] = &["gs.message", "ibe.identity", "ibe.message", "bbs.messages"];

pub(crate) fn write(info: &Info) -> Value {
    let suites = [Part::Gs, Part::Ibe, Part::Bbs]
        .into_iter()
        .filter_map(|part| Some((part.name().to_string(), json!(info.suite(part)?))));
    let limits = info
        .limits()
        .map(|(name, lengths)| (name.to_string(), json!([lengths.least(), lengths.greatest()])));
    let claims = info.named_claims().filter(|(part, _)| !part.is_optional() || info.has(*part));
    let mut greeting = json!({
        "protocol": PROTOCOL,
        "name": info.name,
        "version": info.version,
        "provides": info.provides.iter().map(|part| part.name()).collect::<Vec<_>>(),
        "randomness": info.randomness.name(),
        "suites": suites.collect::<Object>(),
        "limits": limits.collect::<Object>(),
        "claims": claims.map(|(_, claim)| claim).collect::<Value>(),
        "orders": info.orders.iter().map(const_hex::encode).collect::<Value>(),
    });
    if !info.lacks.is_empty() {
        greeting["ops"] = Op::of(Part::Bbs).filter(|&op| info.answers(op)).map(Op::name).collect();
    }
    greeting
}

/// The optional member `name` of `object`.
fn member<'a, T: Deserialize<'a>>(
    object: &'a Object,
    name: &str,
    expected: &str,
) -> Result<Option<T>, String> {
    let value = object.get(name).filter(|value| !value.is_null());
    value
        .map(|value| {
            T::deserialize(value).map_err(|_| {
                format!(
                    "`{name}` must be {expected}, not {}",
                    excerpt(value.to_string().as_bytes())
                )
            })
        })
        .transpose()
}

fn text(object: &Object, name: &str) -> Result<Option<String>, String> {
    Ok(member::<&str>(object, name, "a string")?.map(|text| text.chars().take(200).collect()))
}

fn lengths(limits: &Object, name: &str) -> Result<Lengths, String> {
    match member::<[u64; 2]>(limits, name, "[least, greatest]")? {
        None => Ok(Lengths::ANY),
        Some([least, greatest]) if least <= greatest.min(GREATEST_LEAST) => {
            Ok(Lengths::between(least as usize, greatest.try_into().unwrap_or(usize::MAX)))
        }
        Some(_) => Err(format!(
            "the least length of `{name}` must be at most its greatest, and at most {GREATEST_LEAST}"
        )),
    }
}

/// What `provides` names. A part that was passed over would leave the reference to be tested for it.
fn parts(object: &Object) -> Result<Vec<&str>, String> {
    let known = [&Part::ALL.map(Part::name)[..], &[KEM]].concat();
    let named = member::<Vec<&str>>(object, "provides", "a list of strings")?.unwrap_or_default();
    if let Some(unknown) = named.iter().find(|name| !known.contains(name)) {
        let shown = excerpt(unknown.as_bytes());
        return Err(format!("`provides` has the unknown part {shown}.{}", advice(unknown, &known)));
    }
    if named.is_empty() {
        // A misspelt key may be why.
        let notes: String = warnings(object).iter().map(|warning| format!("; {warning}")).collect();
        return Err(format!("`provides` names none of gs, ibe, sigma, relay and bbs{notes}"));
    }
    if named.contains(&KEM) && named.contains(&Part::Ibe.name()) {
        return Err("`provides` has both ibe and kem, and a run tests one of them".into());
    }
    Ok(named)
}

pub(crate) fn read(object: &Object) -> Result<Info, String> {
    match member::<u64>(object, "protocol", "a number")? {
        Some(PROTOCOL) => {}
        Some(other) => {
            return Err(format!(
                "it speaks protocol version {other}, and this veilcheck speaks version {PROTOCOL}"
            ));
        }
        None => return Err(stray_output("its greeting has no field `protocol`".into())),
    }
    let mut info = Info::new(text(object, "name")?.ok_or("its greeting has no field `name`")?);
    info.version = text(object, "version")?.unwrap_or_default();
    let named = parts(object)?;
    info.is_kem = named.contains(&KEM);
    let is_named =
        |part: &Part| named.contains(&part.name()) || (*part == Part::Ibe && info.is_kem);
    info.provides = Part::ALL.into_iter().filter(is_named).collect();
    if let Some(part) = info.provides.iter().find(|part| part.extends_gs() && !info.has(Part::Gs)) {
        return Err(format!("`provides` has {}, which needs gs", part.name()));
    }
    let randomness = text(object, "randomness")?.unwrap_or_else(|| "own".into());
    info.randomness = *Randomness::ALL
        .iter()
        .find(|kind| kind.name() == randomness)
        .ok_or_else(|| format!("`randomness` must be own, seeded or suite, not `{randomness}`"))?;
    let [suites, limits] = ["suites", "limits"]
        .map(|name| member::<Object>(object, name, "an object").map(Option::unwrap_or_default));
    let (suites, limits) = (suites?, limits?);
    (info.gs_suite, info.ibe_suite) = (text(&suites, "gs")?, text(&suites, "ibe")?);
    (info.gs_message, info.ibe_identity, info.ibe_message) = (
        lengths(&limits, "gs.message")?,
        lengths(&limits, "ibe.identity")?,
        lengths(&limits, "ibe.message")?,
    );
    (info.claims, info.orders) = (claims(object)?, orders(object)?);
    if info.has(Part::Bbs) {
        (info.bbs_suite, info.lacks) = (Some(ciphersuite(&suites)?), lacking(object)?);
        info.bbs_messages = lengths(&limits, "bbs.messages")?;
    }
    Ok(info)
}

fn ciphersuite(suites: &Object) -> Result<Ciphersuite, String> {
    let known: Vec<_> = Ciphersuite::ALL.iter().map(|suite| suite.name()).collect();
    let Some(name) = text(suites, "bbs")? else {
        return Err(format!("`provides` has bbs, so `suites` needs `bbs`: {}", known.join(" or ")));
    };
    Ciphersuite::named(&name).ok_or_else(|| {
        let shown = excerpt(name.as_bytes());
        format!(
            "`suites` has the unknown ciphersuite {shown}. The known ones are {}.",
            known.join(", ")
        )
    })
}

/// The BBS operations that `ops` leaves out. It may name them without their `bbs.`.
fn lacking(object: &Object) -> Result<Vec<&'static str>, String> {
    let Some(named) = member::<Vec<&str>>(object, "ops", "a list of strings")? else {
        return Ok(Vec::new());
    };
    let in_full = |name: &&str| format!("bbs.{}", name.strip_prefix("bbs.").unwrap_or(name));
    let named: Vec<_> = named.iter().map(in_full).collect();
    let mut known: Vec<_> = Op::of(Part::Bbs).map(Op::name).collect();
    if let Some(unknown) = named.iter().find(|name| !known.contains(&name.as_str())) {
        let shown = excerpt(unknown.as_bytes());
        return Err(format!("`ops` has the unknown operation {shown}.{}", advice(unknown, &known)));
    }
    if named.is_empty() {
        return Err("`ops` is empty, so only the reference would be tested".into());
    }
    known.retain(|name| named.iter().all(|given| given != name));
    Ok(known)
}

fn claims(object: &Object) -> Result<Claims, String> {
    let named = member::<Object>(object, "claims", "an object")?.unwrap_or_default();
    let mut claims = Claims::default();
    (claims.unforgeability, claims.anonymity, claims.secrecy) =
        (claim(&named)?, claim(&named)?, claim(&named)?);
    (claims.opening, claims.issuer) = (claim(&named)?, claim(&named)?);
    Ok(claims)
}

fn claim<T: Claim + Default>(claims: &Object) -> Result<T, String> {
    let Some(given) = text(claims, T::KEY)? else { return Ok(T::default()) };
    let found = T::NAMES.iter().find(|(_, name)| *name == given);
    found.map(|(value, _)| *value).ok_or_else(|| {
        let (shown, names) = (excerpt(given.as_bytes()), T::NAMES.iter().map(|(_, name)| *name));
        format!(
            "`claims` has the unknown {} {shown}.{}",
            T::KEY,
            advice(&given, &names.collect::<Vec<_>>())
        )
    })
}

fn orders(object: &Object) -> Result<Vec<Vec<u8>>, String> {
    let texts = member::<Vec<&str>>(object, "orders", "a list of hex strings")?.unwrap_or_default();
    if texts.len() > MOST_ORDERS {
        return Err(format!("`orders` has {} numbers, and may have {MOST_ORDERS}", texts.len()));
    }
    texts.into_iter().map(order).collect()
}

/// A big-endian number as languages print it: with or without `0x` and leading zeros.
fn order(text: &str) -> Result<Vec<u8>, String> {
    let shown = excerpt(text.as_bytes());
    let digits =
        text.strip_prefix("0x").or(text.strip_prefix("0X")).unwrap_or(text).trim_start_matches('0');
    let padded = format!("0x{}{digits}", "0".repeat(digits.len() % 2));
    let bytes = const_hex::decode(padded).map_err(|_| format!("{shown} in `orders` is not hex"))?;
    let (least, most) = (8 * ORDER_SIZES.start(), 8 * ORDER_SIZES.end());
    if ORDER_SIZES.contains(&bytes.len()) {
        Ok(bytes)
    } else {
        Err(format!("{shown} in `orders` must have about {least} to {most} bits"))
    }
}

/// A line for each of the first keys that mean nothing. They are no error: a later version may add some.
pub(crate) fn warnings(object: &Object) -> Vec<String> {
    const MOST: usize = 10;
    let inner = |name| object.get(name).and_then(Value::as_object);
    let places = [
        (Some(object), "", KEYS),
        (inner("suites"), " in `suites`", SUITES),
        (inner("limits"), " in `limits`", LIMITS),
        (inner("claims"), " in `claims`", CLAIMS),
    ];
    let warnings = places.into_iter().flat_map(|(object, place, known)| {
        let keys = object.into_iter().flat_map(Object::keys);
        keys.filter(move |key| !known.contains(&key.as_str())).map(move |key| {
            let shown = excerpt(key.as_bytes());
            format!("the greeting's unknown key {shown}{place} is ignored.{}", advice(key, known))
        })
    });
    warnings.take(MOST).collect()
}

/// The likely spelling of `given`, or else all that it could be.
fn advice(given: &str, known: &[&str]) -> String {
    let likely = did_you_mean(given, known.iter().copied());
    if likely.is_empty() { format!(" The known ones are {}.", known.join(", ")) } else { likely }
}
