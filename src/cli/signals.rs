//! Signals to stop. Plug-ins run in process groups of their own, so the terminal does not stop them.

use std::sync::{Arc, OnceLock, atomic::AtomicBool};

pub fn stop_plugins() {
    #[cfg(unix)]
    veilcheck_plugin::stop_all();
}

static INTERRUPT: OnceLock<Arc<AtomicBool>> = OnceLock::new();

/// The flag that a signal to stop sets. A second signal ends the program at once.
pub fn interrupt() -> Arc<AtomicBool> {
    let flag = INTERRUPT.get_or_init(Arc::default);
    listen();
    flag.clone()
}

/// From now on, a signal stops every plug-in.
#[cfg(unix)]
pub fn listen() {
    use signal_hook::{
        consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM},
        iterator::Signals,
    };
    static LISTENING: std::sync::Once = std::sync::Once::new();
    LISTENING.call_once(|| {
        let hangup = (!ignores_hangups()).then_some(SIGHUP);
        if let Ok(mut signals) = Signals::new([SIGINT, SIGTERM, SIGQUIT].into_iter().chain(hangup))
        {
            std::thread::spawn(move || signals.forever().for_each(stop));
        }
    });
}

#[cfg(unix)]
fn stop(signal: i32) {
    let again = INTERRUPT.get().map(|flag| flag.swap(true, std::sync::atomic::Ordering::SeqCst));
    stop_plugins();
    match again {
        // No command watches the flag, so the signal has its usual effect.
        None => drop(signal_hook::low_level::emulate_default_handler(signal)),
        // A closing terminal may send two hangups, and neither asks to give up the report.
        Some(true) if signal != signal_hook::consts::SIGHUP => {
            std::process::exit(crate::exit::Exit::Unfinished as i32)
        }
        Some(_) => {}
    }
}

/// Whether the run is under nohup, and so is meant to outlive its terminal. Only Linux tells safe
/// code. Elsewhere, a run with no terminal is taken to be.
#[cfg(unix)]
fn ignores_hangups() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match ignored.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask & (1 << (signal_hook::consts::SIGHUP - 1)) != 0,
        None => !std::io::IsTerminal::is_terminal(&std::io::stderr()),
    }
}

#[cfg(not(unix))]
fn listen() {
    if let Some(flag) = INTERRUPT.get() {
        signal_hook::flag::register(signal_hook::consts::SIGINT, flag.clone()).ok();
    }
}
