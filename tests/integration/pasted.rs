//! Ideals as other programs write and print them. These tests need Singular.

use assert_cmd::Command;
use depolarize::formats::{Format, IdealFile, parse_ideal};
use depolarize::{Budget, ErrorKind};

use crate::read_anything::read_anything;
use crate::support::*;

/// A text of the ideal (x^2*y, y^3). Its characteristic is 7 if its name ends so, and else 0.
struct Sample {
    name: String,
    text: String,
}

fn samples() -> Vec<Sample> {
    let mut samples = Vec::new();
    for entry in std::fs::read_dir(format!("{ROOT}/tests/pasted")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        samples.push(Sample { name, text: std::fs::read_to_string(path).unwrap() });
    }
    samples.sort_by(|a, b| a.name.cmp(&b.name));
    assert!(!samples.is_empty());
    samples
}

#[track_caller]
fn read(text: &str) -> IdealFile {
    parse_ideal(text, &Budget::default()).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// The variables, generators and characteristic.
fn meaning(file: &IdealFile) -> String {
    let mut text = Vec::new();
    file.write(&mut text, Format::Json, &Budget::default()).unwrap();
    String::from_utf8(text).unwrap()
}

#[track_caller]
fn assert_means(text: &str, macaulay2: &str) {
    assert_eq!(meaning(&read(text)), meaning(&read(macaulay2)), "{text}");
}

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let error = parse_ideal(text, &Budget::default()).expect_err(text).to_string();
    assert!(error.contains(cause), "{text}\n{error}");
}

#[test]
fn every_sample_is_the_same_ideal() {
    for Sample { name, text } in samples() {
        let field = if name.ends_with("-7") { "ZZ/7" } else { "QQ" };
        assert_means(&text, &format!("{field}[x,y]; ideal(x^2*y, y^3)"));
    }
}

#[test]
fn rings_and_names_keep_their_meaning() {
    let indexed = "QQ[x_1..x_3]; ideal(x_1^2*x_3)";
    let numbered = "QQ[x1,x2]; ideal(x1*x2^2)";
    let cases = [
        ["ring r = 0, x(1..3), lp; ideal i = x(1)^2*x(3);", indexed],
        ["use QQ[x[1..3]]; I := ideal(x[1]^2*x[3]);", indexed],
        ["use R ::= QQ[x[0..2]]; I := ideal(x[1]^2);", "QQ[x_0..x_2]; ideal(x_1^2)"],
        ["use R ::= QQ[x[3], x[1]]; I := ideal(x[1]^2);", "QQ[x_3,x_1]; ideal(x_1^2)"],
        ["R, x = polynomial_ring(QQ, :x => 1:3); ideal(R, [x[1]^2*x[3]])", indexed],
        ["P<[x]> := PolynomialRing(Rationals(), 3); ideal<P | x[1]^2*x[3]>;", indexed],
        [r"(x_1^2x_{3}) \subset k[x_1, \ldots, x_3]", indexed],
        ["QQ[x_1..x_3]\n| x_1^2x_3 |", indexed],
        ["R, x = polynomial_ring(QQ, 2); ideal(R, [x[1]*x[2]^2])", numbered],
        ["R = QQ['x1,x2']; I = ideal(x1*x2^2)", numbered],
        ["> i;\ni[1]=x1*x2^2", numbered],
        ["| x1x2^2 |", numbered],
        [
            "Principal ideal (x^3) of Univariate Polynomial Ring in x over Finite Field of size 2 \
             (using NTL)",
            "ZZ/2[x]; ideal(x^3)",
        ],
        ["(x1, x2) = symbols('x1 x2')\n[x1*x2*x2]", numbered],
        [
            "Ideal (x1*x2^2) of Multivariate\nPolynomial Ring in x1, x2 over Rational Field",
            numbered,
        ],
        ["_[1]=x1*x2^2", numbered],
        ["i[1]=x1\ni[2]=x2", "ideal(x1, x2)"],
        ["i[1]=x(1)*x(2)^2", "ideal(x_1*x_2^2)"],
        ["ideal(x[1,2]*y[3])", "ideal(x_(1,2)*y_3)"],
        ["R = PolynomialRing(ZZ, 'x', 2); R.ideal(x1)", "QQ[x0,x1]; ideal(x1)"],
        ["R.<y,x> = GF(2)[]; ideal(2*y, x)", "ZZ/2[y,x]; ideal(x)"],
        ["Ideal (0) of Multivariate Polynomial Ring in x over Integer Ring", "QQ[x]; ideal(0)"],
        ["ZZ/3[x,x1,ab]\n| x2x1^2ab ab^3 |", "ZZ/3[x,x1,ab]; ideal(x^2*x1^2*ab, ab^3)"],
        [r"\langle xy^2, \alpha z \rangle", "ideal(x*y^2, alpha*z)"],
    ];
    for [text, macaulay2] in cases {
        assert_means(text, macaulay2);
    }
}

