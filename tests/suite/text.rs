//! The reader and the writer on chosen texts.

use std::time::{Duration, Instant};

use sigbasis::typenum::{U8, U64, U1024};
use sigbasis::*;

fn ring<F: Field>(field: F, names: &[&str]) -> Ring<F, AnyOrder, U8> {
    Ring::with(field, AnyOrder::GrevLex, names).unwrap()
}

fn modulo(p: u32) -> Ring<Zp, AnyOrder, U8> {
    ring(Zp::new(p).unwrap(), &["x", "y", "z"])
}

/// A file of any kind over a small prime, read and written again.
pub fn canonical(bytes: impl Into<Vec<u8>>) -> Result<String> {
    Ok(rewritten(&SystemReader::new(bytes)?)?.0)
}

/// The text of a file as the writer gives it, and the reader's warnings.
pub fn rewritten(file: &SystemReader) -> Result<(String, Vec<ParseWarning>)> {
    let field = Zp::new(file.characteristic().try_into().unwrap_or(0))?;
    let ring = Ring::<_, _, U8>::with(field, AnyOrder::GrevLex, file.names())?;
    let mut text = String::new();
    let mut writer = SystemWriter::new(&ring, &mut text)?;
    let warnings = if file.has_vectors() {
        let (vectors, warnings) = file.vectors_and_warnings(&ring)?;
        vectors.iter().for_each(|vector| writer.vector(vector).unwrap());
        warnings
    } else {
        let (polynomials, warnings) = file.polynomials_and_warnings(&ring)?;
        polynomials.iter().for_each(|f| writer.polynomial(f).unwrap());
        warnings
    };
    writer.finish().unwrap();
    Ok((text, warnings))
}

pub fn refusal<T: std::fmt::Debug>(result: Result<T>) -> ParseError {
    match result {
        Err(Error::Parse(error)) => *error,
        other => panic!("not a parse error: {other:?}"),
    }
}

#[test]
fn spellings_have_their_usual_meaning() {
    let ring = ring(Rationals, &["x", "y", "x_1", "v[1,2]", "w(1)(2)", "β", "y'"]);
    for (text, expected) in [
        ("(x-2)**3", "x^3-6*x^2+12*x-8"),
        ("-x^2 - -y + +1", "-x^2+y+1"),
        ("-2^2", "-4"),
        ("x*-y/-4", "1/4*x*y"),
        ("3 x y(x+1)", "3*x^2*y+3*x*y"),
        ("1/2x + x^2y", "x^2*y+1/2*x"),
        ("x/2/3*4 + 1/(1/5 + y - y)", "2/3*x+5"),
        ("1.50x + .125 - 2.5E+2*y + 4e−2", "3/2*x-250*y+33/200"),
        ("0.0e7 + 3.", "3"),
        ("x - 1 = 2 - (y - 3) - x", "2*x+y-6"),
        ("x¹² − 3·y × (x+1)²⋅0", "x^12"),
        ("x^(2) + y^0 + (x-x)^0 + (x+y)^0", "x^2+3"),
        ("v[1, 2]*w(1)(2)*x_1 + β*y'", "x_1*v[1,2]*w(1)(2)+β*y'"),
        ("123456789012345678901234567890/10", "12345678901234567890123456789"),
        ("x +\n y; # done", "x+y"),
    ] {
        assert_eq!(ring.parse(text).unwrap().to_string(), expected, "{text}");
    }
}

#[test]
fn numbers_map_into_the_field() {
    assert_eq!(modulo(5).parse("0.5*x + 1.0").unwrap().to_string(), "-2*x+1");
    assert_eq!(modulo(2).parse("0.2*x - 1").unwrap().to_string(), "x+1");
    // 10 has order 4 modulo 101, and 2 has order 3 modulo 7.
    assert_eq!(modulo(101).parse(&format!("1{}", "0".repeat(100_001))).unwrap().to_string(), "10");
    assert_eq!(modulo(7).parse("2^3000000000002").unwrap().to_string(), "-3");
    assert_eq!(modulo(2).parse("(x+y)^1048576").unwrap().to_string(), "x^1048576+y^1048576");

    let boolean = Ring::<Gf2, _, Boolean<U64>>::with(Fp, AnyOrder::GrevLex, ["x", "y"]).unwrap();
    assert_eq!(boolean.parse("x^9000000000*y*x + (x+y+1)^77 + x^2").unwrap().to_string(), "x*y+y+1");
}

