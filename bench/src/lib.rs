//! The paper's two tables, measured for any implementation.
//!
//! The steps of a table take turns within each round, and each figure is a median. So whatever
//! slows the machine slows them all, and their ratios hold where their times do not.

mod algorithms;
mod cost;
mod operations;
mod remote;
mod runs;
mod sessions;
mod tables;
mod timing;

use std::{collections::BTreeMap, sync::Arc, time::Duration};

use tokio::runtime::Runtime;
use veilcheck_channel::Suite;
use veilcheck_model::{Implementation, Typed};

pub use cost::{Cost, cost};
pub use operations::Workload;
pub use runs::{Command, Run};
pub use tables::Tables;
pub use timing::Budget;

/// The built-in schemes that take turns with an implementation.
pub struct References {
    /// For the paper's algorithms.
    pub paper: Option<Arc<dyn Implementation>>,
    /// For the tables of single parts. Each gets half of the time that is left.
    pub of_parts: Vec<Workload>,
}

/// Measures both tables within about the budget. The sessions run on `suite` if the implementation has a
/// typed form, and else on its bytes.
pub fn measure(
    implementation: Arc<dyn Implementation>,
    references: References,
    suite: Option<Suite>,
    runtime: &Runtime,
    budget: &Budget,
) -> Result<Tables, String> {
    let remote = Typed(remote::Remote::new(implementation.clone()));
    let halved = |budget: &Budget| Budget {
        time: (budget.time / 2).max(Duration::from_millis(1)),
        ..budget.clone()
    };
    let (mut half, mut of_parts) = (halved(budget), BTreeMap::new());
    for workload in references.of_parts {
        let rows = workload.measure(&*implementation, &half).map_err(|error| error.to_string())?;
        of_parts.insert(workload.part.name(), rows);
        half = halved(&half);
    }
    let reference = references.paper.map(|reference| Typed(remote::Remote::new(reference)));
    let algorithms = algorithms::measure(&remote, reference.as_ref(), &half)
        .map_err(|error| error.to_string())?;
    let suite =
        suite.unwrap_or_else(|| Suite::new(&implementation.info().name, remote.clone(), remote));
    let sessions = sessions::measure(&suite, runtime, &half).map_err(|error| error.to_string());
    Ok(Tables::new(implementation.info(), &algorithms, sessions, of_parts))
}
