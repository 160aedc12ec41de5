//! The smallest systems on which a tempting mistake shows. Each runs at every block width and thread count.

use sigbasis::{AnyModuleOrder, AnyRewriteOrder, prelude::*};

use super::bases::{all_agree, gvw};
use super::harness::Case;
use super::signatures::signatures_agree;
use super::systems::NAMES;

fn holds<F: Field, N: Vars>(field: F, order: AnyOrder, generators: &str) {
    let variables = NAMES.iter().rposition(|name| generators.contains(name)).map_or(1, |last| last + 1);
    let ring = Ring::<F, _, N>::with(field, order, &NAMES[..variables]).unwrap();
    let phi = Phi::new(&ring, generators.split(',').map(|f| ring.parse(f).unwrap())).unwrap();
    for case in (0..5).map(|seed| Case { phi: phi.clone(), seed }) {
        let outcome = all_agree(&case).and_then(|()| signatures_agree(&case));
        assert!(outcome.is_ok(), "{case}{outcome:?}");
    }
}

macro_rules! traps {
    ($field:expr, $vars:ty; $($name:ident: $generators:literal,)*) => {$(
        #[test]
        fn $name() {
            holds::<_, $vars>($field, AnyOrder::GrevLex, $generators);
        }
    )*};
}

traps! {
    Zp::new(32003).unwrap(), U8;
    reductions_compare_signatures: "x^3*y^2+x^2*y^3+1, x^5",
    tails_compare_signatures_too: "w^4+y^2, y^2*z*w+x*w+1, z^3, x^2*y*w+x*z*w",
    a_displaced_reducer_is_reduced: "y^2+1, y",
    a_displaced_reducer_stays_in_its_block: "x*w, x*z+y*z, x*z+z+1, y+z+w",
    a_tie_does_not_cover: "x^2, y^2, x*y+1",
    equal_ratios_give_no_koszul_syzygy: "x^2, x+1",
    a_result_with_a_divisible_lead_is_kept: "x*y+1, x^2, y+1",
    the_hand_over_keeps_inputs_not_yet_reached: "y+1, y*z, z^3+x+1",
    f5_keeps_singular_results: "x^3*y+x^2*y^2, x^4+x+1",
}

traps! {
    Gf2::default(), Boolean<U64>;
    the_cover_test_takes_true_products: "x*z*w+z*w*v+x*y",
    the_schreyer_key_is_a_true_product: "x*w+z+w+1, x*y+x*z+z*w+z+w, y+z",
    a_koszul_signature_is_a_true_product: "x*z*v+x*y+z*w+x*v+y, x*w+z*v, w*v+z",
    the_signature_of_a_reducer_is_a_true_product: "z*w*v+y*z+x*w+y*v+y+1",
    one_has_no_boolean_syzygy: "1",
}

#[test]
fn vectors_have_no_product_criterion() -> sigbasis::Result<()> {
    let ring = Ring::<_, _, U8>::with(Zp::new(32003)?, AnyOrder::GrevLex, ["x", "y"])?;
    let phi = Phi::new(&ring, [ring.parse_vector("[x,0]")?, ring.parse_vector("[y,1]")?])?;
    for basis in [Buchberger::new().basis(&phi)?, F4::new().basis(&phi)?, groebner_basis(&phi)?] {
        assert_eq!(basis.to_string(), "[y,1], [x,0], [0,x]");
    }
    Ok(())
}

/// A trap guards nothing unless its system reaches the step in which the mistake would be made.
#[test]
fn the_traps_reach_their_steps() -> sigbasis::Result<()> {
    let ring = Ring::<_, _, U8>::with(Zp::new(32003)?, AnyOrder::GrevLex, &NAMES[..4])?;
    let read = |text: &str| text.split(',').map(|f| ring.parse(f)).collect::<sigbasis::Result<Vec<_>>>();
    for system in ["y^2+1, y", "x*w, x*z+y*z, x*z+z+1, y+z+w"] {
        let basis = gvw(AnyModuleOrder::Schreyer, AnyRewriteOrder::Cover).basis(read(system)?)?;
        assert!(basis.statistics().displaced_reducers > 0, "{system}");
    }
    let basis = Auto::new().settings(Settings::new().shrunk(1)).basis(read("y+1, y*z, z^3+x+1")?)?;
    assert_eq!(basis.statistics().handovers, 1);
    Ok(())
}