#[test]
fn what_was_assumed_is_noted() {
    assert_eq!(read("x2y, y3").ideal.variables(), ["x2y", "y3"]);
    let cases = [
        ["x2y, y3", "read as one variable"],
        ["| x2y y3 |", "`x2y` is x^2*y"],
        ["i[1]=x2y", "`x2y` is x^2*y"],
        ["R = ZZ[x,y]; monomialIdeal(x*y)", "a field of characteristic 0 is assumed"],
        ["ring r = integer,x,dp; ideal i = x;", "a field of characteristic 0 is assumed"],
        ["R.<x,y> = ZZ[]; R.ideal(x)", "a field of characteristic 0 is assumed"],
        ["i1 : R = ZZ[x_1..x_n];\n\ni2 : ideal x_1", "a field of characteristic 0 is assumed"],
        ["ring r = 0,(x,y),wp(1,2); ideal i = x;", "weights"],
        ["ring r = 0,(x,y),dp; ideal i = x; ideal j = y;", "2 ideals"],
        ["# use R ::= ZZ/(7)[x];\nideal(x)", "CoCoA's prompt"],
    ];
    for [text, note] in cases {
        assert!(read(text).notes.concat().contains(note), "{text}");
    }
}

#[test]
fn what_is_computed_is_refused_whole() {
    let advice = "run this in its own program";
    let cases = [
        ["ring r = 0,(x,y),dp; ideal i = x2y; i = i^2;", advice],
        ["ring r = 0,(x,y),dp; ideal i = x2y; ideal j = std(i);", advice],
        ["ring r = 0,(x,y),dp; qring q = x2; ideal i = y;", advice],
        ["ring r = 0,(x,y),dp; ideal i = x2y; i[1]=y;", "end of the line"],
        ["ring r = 0,(x,y),ds; ideal i = x2y;", "local"],
        ["ring r = 0,(x,y),dp; ideal i = x2y + y;", "a sum"],
        ["ring r = 0,x,dp; ideal i = x; ring s = 2,x,dp;", "second ring"],
        ["ideal i = x; ideal j = i, y;", "`i` has another value"],
        ["i[1]=x\ni[3]=y", "`i[2]=`"],
        ["R.<x,y> = QQ[]; I = R.ideal(x, y)^2", advice],
        ["R.<x,y> = QQ[]; I = R.ideal(x, y).radical()", advice],
        ["R.<x,y> = QQ[]; I = R.ideal(x)\nI += R.ideal(y)", advice],
        ["R.<x,y> = QQ[]; I = R.ideal(x*y // x,\n y)", advice],
        ["R.<x,y> = QQ[]; I = S.ideal(x)", "not the ring"],
        ["R.<x,y> = QQ[]; y, x = R.gens(); R.ideal(x)", "in their order"],
        ["R.<x,y> = PolynomialRing(QQ, order='neglex'); R.ideal(x)", "local"],
        ["R.<x,y> = PolynomialRing(Zmod(6)); R.ideal(x)", "prime"],
        ["use R ::= QQ[x,y]; I := ideal(x) * ideal(y);", advice],
        ["R, (y, x) = polynomial_ring(QQ, [:x, :y]); ideal(R, [x])", "other names"],
        ["P<x,y> := PolynomialRing(GF(2), 2); I := ideal<P | x> meet ideal<P | y>;", advice],
        ["[x**i for i in range(3)]", advice],
        ["[x**2]\ny**2", "one list"],
        [r"\langle x, y \rangle^2", advice],
        [r"\langle x_1, \ldots, x_4 \rangle", "every monomial"],
        ["| x_1^2 y |\n| y x |", "one row"],
        ["| x_1^2x_2\n----------\nx_3 |", "printWidth"],
        ["sage: R.<x> = QQ[]\nsage: R.ideal(z)", "line 2, column 15"],
    ];
    for [text, cause] in cases {
        assert_refused(text, cause);
    }
}