#[test]
fn files_may_be_laid_out_in_many_ways() {
    let expected = "s,t\n13\ns^2-t,\n0,\ns*t+1\n";
    for text in [
        expected,
        "s t;\n0xD;\ns^2-t; 0; s*t+1;",
        "\u{feff}# title\r\n\r\n s, t, // names\r\n2^4-3,\r\ns^2\r\n-t,\r\n0,s*t+1,\r\n",
        "s,t\r13\rs^2 -\rt\r0\r(s\r*t\r+1)",
        "s,t\n13\ns^2\n= t\n0\ns\n*t+1\n\n",
    ] {
        assert_eq!(canonical(text).unwrap(), expected, "{text:?}");
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(canonical(text.encode_utf16().flat_map(unit).collect::<Vec<_>>()).unwrap(), expected);
        }
    }
    assert_eq!(canonical(*b"s\n3 # Gr\xf6bner").unwrap(), "s\n3\n");
    assert_eq!(canonical("s\n3\n[s, 4]\n[0,\n-s]").unwrap(), "s\n3\n[s,1],\n[0,-s]\n");
}

#[test]
fn refusals_give_the_place_and_the_cause() {
    for (text, line, column, says) in [
        ("", 1, 1, "variables"),
        ("s,,t\n7", 1, 3, "variables"),
        ("s,t,s\n7", 1, 5, "twice"),
        ("s,t", 1, 4, "characteristic"),
        ("s,t\n2*s+t", 2, 3, "characteristic"),
        ("s\n 91\ns", 2, 2, "91 is not a prime"),
        ("s\n2^67-1\ns", 2, 1, "not a prime"),
        ("s\n2^521-1\ns", 2, 1, "512"),
        ("s\n-7\ns", 2, 1, "0 or a prime"),
        ("s\n7/2\ns", 2, 1, "0 or a prime"),
        ("s,t\r\n7\r\n\r\nβ+st", 4, 1, "`β` is not declared"),
        ("s,t\n7\n1+s2t", 3, 3, "`s^2*t`"),
        ("s,t\n7\nT", 3, 1, "did you mean `t`"),
        ("s\n7\ns(2)", 3, 1, "`s*(2)`"),
        ("s\n7\ns,\ns+1\ns+2", 5, 1, "comma"),
        ("s\n7\ns,\n2\n(s+2)", 5, 1, "comma"),
        ("s\n7\ns\n+1", 4, 1, "comma"),
        ("s\n7\ns,,s", 3, 3, "found `,`"),
        ("s\n7\n1 000", 3, 3, "operator"),
        ("s\n7\ns/(3+4)", 3, 3, "zero"),
        ("s\n5\n0.1", 3, 1, "zero"),
        ("s\n7\n1/(s+1)", 3, 3, "constant"),
        ("s\n7\ns/2(3)", 3, 4, "denominator"),
        ("s\n7\ns^(-2)", 3, 4, "negative"),
        ("s\n7\ns^2^3", 3, 4, "two readings"),
        ("s\n7\ns^1.5", 3, 3, "whole number"),
        ("e\n7\n2e-3", 3, 1, "variable `e`"),
        ("s\n7\n2*(s+(1)", 3, 3, "not closed"),
        ("s\n7\ns+1)", 3, 4, "closes nothing"),
        ("s\n7\ns=1=2", 3, 4, "one `=`"),
        ("s\n7\ns+\n\n", 3, 3, "ends"),
        ("s\n7\n[s,1],\n[s]", 4, 1, "expected 2 entries"),
        ("s\n7\n[s,1],\ns", 4, 1, "vector"),
    ] {
        let error = refusal(canonical(text));
        assert_eq!((error.line, error.column), (line, column), "{text:?}: {error}");
        assert!(error.to_string().contains(says), "{text:?}: {error}");
        assert!(!Error::from(error).is_limit());
    }
}

#[test]
fn the_line_shown_is_short_and_harmless() {
    let shown = refusal(modulo(7).parse("x +\t\u{1b}[2J\u{202e}")).to_string();
    assert_eq!(shown, "1:5: the character `\\u{1b}` has no meaning here\n  x + \\u{1b}[2J\\u{202e}\n      ^");

    let shown = refusal(modulo(7).parse(&format!("{0}?{0}", "x+".repeat(5000)))).to_string();
    let lines: Vec<_> = shown.lines().collect();
    assert!(lines[1].len() < 100);
    assert_eq!(lines[1].find('?'), lines[2].find('^'));
}

