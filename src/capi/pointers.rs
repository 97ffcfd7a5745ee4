//! The pointers that C passes. All `unsafe` code of the C interface is here.
//!
//! Rust can make these types only as null: otherwise they arrive as arguments of exported
//! functions. So each holds the promise that `depolarize.h` asks of the caller: it is null, or valid
//! for its documented length throughout the call, and a handle is one that this library made and
//! that has not been freed. Every block below relies on that promise and on a null check.

use std::alloc::Layout;
use std::ffi::{CStr, CString};

use libc::{c_char, c_void};

use crate::{Error, Result};

fn null<T>(name: &str) -> Result<T> {
    Err(Error::input(format!("`{name}` is NULL")))
}

/// `const T *`: a handle, an array or a text.
#[repr(transparent)]
pub struct In<T>(*const T);

impl<T> In<T> {
    /// For a function that leaves out an argument of another.
    pub const NULL: Self = Self(std::ptr::null());

    pub fn optional(&self) -> Option<&T> {
        // SAFETY: see the module's comment.
        unsafe { self.0.as_ref() }
    }

    pub fn get(&self, name: &str) -> Result<&T> {
        self.optional().map_or_else(|| null(name), Ok)
    }

    /// The array of `rows` times `columns` items, as the header gives its length.
    pub fn array(&self, name: &str, rows: usize, columns: usize) -> Result<&[T]> {
        let length = rows.checked_mul(columns);
        match length.filter(|&length| Layout::array::<T>(length).is_ok()) {
            None => Err(Error::too_large(format!("`{name}` would be larger than memory"))),
            Some(0) => Ok(&[]),
            Some(_) if self.0.is_null() => null(name),
            // SAFETY: see the module's comment.
            Some(length) => Ok(unsafe { std::slice::from_raw_parts(self.0, length) }),
        }
    }

    pub fn optional_array(&self, name: &str, rows: usize, columns: usize) -> Result<Option<&[T]>> {
        (!self.0.is_null()).then(|| self.array(name, rows, columns)).transpose()
    }
}

/// `const char *`.
pub type Text = In<c_char>;

impl Text {
    pub fn optional_text(&self, name: &str) -> Result<Option<&str>> {
        // SAFETY: see the module's comment; a text ends with a NUL.
        let text = (!self.0.is_null()).then(|| unsafe { CStr::from_ptr(self.0) });
        text.map(CStr::to_str).transpose().map_err(|error| {
            Error::input(format!("`{name}` is not UTF-8, from byte {} on", error.valid_up_to()))
        })
    }

    pub fn text(&self, name: &str) -> Result<&str> {
        self.optional_text(name)?.map_or_else(|| null(name), Ok)
    }
}

/// `T *` for a handle that is changed or freed.
#[repr(transparent)]
pub struct Owned<T>(*mut T);

impl<T> Owned<T> {
    pub fn get_mut(&mut self, name: &str) -> Result<&mut T> {
        // SAFETY: see the module's comment; the header forbids sharing a handle while it changes.
        unsafe { self.0.as_mut() }.map_or_else(|| null(name), Ok)
    }

    pub fn free(self) {
        if !self.0.is_null() {
            // SAFETY: see the module's comment; every handle comes from `Box::into_raw`.
            drop(unsafe { Box::from_raw(self.0) });
        }
    }
}

impl Owned<c_char> {
    pub fn free_text(self) {
        if !self.0.is_null() {
            // SAFETY: see the module's comment; every text comes from `CString::into_raw`.
            drop(unsafe { CString::from_raw(self.0) });
        }
    }
}

/// `T *` for an output.
#[repr(transparent)]
pub struct Out<T>(*mut T);

/// `T **` for an output that is a new handle.
pub type New<T> = Out<*mut T>;

/// What an output of type `T` is made from.
pub trait Deliver<T> {
    fn deliver(self) -> T;
}

macro_rules! plain {
    ($($type:ty),*) => {$(
        impl Deliver<$type> for $type {
            fn deliver(self) -> Self {
                self
            }
        }
    )*};
}
plain!(usize, u32, u64, i64, f64, *const usize);

impl<T> Deliver<*mut T> for Box<T> {
    fn deliver(self) -> *mut T {
        Box::into_raw(self)
    }
}

impl<T> Deliver<*mut T> for Option<Box<T>> {
    fn deliver(self) -> *mut T {
        self.map_or(std::ptr::null_mut(), Box::into_raw)
    }
}

impl Deliver<*mut c_char> for String {
    fn deliver(self) -> *mut c_char {
        c_string(self).into_raw()
    }
}

/// The text, with a replacement character for each NUL, which would cut it short.
pub fn c_string(text: String) -> CString {
    let text = if text.contains('\0') { text.replace('\0', "\u{fffd}") } else { text };
    CString::new(text).unwrap_or_default()
}

/// The outputs of a function, which are all checked before any is written.
pub trait Outputs<Values> {
    fn are_present(&self) -> bool;
    fn write(self, values: Values);
}

impl Outputs<()> for () {
    fn are_present(&self) -> bool {
        true
    }

    fn write(self, (): ()) {}
}

impl<T, V: Deliver<T>> Outputs<V> for Out<T> {
    fn are_present(&self) -> bool {
        !self.0.is_null()
    }

    fn write(self, value: V) {
        if !self.0.is_null() {
            // SAFETY: see the module's comment.
            unsafe { self.0.write(value.deliver()) }
        }
    }
}

/// An output that is an array, whose length the header gives.
pub struct Array<T>(pub Out<T>);

impl<T: Copy> Outputs<Vec<T>> for Array<T> {
    fn are_present(&self) -> bool {
        !self.0.0.is_null()
    }

    fn write(self, values: Vec<T>) {
        if !self.0.0.is_null() {
            // SAFETY: see the module's comment; `values` is ours, so the two cannot overlap.
            unsafe { self.0.0.copy_from_nonoverlapping(values.as_ptr(), values.len()) }
        }
    }
}

impl<A: Outputs<X>, B: Outputs<Y>, X, Y> Outputs<(X, Y)> for (A, B) {
    fn are_present(&self) -> bool {
        self.0.are_present() && self.1.are_present()
    }

    fn write(self, values: (X, Y)) {
        self.0.write(values.0);
        self.1.write(values.1);
    }
}

impl<A: Outputs<X>, B: Outputs<Y>, C: Outputs<Z>, X, Y, Z> Outputs<(X, Y, Z)> for (A, B, C) {
    fn are_present(&self) -> bool {
        self.0.are_present() && self.1.are_present() && self.2.are_present()
    }

    fn write(self, values: (X, Y, Z)) {
        (self.0, self.1).write((values.0, values.1));
        self.2.write(values.2);
    }
}

/// The caller's `void *`, which is only ever handed back.
pub type Context = *mut c_void;
