//! One input as the topic of a request from the Macaulay2 package.

use std::ffi::{CStr, CString, c_char};

use crate::read_anything::{MEBIBYTES, MILLISECONDS};

unsafe extern "C" {
    fn dp_macaulay2_start(request: *const c_char) -> *const c_char;
    fn dp_macaulay2_poll(ticket: u32) -> *const c_char;
}

/// Waits for the last reply. The library would catch a panic, but the fuzzer sees it first.
pub fn ask(topic: &[u8]) {
    let time = format!(r#"{{"secs":0,"nanos":{MILLISECONDS}000000}}"#);
    let limits = format!(r#""time_limit":{time},"memory_limit":{MEBIBYTES},"threads":1"#);
    let start = format!(r#"{{"limits":{{{limits}}},"topic":"#);
    let Ok(request) = CString::new([start.as_bytes(), topic, b"}"].concat()) else { return };
    // SAFETY: the request ends with a NUL, and so does a reply, which lasts until the next call.
    let mut reply = unsafe { CStr::from_ptr(dp_macaulay2_start(request.as_ptr())) };
    while let Some(ticket) = reply.to_str().expect("UTF-8").strip_prefix(r#""pending"=>"#) {
        let ticket = ticket.parse().expect("a ticket");
        // SAFETY: as above.
        reply = unsafe { CStr::from_ptr(dp_macaulay2_poll(ticket)) };
    }
}