#[test]
fn sizes_past_the_limits_are_refused_as_limits() {
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    let ring = ring(Rationals, &["x", "y", "z"]);
    assert_eq!(ring.parse(&nested(10_000)), ring.parse("x"));
    assert_eq!(ring.parse("x^2147483647").unwrap().degree(), Some(2147483647));
    let wide = format!("({0})*({0})", (1..=20_000).map(|i| format!("x^{i}")).collect::<Vec<_>>().join("+"));
    for text in [&nested(10_001), "x^2147483647*x", "(y^65536)^65536", "x^99999999999999999999", "1e9999999999", &wide]
    {
        assert!(ring.parse(text).unwrap_err().is_limit(), "{text:.30}");
    }
}

#[test]
fn numbers_have_the_stated_limits() {
    let ring = ring(Rationals, &["x"]);
    // Leading zeros do not count, and modulo p no digit does.
    assert_eq!(ring.parse(&format!("{}7", "0".repeat(5_000_000))), ring.parse("7"));
    let past = format!("1{}", "0".repeat(5_000_000));
    assert!(ring.parse(&past).unwrap_err().is_limit());
    assert!(modulo(101).parse(&format!("{past}.0")).unwrap_err().is_limit());
    assert_eq!(modulo(101).parse(&past).unwrap().to_string(), "1");

    assert!(modulo(7).parse("2^18446744073709551615 + 1e2147483647 + 1e-2147483648").is_ok());
    for text in ["2^18446744073709551616", "1e2147483648", "1e-2147483649"] {
        assert!(modulo(7).parse(text).unwrap_err().is_limit(), "{text}");
    }

    let start = Instant::now();
    assert_eq!(ring.parse("x-10^100000").unwrap().to_string(), format!("x-1{}", "0".repeat(100_000)));
    assert!(start.elapsed() < Duration::from_secs(5));
}

#[test]
fn expansions_obey_the_settings() {
    let read = |settings| {
        let file = SystemReader::new("x,y,z\n32003\n(x+y+z+1)^300").unwrap().settings(settings);
        match file.polynomials(&modulo(32003)) {
            Err(Error::Interrupted { limit, .. }) => limit,
            other => panic!("not interrupted: {:?}", other.err()),
        }
    };
    assert_eq!(read(Settings::new().max_memory(1 << 20)), Limit::Memory);
    assert_eq!(read(Settings::new().timeout(Duration::from_millis(20))), Limit::Time);
}

#[test]
fn a_power_has_the_multinomial_coefficients() {
    let ring = ring(Rationals, &["x", "y", "z"]);
    let f = ring.parse("(x+y+z+1)^21").unwrap();
    // C(24, 3) terms, and 21!/(7!)^3.
    assert_eq!(f.terms().len(), 2024);
    assert_eq!(f.coefficient(&Monomial::new([7, 7, 7]).unwrap()), Rational::from(399_072_960));
}

#[test]
fn a_term_may_have_a_thousand_variables() {
    let names: Vec<_> = (1..=1000).map(|i| format!("x{i}")).collect();
    let ring = Ring::<_, _, U1024>::with(Zp::new(7).unwrap(), AnyOrder::GrevLex, &names).unwrap();
    let reversed: Vec<_> = names.iter().rev().cloned().collect();
    assert_eq!(ring.parse(&reversed.join("*")).unwrap().to_string(), names.join("*"));
}

#[test]
fn points_are_constants_and_print_as_residues() {
    let ring = ring(Zp::new(7).unwrap(), &["x", "y"]);
    let points = |text| SystemReader::new(text).unwrap().points(&ring);
    let read = points("x,y\n7\n(-1, 1/2)\n(0, (1+2)^2)").unwrap();
    assert_eq!(read, [[6, 4], [0, 2]]);
    assert_eq!(refusal(points("x,y\n7\n(1,2),\n(1,y)")).column, 4);
    assert_eq!(refusal(points("x,y\n7\n(1,2),\n(1)")).line, 4);

    let mut text = String::new();
    let mut writer = SystemWriter::new(&ring, &mut text).unwrap();
    read.iter().for_each(|point| writer.point(point).unwrap());
    assert!(writer.polynomial(&modulo(7).one()).is_err());
    writer.finish().unwrap();
    assert_eq!(text, "x,y\n7\n(6,4),\n(0,2)\n");
}

#[test]
fn a_ring_takes_only_names_that_read_back() {
    for name in ["", "2x", "x y", " x", "x+", "x²", "x[1, 2]", "x[", "x#", "x\n"] {
        let ring = Ring::<_, _, U8>::with(Zp::new(7).unwrap(), AnyOrder::GrevLex, [name]);
        assert_eq!(ring.unwrap_err(), Error::InvalidName(name.into()));
    }
}
