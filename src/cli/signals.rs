//! Ctrl-C. Plug-ins run in process groups of their own, so the terminal does not stop them.

use std::sync::{Arc, OnceLock, atomic::AtomicBool};

pub fn stop_plugins() {
    #[cfg(unix)]
    veilcheck_plugin::stop_all();
}

/// The flag that a signal to stop sets. A second signal ends the program at once.
pub fn interrupt() -> Arc<AtomicBool> {
    static FLAG: OnceLock<Arc<AtomicBool>> = OnceLock::new();
    FLAG.get_or_init(|| {
        let flag = Arc::default();
        listen(Arc::clone(&flag));
        flag
    })
    .clone()
}

#[cfg(unix)]
fn listen(flag: Arc<AtomicBool>) {
    use std::sync::atomic::Ordering;

    use signal_hook::{
        consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM},
        iterator::Signals,
    };
    // A run under nohup has no terminal, and is meant to outlive the one that it came from.
    let hangup = std::io::IsTerminal::is_terminal(&std::io::stderr()).then_some(SIGHUP);
    let Ok(mut signals) = Signals::new([SIGINT, SIGTERM, SIGQUIT].into_iter().chain(hangup)) else {
        return;
    };
    std::thread::spawn(move || {
        for _ in signals.forever() {
            let again = flag.swap(true, Ordering::SeqCst);
            stop_plugins();
            if again {
                std::process::exit(crate::exit::Exit::Unfinished as i32);
            }
        }
    });
}

#[cfg(not(unix))]
fn listen(flag: Arc<AtomicBool>) {
    signal_hook::flag::register(signal_hook::consts::SIGINT, flag).ok();
}
