//! One honest run through a part's operations, for a look at its values.

use std::collections::BTreeMap;

use super::{Field, Part, Reply, Request};
use crate::Result;

impl Part {
    /// One of each of its [`values`](super::PartDescription::values), all from one set-up.
    ///
    /// Each operation gets the outputs of the earlier ones by name. `draw` gives the other inputs.
    pub fn sample(
        self,
        mut draw: impl FnMut(Field) -> Vec<u8>,
        mut call: impl FnMut(&Request) -> Result<Reply>,
    ) -> Result<Vec<Vec<u8>>> {
        let (values, mut known) = (self.description().values, BTreeMap::new());
        for op in self.ops() {
            if values.iter().all(|value| known.contains_key(value.name)) {
                break;
            }
            let input =
                |field: Field| Ok(known.get(field.name).cloned().unwrap_or_else(|| draw(field)));
            let reply = call(&Request::collect(op, input)?)?;
            known.extend(op.outputs().iter().map(|field| field.name).zip(reply));
        }
        Ok(values.iter().map(|value| known.remove(value.name).unwrap_or_default()).collect())
    }
}