#[test]
fn sizes_past_the_limits_are_refused() {
    for text in [
        "ring r = 0, x(1..2000)(1..2000), dp; ideal i = 1;",
        "R = PolynomialRing(QQ, 'x', 4000000000)",
        "ring r = 0, x, dp; ideal i = x70000^70000;",
        "[x**4294967296]",
    ] {
        let error = parse_ideal(text, &Budget::default()).expect_err(text);
        assert_eq!(error.kind(), ErrorKind::TooLarge, "{text}");
    }
}

#[test]
fn a_wrapped_matrix_of_macaulay2_is_read() {
    let ring = "R = ZZ/5[a..h, x_1, x_(1,2)]";
    let ideal = "(ideal vars R)^2";
    let transcript = session(&format!("{ring};\nprintWidth = 60;\ngens({ideal})\n")).text();
    assert!(transcript.contains("-----"), "{transcript}");
    let file = read(&transcript);
    assert_eq!(file.characteristic, 5);
    assert_eq!(file.ideal.variables().len(), 10);
    assert_eq!(file.ideal.generators().count(), 55);
}

fn singular(script: &str) -> String {
    Outcome::of(Command::new("Singular").arg("-q").write_stdin(script)).text()
}

#[test]
fn a_script_means_what_singular_prints_for_it() {
    let scripts = [
        "ring r = 32003,(x,y,z),dp; ideal i = x2y, y3z10, 5z11;",
        "ring r = 0,(x,y),lp; ideal i = x2y^2, xy^3, -x^7;",
        "ring r = 3,(x,y,x2),(dp(1),Dp(2)); ideal i = x2y, x2^3, 3y;",
        "ring r = (5,a),(x(1..2)(1..2),yy),dp; ideal i = x(1)(2)^2*yy, x(2)(1)**3;",
        "ring r = (ZZ/7)[u,v]; ideal i = ideal(u2, uv);",
        "ring r = 0,(x,y),wp(2,3); ideal i = 0;",
        "ring r = real,x,dp; ideal i = x2;",
        "ring r = integer,x,dp; ideal i = 1;",
    ];
    for script in scripts {
        let printed = singular(&format!("{script} r; i;"));
        assert_means(&printed, script);
    }
    let power = singular("ring r = 2,(x,y),dp; r; ideal(x2,y)^2;");
    assert_means(&power, "ZZ/2[x,y]; ideal(x^4, x^2*y, y^2)");
    let quotient = singular("ring r = 0,(x,y),dp; qring q = std(x2); q; ideal(y);");
    run("convert -", quotient).fails(2, "no polynomial ring");
}

