//! Work of milliseconds, off the threads that serve connections.

use std::{num::NonZeroUsize, panic, sync::LazyLock, thread};

use tokio::{sync::Semaphore, task};

/// Runs `work` once a core is free. On one of tokio's own threads, it would hold up the
/// connections that wait behind it, though another core is idle.
pub(crate) async fn compute<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    static CORES: LazyLock<Semaphore> = LazyLock::new(|| {
        Semaphore::new(thread::available_parallelism().map_or(1, NonZeroUsize::get))
    });
    let core = CORES.acquire().await;
    let done = task::spawn_blocking(move || {
        let _kept_until_the_work_is_done = core;
        work()
    });
    match done.await.map_err(task::JoinError::try_into_panic) {
        Ok(output) => output,
        Err(Ok(panic)) => panic::resume_unwind(panic),
        // The runtime is shutting down, and will drop this task too.
        Err(Err(_)) => std::future::pending().await,
    }
}
