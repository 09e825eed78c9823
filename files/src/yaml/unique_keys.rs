//! A walk over a whole document that refuses a repeated key at the line where it comes again.
//! It also measures what the aliases expand to.

use std::{collections::HashSet, fmt};

use serde::{
    Deserializer,
    de::{self, DeserializeSeed, VariantAccess},
};

use super::{Scalar, limits::Expansion};

pub(super) fn check<'de, D: Deserializer<'de>>(
    document: D,
    expansion: &Expansion,
) -> Result<(), D::Error> {
    Walk(expansion).deserialize(document)
}

#[derive(Clone, Copy)]
struct Walk<'a>(&'a Expansion);

impl<'de> DeserializeSeed<'de> for Walk<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.0.add(Expansion::EMPTY_VALUE).map_err(de::Error::custom)?;
        deserializer.deserialize_any(self)
    }
}

macro_rules! any_scalar {
    ($($visit:ident($($kind:ty)?))*) => {
        $(fn $visit<E>(self $(, _: $kind)?) -> Result<(), E> { Ok(()) })*
    };
}

impl<'de> de::Visitor<'de> for Walk<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    any_scalar! {
        visit_unit() visit_none() visit_bool(bool) visit_f64(f64)
        visit_i64(i64) visit_u64(u64) visit_i128(i128) visit_u128(u128)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.0.add(text.len()).map_err(E::custom)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        while items.next_element_seed(self)?.is_some() {}
        Ok(())
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let mut keys = HashSet::new();
        let mut new = |key: &str| {
            self.0.add(Expansion::EMPTY_VALUE + key.len())?;
            keys.insert(key.to_string()).then_some(()).ok_or(format!("duplicate field `{key}`"))
        };
        while map.next_key_seed(Scalar(&mut new))?.is_some() {
            map.next_value_seed(self)?;
        }
        Ok(())
    }

    /// A value with a tag, such as `!secret x`, whose meaning would be lost if it were read.
    fn visit_enum<A: de::EnumAccess<'de>>(self, tagged: A) -> Result<(), A::Error> {
        let (tag, value) = tagged.variant::<String>()?;
        value.newtype_variant_seed(self)?;
        Err(de::Error::custom(format!("`!{tag}` is a YAML tag; quote the value if it is text")))
    }
}
