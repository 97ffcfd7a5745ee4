//! The two functions that the Macaulay2 package calls.
//!
//! Each returns a Macaulay2 expression `status => content`. Macaulay2 copies the text at once, and
//! it lasts until the thread's next call.
//!
//! | status | content | what the package does |
//! |---|---|---|
//! | `"answer"` | the answer | returns it |
//! | `"error"` | a message | raises it |
//! | `"out of time"`, `"out of room"` | a message | raises it; a hook, only at the user's limit |
//! | `"pending"` | a ticket | polls with it |
//! | `"forgotten"` | `null` | sends the request again |
//! | `"unknown system"` | `null` | sends it again, with the system's description |

use std::cell::RefCell;
use std::ffi::CString;

use libc::c_char;

use super::Text;
use super::pointers::c_string;
use crate::base::error::catch_panic;
use crate::bridge::{self, Progress};
use crate::formats::ideals::macaulay2::write::quoted;
use crate::{Error, ErrorKind, Result};

thread_local! {
    static REPLY: RefCell<CString> = RefCell::default();
}

fn status_of(error: &Error) -> &'static str {
    match error.kind() {
        ErrorKind::TimeLimit => "out of time",
        ErrorKind::MemoryLimit | ErrorKind::TooLarge => "out of room",
        _ => "error",
    }
}

fn deliver(step: impl FnOnce() -> Result<Progress>) -> *const c_char {
    let text = match catch_panic(step) {
        Ok(Progress::Done(reply)) => format!(r#""answer"=>{reply}"#),
        Ok(Progress::Pending(ticket)) => format!(r#""pending"=>{ticket}"#),
        Ok(Progress::Forgotten) => r#""forgotten"=>null"#.to_owned(),
        Ok(Progress::UnknownSystem) => r#""unknown system"=>null"#.to_owned(),
        Err(error) => format!(r#""{}"=>{}"#, status_of(&error), quoted(&error.to_string())),
    };
    let keep = |reply: &RefCell<CString>| {
        reply.replace(c_string(text));
        reply.borrow().as_ptr()
    };
    REPLY.try_with(keep).unwrap_or(cr#""error"=>"the thread is ending""#.as_ptr())
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_macaulay2_start(request: Text) -> *const c_char {
    deliver(|| bridge::start(request.text("request")?))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_macaulay2_poll(ticket: u32) -> *const c_char {
    deliver(|| bridge::poll(ticket))
}
