//! `channel`: from each role's flags to that role.

pub mod arguments;
mod audit;
mod demo;
mod revoke;
mod servers;
mod suites;
mod users;

use std::{path::Path, sync::atomic::Ordering, time::Duration};

use tokio::runtime::Runtime;
use veilcheck_channel::{Error, Layout, Mode, gm::Gm};
use veilcheck_reports::text::printable;

use crate::{
    exit::{Exit, Failure},
    output, schemes, signals,
};
use arguments::{Init, Printed, Role};
pub use suites::suite;
use suites::{RECOMMENDATION, open};

pub fn channel(arguments: &arguments::Channel) -> Result<Exit, Failure> {
    let dir = &*arguments.dir;
    match &arguments.role {
        Role::Init(flags) => init(dir, flags),
        Role::Token { count, name } => {
            let gm = Gm::open(&open(dir)?)?;
            if name.is_some() {
                revoke::manager(&gm)?;
            }
            (0..*count).try_for_each(|_| {
                gm.issue_token(name.as_deref()).map(|code| output::print(&format!("{code}\n")))
            })?;
            Ok(())
        }
        Role::Revoke(flags) if flags.list => block_on(revoke::list(dir, flags.timeout)),
        Role::Revoke(flags) => block_on(revoke::revoke(dir, flags)),
        Role::Gm { via, serving } => serve(servers::gm(dir, via, serving)),
        Role::Kgc { printed, serving } => serve(servers::kgc(dir, printed.mode(), serving)),
        Role::Proxy(flags) => serve(servers::proxy(dir, flags)),
        Role::Sp { folder, key, printed, serving } => {
            serve(servers::sp(dir, folder, key.as_deref(), printed.mode(), serving))
        }
        Role::Join { code, via, client } => users::join(dir, code, via, client),
        Role::Get(flags) => block_on(users::get(dir, flags)),
        Role::Sign { pool, count, key } => users::sign(dir, pool, *count, key.as_deref()),
        Role::Demo { proxies, scheme, printed } => {
            block_on(demo::demo(&suite(&scheme.scheme)?, printed.mode(), (*proxies).into()))
        }
        Role::Audit(flags) => return audit::audit(flags),
    }
    .map(|()| Exit::Clean)
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Input(why) => Self::Usage(why),
            error => Self::Unfinished(error.to_string()),
        }
    }
}

impl Printed {
    fn mode(&self) -> Mode {
        if self.as_printed { Mode::AsPrinted } else { Mode::Protected }
    }
}

pub fn runtime() -> Result<Runtime, Failure> {
    Runtime::new().map_err(|error| {
        Failure::Unfinished(format!("cannot start the network's threads: {error}"))
    })
}

/// A signal is how a server is meant to end.
fn serve(server: impl Future<Output = Result<(), Failure>>) -> Result<(), Failure> {
    until_a_signal(server).map(drop)
}

fn block_on(work: impl Future<Output = Result<(), Failure>>) -> Result<(), Failure> {
    until_a_signal(work)?.ok_or_else(|| Failure::Unfinished("stopped by a signal".into()))
}

/// `None` if a signal came first. Dropping `work` then removes any half-written file.
fn until_a_signal(work: impl Future<Output = Result<(), Failure>>) -> Result<Option<()>, Failure> {
    let (runtime, interrupt) = (runtime()?, signals::interrupt());
    let outcome = runtime.block_on(async {
        let interrupted = async {
            while !interrupt.load(Ordering::Relaxed) {
                tokio::time::sleep(Duration::from_millis(100)).await;
            }
        };
        tokio::select! {
            outcome = work => outcome.map(Some),
            () = interrupted => Ok(None),
        }
    });
    runtime.shutdown_background();
    outcome
}

fn init(dir: &Path, flags: &Init) -> Result<(), Failure> {
    let layout = Layout {
        gm: flags.gm.clone(),
        kgc: flags.kgc.clone(),
        proxy: flags.proxy.clone(),
        sps: flags.sp.clone(),
    };
    let files = veilcheck_channel::init(dir, &suite(&flags.scheme.scheme)?, layout)?;
    let roles = [format!("GM at {}", flags.gm), format!("KGC at {}", flags.kgc)].into_iter();
    let roles = roles.chain(flags.sp.iter().map(|sp| format!("SP at {sp}")));
    let owners = ["public: every role and every user needs it".into()].into_iter();
    let owners = owners.chain(roles.map(|role| format!("for the {role} alone")).cycle());
    let width = files.iter().map(|file| file.as_os_str().len()).max().unwrap_or(0);
    let lines: String = files
        .iter()
        .zip(owners)
        .map(|(file, owner)| format!("  {:width$}  {owner}\n", file.display()))
        .collect();
    output::print(&printable(&format!(
        "Wrote\n{lines}\nStart `channel gm`, `kgc`, `proxy` and `sp FOLDER`. `channel token` gives a user an enrolment code for `channel join`.\n"
    )));
    if flags.scheme.scheme == schemes::DEFAULT {
        output::print(RECOMMENDATION);
    }
    Ok(())
}
