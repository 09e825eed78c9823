//! `channel revoke`.

use std::{path::Path, time::Duration};

use clap::Args;
use veilcheck_channel::{
    gm::Gm,
    net::{Dialer, Via},
    revocation::{Codes, Manager, Standing},
};
use veilcheck_reports::text::{counted, one_line};

use super::suites::{REVOCABLE, open};
use crate::{arguments::duration, exit::Failure, output};

#[derive(Args)]
pub struct Revoke {
    /// The names that their codes were given. To finish an interrupted revocation, give them again
    #[arg(value_name = "NAME", required_unless_present = "list", conflicts_with = "list")]
    pub names: Vec<String>,
    /// List every name, and revoke nobody
    #[arg(long)]
    pub list: bool,
    /// The GM's folder is from a backup: also revoke the keys of their codes that look unused
    #[arg(long, conflicts_with = "list")]
    pub restored: bool,
    /// The way to the SPs and the KGC: direct, http://HOST:PORT or socks5h://HOST:PORT
    #[arg(long, value_name = "URL", default_value = "direct")]
    pub via: Via,
    /// How long a service may stay silent, or gm.key locked
    #[arg(long, value_name = "TIME", default_value = "30s", value_parser = duration)]
    pub timeout: Duration,
}

/// The GM's means to revoke, or the refusal with the way to a channel that has them.
pub fn manager(gm: &Gm) -> Result<&Manager, Failure> {
    gm.manager().map_err(|error| {
        Failure::Usage(format!("{error}; `channel init --scheme {REVOCABLE}` makes one that can"))
    })
}

pub async fn revoke(dir: &Path, flags: &Revoke) -> Result<(), Failure> {
    let gm = Gm::open(&open(dir)?)?;
    let dialer = Dialer::new(flags.via.clone(), flags.timeout);
    let codes = if flags.restored { Codes::PerhapsUsed } else { Codes::Unused };
    let revoked = manager(&gm)?.revoke(&flags.names, codes, &dialer).await?;
    let names = one_line(&flags.names.join(", "));
    output::print(&match revoked.epoch {
        Some(epoch) => format!(
            "Revoked {names}. Every service is in epoch {epoch}, and the others catch up on their next `get`.\n"
        ),
        None => format!("Withdrew the enrolment codes of {names}. No key had been issued.\n"),
    });
    if revoked.has_trusted_codes {
        output::print(
            "If the GM's folder is from a backup, a withdrawn code may have been used: run this again with --restored.\n",
        );
    }
    Ok(())
}

pub async fn list(dir: &Path, patience: Duration) -> Result<(), Failure> {
    let gm = Gm::open(&open(dir)?)?;
    let manager = manager(&gm)?;
    let (members, (latest, published)) = (manager.members(patience).await?, manager.epochs()?);
    let width = members.keys().map(|name| one_line(name).chars().count()).max().unwrap_or(0);
    for (name, standing) in &members {
        output::print(&format!("{:width$}  {}\n", one_line(name), in_words(standing)));
    }
    let unfinished = if latest > published {
        " Its revocation is unfinished: run `channel revoke` with that name again."
    } else {
        ""
    };
    let names = counted(members.len() as u64, "name");
    output::print(&format!("{names}, in epoch {latest}.{unfinished}\n"));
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
