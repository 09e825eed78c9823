//! `channel revoke`.

use std::path::Path;

use veilcheck_channel::{
    gm::Gm,
    net::Dialer,
    revocation::{Manager, Standing},
};
use veilcheck_reports::text::{counted, one_line};

use super::{arguments::Revoke, block_on, open};
use crate::{exit::Failure, output};

pub fn revoke(dir: &Path, flags: &Revoke) -> Result<(), Failure> {
    let gm = Gm::open(&open(dir)?)?;
    let manager = gm.manager()?;
    if flags.list {
        return list(manager);
    }
    let dialer = Dialer { via: flags.via.clone(), source: None, timeout: flags.timeout };
    block_on(async {
        let epoch = manager.revoke(&flags.names, &dialer).await?;
        let names = one_line(&flags.names.join(", "));
        output::print(&match epoch {
            Some(epoch) => format!(
                "Revoked {names}. Every service is in epoch {epoch}, and the others catch up on their next `get`.\n"
            ),
            None => format!("Withdrew the enrolment codes of {names}. No key had been issued.\n"),
        });
        Ok(())
    })
}

fn list(manager: &Manager) -> Result<(), Failure> {
    let (members, (latest, published)) = (manager.members()?, manager.epochs()?);
    let width = members.keys().map(|name| one_line(name).chars().count()).max().unwrap_or(0);
    for (name, standing) in &members {
        output::print(&format!("{:width$}  {}\n", one_line(name), in_words(standing)));
    }
    let unfinished = if latest > published {
        " Its revocation is unfinished: run `channel revoke` with that name again."
    } else {
        ""
    };
    output::print(&format!(
        "{}, in epoch {latest}.{unfinished}\n",
        counted(members.len() as u64, "name")
    ));
    Ok(())
}

fn in_words(Standing { keys, revoked, codes, withdrawn }: &Standing) -> String {
    let counts =
        [(*keys, "key"), (*codes, "unused enrolment code"), (*withdrawn, "withdrawn code")]
            .into_iter()
            .filter(|(count, _)| *count > 0);
    let counts = counts.map(|(count, what)| counted(count as u64, what));
    let revoked = revoked.iter().map(|epoch| format!("a key revoked from epoch {epoch}"));
    revoked.chain(counts).collect::<Vec<_>>().join(", ")
}
