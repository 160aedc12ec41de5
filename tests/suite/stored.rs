//! The stored forms under serde. The texts here are a promise: data of version 1 must always load.

use std::fmt::Debug;

use serde::{Serialize, de::DeserializeOwned};
use serde_json::{from_str, to_string};
use sigbasis::typenum::{U2, U8, U64};
use sigbasis::*;

const RING: &str = r#"{"version":1,"field":{"prime":"7"},"order":["lex"],"variables":["x","y","z"],"boolean":false}"#;

fn ring() -> Ring<Zp, AnyOrder, U8> {
    Ring::with(Zp::new(7).unwrap(), AnyOrder::Lex, ["x", "y", "z"]).unwrap()
}

fn pins<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, json: &str) {
    assert_eq!(to_string(&value).unwrap(), json);
    assert_eq!(from_str::<T>(json).unwrap(), value);
}

fn refuses<T: DeserializeOwned + Debug>(json: &str, says: &str) {
    let error = from_str::<T>(json).unwrap_err().to_string();
    assert!(error.contains(says), "{json}: {error}");
}

#[test]
fn fields_keep_their_form() {
    pins(Rationals, r#""rationals""#);
    pins(Fp::<7>, r#"{"prime":"7"}"#);
    pins(Zp::new(7).unwrap(), r#"{"prime":"7"}"#);
    pins(Gf2k::new(0x11b).unwrap(), r#"{"binary":"283"}"#);
    let scalars = r#"{"prime":"21888242871839275222246405745257275088548364400416034343698204186575808495617"}"#;
    pins(Ark::<ark_bn254::Fr>::new(), scalars);
    pins(BigZp::new(Ark::<ark_bn254::Fr>::new().size().unwrap()).unwrap(), scalars);
}

#[test]
fn orders_keep_their_form() {
    pins(GrevLex, r#"["grevlex"]"#);
    pins(MatrixOrder::new([[1, 1], [0, -1]]).unwrap(), r#"[{"matrix":[[1,1],[0,-1]]}]"#);
    let blocks = Block::new(3, Block::new(1, DegLex, Weighted::new([2, 1]).unwrap()), Lex);
    let json = r#"[{"block":3},{"block":1},"deglex",{"weights":[2,1]},"lex"]"#;
    pins(AnyOrder::from(blocks.clone()), json);
    pins(blocks, json);
}

#[test]
fn elements_keep_their_form() {
    pins(ring(), RING);
    pins(ring().parse("y^2+6*x").unwrap(), &format!(r#"{{"ring":{RING},"polynomial":"-x+y^2"}}"#));
    pins(ring().parse_vector("[z,0]").unwrap(), &format!(r#"{{"ring":{RING},"vector":"[z,0]"}}"#));
    let boolean = Ring::<Gf2, _, Boolean<U64>>::with(Fp, AnyOrder::Lex, ["x", "y", "z"]).unwrap();
    pins(boolean, &RING.replace('7', "2").replace("false", "true"));
}

#[test]
fn loading_checks_what_it_reads() {
    let json = to_string(&ring().parse("x*y+1").unwrap()).unwrap();
    for (old, new, says) in [
        (r#""version":1"#, r#""version":2"#, "version 2"),
        (r#""7""#, r#""9""#, "no field"),
        ("prime", "binary", "no field"),
        (r#""lex""#, r#"{"weights":[1,0,1]}"#, "weight 0"),
        (r#""lex""#, r#"{"weights":[1,1]}"#, "2 weights"),
        (r#""lex""#, r#"{"matrix":[[-1,1,1]]}"#, "well-order"),
        (r#""lex""#, r#"{"block":1},"lex""#, "two orders"),
        (r#""lex""#, r#""lex","lex""#, "one order"),
        (r#""lex""#, &(r#"{"block":0},"lex","#.repeat(50_000) + r#""lex""#), "too many"),
        (r#""z""#, r#""x""#, "twice"),
        (r#""z""#, r#""1""#, "cannot name"),
        ("false", "true", "boolean"),
        ("x*y", "x*w", "`w`"),
    ] {
        refuses::<Polynomial<Zp, AnyOrder, U8>>(&json.replace(old, new), says);
    }
    refuses::<Ring<Fp<11>, Lex, U8>>(RING, "not one that the type holds");
    refuses::<Ring<Fp<7>, GrevLex, U8>>(RING, "not the one that the type names");
    refuses::<Ring<Fp<7>, Lex, U2>>(RING, "too many");
}

fn stored_basis(rank: usize, vector_order: &str, elements: &[&str]) -> String {
    let elements = to_string(elements).unwrap();
    format!(r#"{{"ring":{RING},"rank":{rank},"vector_order":"{vector_order}","elements":{elements}}}"#)
}

#[test]
fn bases_keep_their_form() {
    let generators = ["x*y-1", "x-y"].map(|text| ring().parse(text).unwrap());
    pins(Buchberger::new().basis(&generators).unwrap(), &stored_basis(1, "top", &["y^2-1", "x-y"]));

    let module = |text| {
        let phi = Phi::new(&ring(), [ring().parse_vector(text).unwrap()]).unwrap();
        Buchberger::new().basis(phi.with_vector_order(VectorOrder::Pot)).unwrap()
    };
    pins(module("[x,2*y]"), &stored_basis(2, "pot", &["[-3*x,y]"]));
    let zero = stored_basis(3, "pot", &[]);
    pins(module("[0,0,0]"), &zero);
    assert_eq!(to_string(&from_str::<ModuleBasis<Zp, AnyOrder, U8>>(&zero).unwrap()).unwrap(), zero);
}

#[test]
fn only_a_reduced_basis_loads() {
    for (elements, says) in [
        (&["2*x"][..], "monic"),
        (&["0"], "monic"),
        (&["x", "y"], "ascend"),
        (&["x", "x"], "ascend"),
        (&["y", "x+y"], "not reduced"),
        (&["y", "x*y"], "not reduced"),
        (&["x*z-1", "x*y-1"], "not a Gröbner basis"),
    ] {
        refuses::<GroebnerBasis<Zp, AnyOrder, U8>>(&stored_basis(1, "top", elements), says);
    }
    refuses::<GroebnerBasis<Zp, AnyOrder, U8>>(&stored_basis(2, "top", &["x"]), "entries");
    refuses::<ModuleBasis<Zp, AnyOrder, U8>>(&stored_basis(3, "top", &["[x,0]"]), "entries");
    refuses::<ModuleBasis<Zp, AnyOrder, U8>>(&stored_basis(1 << 30, "top", &[]), "rank");

    // x·(x·y + 1) leaves x + 1.
    let boolean = stored_basis(1, "top", &["x*y+1"]).replace('7', "2").replace("false", "true");
    refuses::<GroebnerBasis<Gf2, AnyOrder, Boolean<U64>>>(&boolean, "not a Gröbner basis");
}
