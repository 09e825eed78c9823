//! The paper's formulas as printed, as a plug-in for `veilcheck bench`. It is a yardstick, and not for use.

mod encryption;
mod groups;
mod last_key;
mod signatures;

use std::{env, error::Error, io};

use veilcheck_model::Scheme;

use encryption::Encryption;
use groups::{Arkworks, Library, Mcl};
use signatures::Signatures;

fn scheme<L: Library>(name: &str) -> Scheme {
    Scheme::new(name).group_signature(Signatures::<L>::new).ibe(Encryption::<L>::new)
}

fn main() -> Result<(), Box<dyn Error>> {
    let scheme = match env::args().nth(1).as_deref() {
        Some("arkworks") => scheme::<Arkworks>("printed-on-arkworks"),
        Some("mcl") if mcl_rust::init(mcl_rust::CurveType::SNARK) => {
            scheme::<Mcl>("printed-on-mcl")
        }
        Some("mcl") => return Err("this mcl has no curve SNARK".into()),
        _ => return Err("name a library: mcl or arkworks".into()),
    };
    Ok(veilcheck_plugin::serve(&scheme, io::stdin().lock(), io::stdout().lock())?)
}