#[test]
fn spellings_of_monomials_mix_freely() {
    let path = "1 - 3*T^2 + 2*T^3";
    for [text, numerator] in [
        ["(x_1x_2, x_{2}x_{10}, x_1x_{10})", path],
        ["x_1y_{2}, y₂z_(3), x_{1}*z_3", path],
        ["QQ[x_1..x_10]; ideal(x_1x_2, x_{2}x_{10}, x_1x_{10})", path],
        ["⟨x₁x₂, x_2x_{3}, x₁ x₃⟩", path],
        ["x**2*y, y²", "1 - T^2 - T^3 + T^4"],
        ["x**2*y\ny^2", "1 - T^2 - T^3 + T^4"],
        ["x^2y, y^2", "1 - T^2 - T^3 + T^4"],
        ["R.<x,y> = QQ[]; R.ideal(x²*y, y**2)", "1 - T^2 - T^3 + T^4"],
    ] {
        assert!(run("hilbert -", text).text().ends_with(&format!("{numerator}\n")), "{text}");
    }
    assert_eq!(read("x_{10}*x_9, x_10*x₂").ideal.variables(), ["x₂", "x_9", "x_{10}"]);
    assert_refused("R = QQ[x,y]; I = ideal(x,y); x*y", "after an ideal");
}

#[test]
fn a_comment_decides_nothing() {
    let comments = ["R.<x,y> in Sage", "ring r = 0,x,dp;", "use R ::= QQ[x];", r"\langle x**2"];
    for Sample { name, text } in samples() {
        let mark = match name.split('-').next().unwrap() {
            "sage" | "python" | "oscar" => "#",
            "latex" => "%",
            "macaulay2" => "--",
            _ => "//",
        };
        for comment in comments {
            assert_means(&format!("{mark} {comment}\n{text}"), &text);
        }
    }
    let long = "-- a remark\n".repeat(10_000);
    assert_means(&format!("{long}ring r = 0,(x,y),dp; ideal i = x2y;"), "x^2*y");
    assert_means("/* sage:\nR.<x> = QQ[] */ ring r = 0,(x,y),dp; ideal i = x2y;", "x^2*y");
}

/// Long lists take another way through the reader than short ones.
#[test]
fn long_lists_mean_the_same_in_every_dialect() {
    let rng = &mut fastrand::Rng::with_seed(0);
    let mut power = |_| (rng.u32(1..=12), rng.u32(1..9));
    let terms: Vec<Vec<_>> = (0..300).map(|_| (0..4).map(&mut power).collect()).collect();
    let list = |[open, close]: [&str; 2], times: &str, comma: &str| {
        let power = |(index, exponent): &(u32, u32)| format!("x{open}{index}{close}^{exponent}");
        let term = |powers: &Vec<_>| powers.iter().map(power).collect::<Vec<_>>().join(times);
        terms.iter().map(term).collect::<Vec<_>>().join(comma)
    };
    let spaced = format!("QQ[x_1..x_12]; ideal({})", list(["_", ""], " * ", " , "));
    for text in [
        format!("QQ[x_1..x_12]; ideal({})", list(["_(", ")"], "*", ",")),
        format!("ring r = 0,x(1..12),dp; ideal i = {};", list(["(", ")"], "*", ",")),
        format!("use QQ[x[1..12]]; ideal({});", list(["[", "]"], "", ",\n")),
        format!(r"({}) \subset k[x_1, \dots, x_{{12}}]", list(["_{", "}"], "", ", ")),
    ] {
        assert_means(&text, &spaced);
    }
}

#[test]
fn a_ring_that_singular_prints_is_kept() {
    let rings = [
        ["2,(x,y),dp", "ZZ/2[x,y]"],
        ["(9,g),(x,y),lp", "ZZ/3[x,y]"],
        ["(2,a),(x,y),dp; minpoly = a2+a+1", "ZZ/2[x,y]"],
        ["(0,a,b),(y,x,z(1..2)),(wp(1,2),lp)", "QQ[y,x,z_1,z_2]"],
        ["0,(x,y),(a(1,2),dp)", "QQ[x,y]"],
        ["(complex,10,j),(x,y),dp", "QQ[x,y]"],
        ["(real,10),(x,y),(c,dp)", "QQ[x,y]"],
        ["integer,(x,y),dp", "ZZ[x,y]"],
    ];
    for [ring, macaulay2] in rings {
        for questions in ["r; print(i);", "print(r); i; print(i);", "string(i); r;"] {
            let printed = singular(&format!("ring r = {ring}; ideal i = xy,y2; {questions}"));
            let indented: String = printed.lines().map(|line| format!("    {line}\n")).collect();
            for text in [printed, indented] {
                assert_means(&text, &format!("{macaulay2}; ideal(x*y, y^2)"));
            }
        }
    }
    let script = "ring r=2,(x,y),dp; ideal i=xy,y2; r; print(i);";
    assert_means(&format!("> {script}\n{}", singular(script)), script);
    for [ring, cause] in [
        ["(integer,6),(x,y),dp", "not a field"],
        ["(integer,2,3),(x,y),dp", "nothing is computed"],
        ["0,(x,y),(a(-1,2),dp)", "local"],
        ["0,(x,y),ds", "local"],
    ] {
        assert_refused(&singular(&format!("ring r = {ring}; r; print(ideal(xy));")), cause);
    }
}

