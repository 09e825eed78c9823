//! What a user runs: `join`, `sign` and `get`.

use std::{
    io::{self, BufRead, Read},
    path::{Path, PathBuf},
};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use veilcheck_channel::{
    Channel,
    net::{Dialer, Via},
    user::{Manner, Member, Sink, User},
};
use veilcheck_files::Destination;
use veilcheck_reports::text::{counted, one_line};

use super::{
    arguments::{Client, Get},
    block_on, open,
};
use crate::{exit::Failure, output};

fn key_file(channel: &Channel, given: Option<&Path>) -> PathBuf {
    given.map_or_else(|| Member::usual_file(channel), Path::to_path_buf)
}

fn shown(path: &Path) -> String {
    one_line(&path.display().to_string())
}

pub fn join(dir: &Path, code: &str, via: &Via, client: &Client) -> Result<(), Failure> {
    let (channel, mut code) = (open(dir)?, code.to_string());
    if code == "-" {
        code.clear();
        let read = io::stdin().lock().take(1024).read_line(&mut code);
        read.map_err(|error| Failure::Usage(format!("cannot read the code: {error}")))?;
    }
    let path = key_file(&channel, client.key.as_deref());
    let dialer = Dialer::new(via.clone(), client.timeout);
    block_on(async { Ok(Member::join(&channel, &dialer, &code, &path).await.map(drop)?) })?;
    output::print(&format!("Enrolled. The member key is in {}.\n", shown(&path)));
    Ok(())
}

pub fn sign(dir: &Path, pool: &Path, count: u32, key: Option<&Path>) -> Result<(), Failure> {
    let channel = open(dir)?;
    let member = Member::open(&channel, &key_file(&channel, key))?;
    (0..count).try_for_each(|_| member.sign_offline(pool))?;
    let added = counted(count.into(), "signed request");
    output::print(&format!("Added {added} to {}.\n", shown(pool)));
    Ok(())
}

pub async fn get(dir: &Path, flags: &Get) -> Result<(), Failure> {
    let channel = open(dir)?;
    let key = key_file(&channel, flags.client.key.as_deref());
    let destinations = destinations(flags)?;
    let via = flags.via.clone().unwrap_or(Via::Http(channel.proxy().clone()));
    let kgc_via =
        flags.kgc_via.clone().or(Some(via.clone()).filter(|via| !matches!(via, Via::Tcp(_))));
    let kgc_via = kgc_via.ok_or_else(|| {
        let why = "a TCP relay reaches one server only, so name a relay to the KGC with --kgc-via";
        Failure::Usage(why.into())
    })?;
    if [Some(&via), Some(&kgc_via), flags.gm_via.as_ref()].contains(&Some(&Via::Direct)) {
        output::note("warning: with `direct`, a server sees this machine's address");
    }
    let manner = match (&flags.offline, flags.printed.as_printed, flags.challenge) {
        (Some(pool), ..) => Manner::Offline(pool.clone()),
        (_, true, _) => Manner::AsPrinted,
        (.., true) => Manner::Challenge,
        _ => Manner::Clock,
    };
    let dialer = |via| Dialer::new(via, flags.client.timeout);
    let mut user = User::new(Member::open(&channel, &key)?, manner, dialer(via), dialer(kgc_via));
    user.to_gm = flags.gm_via.clone().map(dialer);
    for (url, destination) in flags.urls.iter().zip(destinations) {
        let (mut draft, bar) = (destination.draft()?, progress_bar());
        // Content and a bar on one terminal would garble each other.
        let shows_bar = !(destination.is_stdout() && io::IsTerminal::is_terminal(&io::stdout()));
        let progress = |done, all| {
            if shows_bar {
                bar.update(|state| {
                    state.set_len(all);
                    state.set_pos(done);
                });
            }
        };
        let fetched = user.get(url, Sink { writer: &mut draft, progress: &progress }).await;
        fetched.map_err(|error| error.during(url))?;
        draft.finish().map_err(|error| Failure::Unfinished(error.to_string()))?;
    }
    Ok(())
}

fn destinations(flags: &Get) -> Result<Vec<Destination>, Failure> {
    let paths = if flags.output.is_empty() {
        vec!["-".into(); flags.urls.len()]
    } else {
        flags.output.clone()
    };
    if paths.len() != flags.urls.len() {
        return Err(Failure::Usage("give --output once for each URL".into()));
    }
    let destination = |(index, path): (usize, &PathBuf)| {
        let destination = Destination::check(path)?;
        let is_taken = paths[..index].iter().any(|other| destination.collides_with(other));
        if is_taken && !destination.is_stdout() {
            return Err(Failure::Usage(format!(
                "{} is also an earlier output, so it is not overwritten",
                path.display()
            )));
        }
        Ok(destination)
    };
    paths.iter().enumerate().map(destination).collect()
}

fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template(
        "{bar:30} {bytes:>10} of {total_bytes}  {bytes_per_sec}  {eta} left",
    );
    ProgressBar::no_length()
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear)
}
