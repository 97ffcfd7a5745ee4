//! Holds a computation still, so that it uses no processor until it is wanted again.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};

/// A gate that the threads of one budget pass at each check. The budget's clock runs on.
#[derive(Debug, Default)]
pub(crate) struct Parking {
    /// Read without the lock, so that an open gate costs one load.
    is_parked: AtomicBool,
    lock: Mutex<()>,
    resumed: Condvar,
}

impl Parking {
    pub fn park(&self) {
        self.is_parked.store(true, Relaxed);
    }

    pub fn resume(&self) {
        let _guard = self.lock.lock().unwrap_or_else(PoisonError::into_inner);
        self.is_parked.store(false, Relaxed);
        self.resumed.notify_all();
    }

    pub(super) fn wait_while_parked(&self) {
        if self.is_parked.load(Relaxed) {
            let guard = self.lock.lock().unwrap_or_else(PoisonError::into_inner);
            drop(self.resumed.wait_while(guard, |()| self.is_parked.load(Relaxed)));
        }
    }
}