#[test]
fn rings_as_older_versions_of_singular_print_them() {
    let rest = "//   number of vars : 2\n//        block   1 : ordering dp\n\
        //                  : names    x y \n//        block   2 : ordering C\nxy,\ny2";
    for [head, field] in [
        ["characteristic : 2", "ZZ/2"],
        ["characteristic : 0 (real)", "QQ"],
        ["characteristic : 7\n//   1 parameter    : a\n//   minpoly        : (a2+1)", "ZZ/7"],
        ["# ground field : 9\n//   primitive element : a", "ZZ/3"],
        ["coeff. ring is : Integers", "ZZ"],
        ["coefficients: ZZ/5 considered as a field", "ZZ/5"],
    ] {
        assert_means(&format!("//   {head}\n{rest}"), &format!("{field}[x,y]; ideal(x*y, y^2)"));
    }
    assert_refused(&format!("//   coeff. ring is : Z/6\n{rest}"), "not a field");
    assert_refused(rest, "lacks its first line");
    assert_refused(&format!("// coefficients: QQ\n{}", rest.replace("x y", "x")), "1 names");
}

#[test]
fn a_typed_index_is_a_position_and_a_printed_one_is_a_name() {
    let from_zero = "R, x = polynomial_ring(QQ, :x => 0:2)";
    let powers = "QQ[x_0..x_2]; ideal(x_0^2, x_1^3, x_2^4)";
    let typed = "I = ideal(R, [x[1]^2, x[2]^3, x[3]^4])";
    let cases: &[[&str; 2]] = &[
        [&format!("{from_zero}; {typed}"), powers],
        [&format!("{from_zero}\nIdeal generated by\n  x[0]^2\n  x[1]^3\n  x[2]^4"), powers],
        [&format!("julia> {from_zero};\njulia> {typed}\nideal(x[0]^2, x[1]^3, x[2]^4)"), powers],
        [
            "R, m = polynomial_ring(QQ, \"x\" => (0:1, 3:4)); ideal(R, [m[2,1]^2*m[3]])",
            "QQ[x_(0,3), x_(1,3), x_(0,4), x_(1,4)]; ideal(x_(1,3)^2*x_(0,4))",
        ],
        [
            "R, x, (a, b), t, y = polynomial_ring(QQ, :x => 2:3, [:a, :b], :t, :y => 0:1)\n\
             ideal(R, [x[2]*a, t*y[1]])",
            "QQ[x_2, x_3, a, b, t, y_0, y_1]; ideal(x_3*a, t*y_0)",
        ],
        ["R, v = polynomial_ring(QQ, 2, :y); ideal(R, [v[2]])", "QQ[y1,y2]; ideal(y2)"],
        ["R, x = QQ[:x_2, :x_1]; ideal(R, [x[1]])", "QQ[x_2,x_1]; ideal(x_2)"],
        ["R = PolynomialRing(QQ, 3, 'abc'); x = R.gens(); R.ideal(x[1])", "QQ[a..c]; ideal(b)"],
    ];
    for [text, macaulay2] in cases {
        assert_means(text, macaulay2);
    }
    assert_refused(&format!("{from_zero}; ideal(R, [x[0]])"), "no entry [0]");
    assert_refused("R, x = polynomial_ring(QQ, [:x, :y]); ideal(x)", "several variables");
    assert_refused("R, y, x = polynomial_ring(QQ, :x, :y); ideal(x)", "other names");
}

