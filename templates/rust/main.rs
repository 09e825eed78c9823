//! The scheme as a plug-in, for `veilcheck run --plugin`.

use my_scheme::MyScheme;

fn main() -> std::io::Result<()> {
    veilcheck::serve(&veilcheck::scheme!(MyScheme))
}
