//! The reader and the writer on seeded random texts. `SIGBASIS_FUZZ` sets the number of mutated files.

use std::time::{Duration, Instant};

use ark_std::rand::{Rng, SeedableRng, rngs::StdRng, seq::IteratorRandom, seq::SliceRandom};
use sigbasis::typenum::U8;
use sigbasis::*;

use crate::text::canonical;

const NAMES: [&str; 4] = ["x", "x1", "y[2]", "θ"];

fn pick<'a>(rng: &mut StdRng, choices: &[&'a str]) -> &'a str {
    choices.choose(rng).unwrap()
}

fn prints_and_reads_back<F: Field>(field: F, order: AnyOrder) {
    let ring = Ring::<F, _, U8>::with(field.clone(), order, NAMES).unwrap();
    let rng = &mut StdRng::seed_from_u64(1);
    let mut random = || {
        let terms = (0..rng.gen_range(0..8)).map(|_| {
            let [a, b] = [(); 2].map(|()| field.int(rng.r#gen::<i64>() >> rng.gen_range(0..64)));
            let exponents = [(); 4].map(|()| *[0, 0, 0, 1, 1, 2, 10, i32::MAX as u32].choose(rng).unwrap());
            (field.mul(&a, &field.inv(&b).unwrap_or(field.one())), Monomial::new(exponents).unwrap())
        });
        ring.polynomial(terms).unwrap()
    };
    for count in (0..5).cycle().take(200) {
        let polynomials: Vec<_> = (0..count).map(|_| random()).collect();
        let vector = ring.vector(polynomials.clone()).unwrap();
        assert_eq!(ring.parse_vector(&vector.to_string()).unwrap(), vector);

        let mut text = String::new();
        let mut writer = SystemWriter::new(&ring, &mut text).unwrap();
        polynomials.iter().for_each(|f| writer.polynomial(f).unwrap());
        writer.finish().unwrap();
        assert_eq!(SystemReader::new(text).unwrap().polynomials(&ring).unwrap(), polynomials);
    }
}

#[test]
fn printing_then_reading_is_the_identity() {
    for (p, order) in [(2, AnyOrder::Lex), (3, AnyOrder::DegLex), (2147483647, AnyOrder::GrevLex)] {
        prints_and_reads_back(Zp::new(p).unwrap(), order);
    }
    prints_and_reads_back(Rationals, AnyOrder::GrevLex);
}

const P: u64 = 1_000_003;
const POINT: [u32; 4] = [271_828, 314_159, 141_421, 577_215];

/// A random sum, and its value at `POINT` by plain integer arithmetic.
fn sum(rng: &mut StdRng, depth: u32) -> (String, u64) {
    let (mut text, mut total) = (String::new(), 0);
    for _ in 0..rng.gen_range(1..4) {
        let sign = pick(rng, &["+", "-", " - -", "+-"]);
        let mut product = if sign.matches('-').count() == 1 { P - 1 } else { 1 };
        text += sign;
        for i in 0..rng.gen_range(1..3) {
            let (base, value) = match (rng.gen_range(0..3), rng.gen_range(0..4)) {
                (0, _) if depth > 0 => Some(sum(rng, depth - 1)).map(|(s, value)| (format!("({s})"), value)).unwrap(),
                (1, n) => (n.to_string(), n as u64),
                (_, x) => (NAMES[x].into(), POINT[x].into()),
            };
            let joins: &[&str] = if base.parse::<u64>().is_ok() { &["*", "·"] } else { &["*", " ", "*\n"] };
            let (power, exponent) = *[("", 1), ("", 1), ("^0", 0), ("**2", 2), ("³", 3)].choose(rng).unwrap();
            text += &[if i == 0 { "" } else { pick(rng, joins) }, &base, power].concat();
            product = product * (value.pow(exponent) % P) % P;
        }
        total = (total + product) % P;
    }
    (text, total)
}

#[test]
fn an_expansion_has_the_value_of_its_expression() {
    let ring = Ring::<_, _, U8>::with(Zp::new(P as u32).unwrap(), AnyOrder::GrevLex, NAMES).unwrap();
    let rng = &mut StdRng::seed_from_u64(2);
    for _ in 0..1000 {
        let ((left, a), (right, b)) = (sum(rng, 2), sum(rng, 1));
        let f = ring.parse(&format!("{left} = {right}")).unwrap();
        assert_eq!(u64::from(f.evaluate(&POINT).unwrap()), (a + P - b) % P, "{left} = {right}");
    }
}

const SEEDS: &[&str] = &[
    "x,y,z\n101\nx^2+2*x*y-z,\n(y-1)(y+1)^2 = 3/4*z;\n0.25x**2-1e-3 # end\n",
    "x[1] x(2,3) α e\r\n2^5-1\r\nx[1]²·α − x(2, 3)\r\n2e*(α+\r\n1)\r\n",
    "x,y\n0x65\n[x,y^3,0],\n[-x/2,(x+y)^2,1.5]\n",
    "x,y\n2\n(1,0)\n(1/3,-7)\n",
    "x\n0\n123456789012345678901234567890*x^(3)-(((x)))/(2/3)",
    "[x,y]\nQQ\n-- two points\n{x^{2} == 1//2, /* the line */ (y - x)//3 (* again *)}\n",
    "(x_{1}, x_{2})\nGF(7)\no2 = ideal (x_{1}^{2} - 1,\n-----\n12\\\n34*x_2)\n\no2 : Ideal of R",
    "x,y,e\nZZ/7\n_[1]=x2y-1/2e3\nI[2]=-2e3\n+x\n",
    "#field characteristic: 101\n#variable order: x, y\n[1*y^2+100*x^1,\n1*x^1*y^1+100]:\n",
    "x,y\n7\nF := [Eq(x**2, 1), y == x && 1,000*x];",
    "x,y\n7\n   2\n- x  + y - 1\n-- x, x*y-1,5*y; x//y\n",
    "x,y\n7\nGröbner basis with elements\n  1: y^2 - 1\n  2 -> x\nwith respect to the ordering\n  lex([x, y])",
    "x,y\n7\n[[x, 0], [1, y]]",
];

/// Pieces of text, with `|` between.
const PIECES: &str = "(|)|[|]|{|}|<|>|,|;|:|&&|\n|\r| |+|-|*|/|^|=|==|:=|.|e|x|y|0|1|7|,000|²|_|_{1}|#|//|/*|*/|(*|*)|\
    \n-- |\n---\n|\\\n|\n 2\n|ideal|Eq(|_[1]=|QQ|GF|\0|\u{1b}|\u{feff}|\u{2028}|(x+1)|2147483647|18446744073709551616";

fn mutated(rng: &mut StdRng) -> Vec<u8> {
    let seed = pick(rng, SEEDS);
    let mut bytes = seed.as_bytes().to_vec();
    for _ in 0..rng.gen_range(1..5) {
        let at = rng.gen_range(0..=bytes.len());
        let range = at..bytes.len().min(at + rng.gen_range(0..3));
        let from = rng.gen_range(0..seed.len());
        let piece = match rng.gen_range(0..8) {
            0 => vec![rng.r#gen()],
            1 => vec![],
            2 => seed.as_bytes()[from..rng.gen_range(from..seed.len())].to_vec(),
            _ => PIECES.split('|').choose(rng).unwrap().into(),
        };
        bytes.splice(range, piece);
    }
    if rng.gen_ratio(1, 50) {
        bytes.iter().flat_map(|&byte| [byte, 0]).skip(rng.gen_range(0..2)).collect()
    } else {
        bytes
    }
}

/// Reads a file in every way. What is read must print as itself, and what is refused must be safe to show.
fn read_all(file: &SystemReader) -> Result<()> {
    let ring = Ring::<_, _, U8>::with(Rationals, AnyOrder::GrevLex, file.names())?;
    let small = ring.with_field(Zp::new(5)?)?;
    let refusals = [file.points(&small).err(), file.vectors(&small).err(), file.polynomials(&small).err()];
    refusals.iter().flatten().for_each(assert_harmless);
    let (entries, warnings) = if file.has_vectors() {
        let (vectors, warnings) = file.vectors_and_warnings(&ring)?;
        (vectors.into_iter().flatten().collect(), warnings)
    } else {
        file.polynomials_and_warnings(&ring)?
    };
    warnings.iter().for_each(assert_harmless);
    entries.iter().for_each(|f| assert_eq!(ring.parse(&f.to_string()).as_ref(), Ok(f)));
    Ok(())
}

fn assert_harmless(message: &impl ToString) {
    let shown = message.to_string();
    assert!(shown.len() < 2000 && !shown.contains(|c: char| c.is_control() && c != '\n'), "{shown:?}");
}

#[test]
fn mutated_files_are_read_or_refused() {
    let count = std::env::var("SIGBASIS_FUZZ").map_or(20_000, |count| count.parse().unwrap());
    let settings = Settings::new().timeout(Duration::from_millis(5));
    let (rng, mut read) = (&mut StdRng::seed_from_u64(count), 0);
    for seed in SEEDS.iter().filter(|seed| !seed.contains("(1,0)")) {
        read_all(&SystemReader::new(*seed).unwrap()).unwrap();
    }
    for _ in 0..count {
        let (bytes, start) = (mutated(rng), Instant::now());
        let shown = String::from_utf8_lossy(&bytes);
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            let file = SystemReader::new(bytes.clone()).map(|file| file.settings(settings.clone()));
            let accepted = file.and_then(|file| read_all(&file)).inspect_err(assert_harmless).is_ok();
            if let Some(Ok(text)) = accepted.then(|| canonical(bytes.clone())) {
                assert_eq!(canonical(text.clone()), Ok(text));
            }
            let items = bytes.splitn(3, |&byte| byte == b'\n').last().unwrap();
            let headless = SystemReader::without_header(items, "x,y,e", "QQ").unwrap().settings(settings.clone());
            _ = read_all(&headless).inspect_err(assert_harmless);
            accepted
        }));
        read += u64::from(outcome.unwrap_or_else(|_| panic!("failed on {shown:?}")));
        assert!(start.elapsed() < Duration::from_secs(60), "too slow on {shown:?}");
    }
    println!("{read} of {count} files were read");
    assert!(count / 100 < read && read < count / 2, "the mutations are too harsh or too mild: {read} were read");
}