#[test]
fn rows_that_resemble_a_dialect_have_none_of_its_marks() {
    for node in ["ring", "ideal", "vars", "use", "Use", "QQ", "CC[1]", "CCTV[a]", "i1", "x**2"] {
        let text = format!("{node} Well\nWell Tower\n");
        let words = format!("reliability - -p 0.9 --terminals {node},Tower");
        assert_near(&json(&words, text)["levels"][0]["reliability"], 0.81, 1e-12);
    }
}

#[test]
fn the_advice_on_two_readings_works() {
    for [text, advice, meant] in [
        ["x^2y, xy^2", "--from latex", "x^2*y, x*y^2"],
        ["x_1x_2y, y²", "--from latex", "x_1*x_2*y, y^2"],
        ["ideal(x**2, y)", "--from sage", "x^2, y"],
        ["R = ZZ/2[y,x]; I = ideal(x**2)", "--from sage", "ZZ/2[y,x]; ideal(x^2)"],
        ["xy^2, y^3", "--from latex", "x*y^2, y^3"],
        ["x2y, y3", "--from singular", "x^2*y, y^3"],
        ["# use R ::= ZZ/(7)[x,y];\nideal(x)", "--from cocoa", "ZZ/7[x,y]; ideal(x)"],
    ] {
        let errors = run("convert -", text).errors;
        assert!(errors.contains(advice), "{text}\n{errors}");
        assert_eq!(
            result(&format!("convert - {advice}"), text),
            result("convert -", meant),
            "{text}"
        );
    }
}

#[test]
fn a_stated_dialect_is_the_only_one_tried() {
    for Sample { name, text } in samples() {
        let dialect = name.split('-').next().unwrap();
        assert_eq!(json(&format!("convert - --from {dialect}"), &text), json("convert -", &text));
        run("convert - --from monos", &text).fails(2, "line 1");
    }
    assert_eq!(json("convert - --from m2", "s,a\na,t"), json("convert -", "s, a, t"));
}

#[test]
fn sets_are_squarefree_generators() {
    let read = |text: &str| json("convert - --from sets", text);
    let numbered = json("convert -", "x_0*x_2, x_2*x_10*x_11");
    for text in ["0 2\n10 2 11\n", "# cuts\r\n2,0,2,\r\n\r\n011;10\t2\r\n0 2 10\r\n"] {
        assert_eq!(read(text), numbered, "{text}");
    }
    let named = read("\"P-1\",valve\n7 valve");
    assert_eq!(named["variables"], serde_json::json!(["7", "P-1", "valve"]));
    assert_eq!(named["generators"], serde_json::json!([[0, 1, 1], [1, 0, 1]]));
    for [text, cause] in [
        ["1 2\n2 0.9", "line 2, column 3"],
        ["a*b c", "not `a*b`"],
        ["1 -2", "not `-2`"],
        ["#1 #2\n3", "not `#1`"],
        ["# nothing", "no sets"],
    ] {
        run("convert - --from sets", text).fails(2, cause);
    }
}

#[test]
fn no_damage_to_a_sample_breaks_a_reader() {
    let samples = samples();
    let rng = &mut fastrand::Rng::with_seed(0);
    for _ in 0..1000 {
        let mut bytes = rng.choice(&samples).unwrap().text.clone().into_bytes();
        let donor = rng.choice(&samples).unwrap().text.as_bytes();
        let at = rng.usize(..=bytes.len());
        let from = rng.usize(..donor.len());
        let piece = &donor[from..donor.len().min(from + rng.usize(..12))];
        let insert = if rng.u8(..8) == 0 { "é".as_bytes() } else { piece };
        bytes.splice(at..bytes.len().min(at + rng.usize(..6)), insert.iter().copied());
        read_anything(&bytes);
    }
}
