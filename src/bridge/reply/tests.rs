use num_rational::BigRational;
use serde::Serialize;

use super::reply_of;
use crate::BigInt;
use crate::questions::{Exact, Number};

fn text(answer: impl Serialize) -> String {
    reply_of(answer, &crate::Budget::default()).unwrap()
}

#[derive(Clone, Serialize)]
struct Row {
    name: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    rank: Option<u32>,
}

#[test]
fn numbers_keep_their_rings() {
    let whole = BigRational::from_integer(3.into());
    assert_eq!(
        text((Exact(BigInt::from(-7)), Exact(whole), u64::MAX)),
        "(-7,3/1,18446744073709551615)"
    );
    let reals = [1.0, f64::INFINITY, f64::NAN].map(Number::Rounded).to_vec();
    assert_eq!(text(reals), "{1e0,infinity,indeterminate}");
}

#[test]
fn text_that_looks_like_a_number_stays_text() {
    assert_eq!(text("3/4"), r#""3/4""#);
}

#[test]
fn tables_share_their_keys_only_if_all_have_the_same() {
    let full = Row { name: "a", rank: Some(1) };
    let mut rows = vec![full; 3];
    let shared = r#"apply({("a",1),("a",1),("a",1)},(v0,v1)->hashTable{"name"=>v0,"rank"=>v1})"#;
    assert_eq!(text(&rows), shared);
    rows[2].rank = None;
    assert!(text(&rows).ends_with(r#""rank"=>1},hashTable{"name"=>"a"}}"#));
}

#[test]
fn a_long_list_comes_in_pieces() {
    let piece = ["-1"; 1000].join(",");
    assert_eq!(text(vec![-1; 2001]), format!("flatten{{{{{piece}}},{{{piece}}},{{-1}}}}"));
}

#[test]
fn many_small_numbers_come_as_characters() {
    let mut numbers = vec![97, 0, 34, 92, 10, 233, 0xd800, 98];
    assert_eq!(text(&numbers), r#"utf8"a\000\042\134\012é\355\240\200b""#);
    numbers[0] = 0x11_0000;
    assert_eq!(text(&numbers), "{1114112,0,34,92,10,233,55296,98}");
}
