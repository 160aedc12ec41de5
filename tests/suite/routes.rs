//! Systems on which one route is hopeless, bounded by counted work. Their answers are known from mathematics.

use std::sync::{Arc, Mutex};

use sigbasis::prelude::*;
use sigbasis::{
    AnyModuleOrder, AnyRewriteOrder, Error, Limit, MatrixReport, Observer, Phase, Progress, Result, Route, VectorOrder,
};

type Small = Ring<Zp, AnyOrder, U8>;

fn ring(p: u32, order: impl Into<AnyOrder>, names: &str) -> Small {
    Ring::with(Zp::new(p).unwrap(), order.into(), names.split(',')).unwrap()
}

fn system(ring: &Small, text: &str) -> Vec<Polynomial<Zp, AnyOrder, U8>> {
    text.split(',').map(|f| ring.parse(f).unwrap()).collect()
}

fn within(work: u64) -> Settings {
    Settings::new().max_work(work)
}

/// x^(n+1) ≡ Fₙ₊₁·x + Fₙ, and the Fibonacci numbers have the period 16 modulo 7.
#[test]
fn a_high_power_is_reduced_by_squaring() -> Result<()> {
    let ring = ring(7, GrevLex, "x");
    let basis = Auto::new().settings(within(10_000_000).max_memory(1 << 20)).basis(system(&ring, "x^2-x-1"))?;
    assert_eq!(basis.normal_form(&ring.parse("x^1600000005")?)?, ring.parse("5*x+3")?);
    Ok(())
}

#[test]
fn a_truncated_basis_has_no_term_above_its_bound() -> Result<()> {
    let ring = ring(7, Block::new(1, GrevLex, GrevLex), "x,y");
    let vectors = [ring.parse_vector("[y^2,1]")?, ring.parse_vector("[0,y]")?];
    let phi = Phi::new(&ring, vectors)?.with_vector_order(VectorOrder::Pot);
    // y·[y²,1] − [0,y] = [y³,0].
    let truncated = Auto::new().truncated(&phi, 2)?;
    assert_eq!((truncated.elements(), truncated.is_complete()), (&phi.generators()[..1], false));
    assert_eq!(groebner_basis(&phi)?[0], ring.parse_vector("[y^3,0]")?);
    Ok(())
}

/// The curve (t^3, t^4, t^5) needs one more variable to be homogenized, and the ring has none to spare.
#[test]
fn a_full_ring_is_homogenized() -> Result<()> {
    let ring = ring(32003, Lex, "t,a,b,c,d,e,f,g");
    let generators = system(&ring, "a-t^3-t, b-t^4, c-t^5+1, d*t-e, f*e-g*a");
    let basis = Auto::new().settings(Settings::new().shrunk(1)).basis(&generators)?;
    let changed = groebner_basis(system(
        &self::ring(32003, GrevLex, "t,a,b,c,d,e,f,g"),
        "a-t^3-t, b-t^4, c-t^5+1, d*t-e, f*e-g*a",
    ))?;
    assert_eq!(changed.to_order(AnyOrder::Lex)?, basis);
    assert_eq!(basis, F4::new().basis(&generators)?);
    Ok(())
}

#[test]
fn two_ideals_meet_under_very_unequal_weights() -> Result<()> {
    let texts = ["x^2*y+z^2-1, y^2*z+x-2, x*z^2+y^2+3", "x^3+y*z-1, y^3+x*z+2, z^2*x-y+5"];
    let ring = ring(32003, Weighted::new([1000, 30, 1])?, "x,y,z");
    let [i, j] = texts.map(|text| Auto::new().settings(within(2_000_000_000)).basis(system(&ring, text)));
    let (i, j) = (i?, j?);
    let both = i.intersect(&j)?;
    // They have no common zero, so their degrees add up.
    let degree = |basis: &Basis<_>| basis.hilbert_series().map(|series| series.degree().clone());
    assert!(i.extended(&j)?.is_unit() && degree(&both)? == degree(&i)? + degree(&j)?);
    for f in &both {
        assert!(i.contains(f)? && j.contains(f)?);
    }
    Ok(())
}

#[test]
fn the_callers_limit_on_work_stops_the_whole_race() {
    let generators = system(&ring(32003, Lex, "x,y,z,w"), "x^5+y^4*w+z^3-1, x^3*w+y^3+z^2-w, x*y*z*w+x^4+y^2");
    let error = Auto::new().settings(within(300_000)).basis(&generators).unwrap_err();
    assert!(matches!(error, Error::Interrupted { limit: Limit::Work, statistics, .. } if statistics.work < 3_000_000));
}

#[derive(Default)]
struct Notes(Mutex<Vec<MatrixReport>>, Mutex<Vec<Progress>>);

impl Observer for Notes {
    fn matrix(&self, matrix: &MatrixReport) {
        self.0.lock().unwrap().push(*matrix);
    }

    fn progress(&self, progress: &Progress) {
        self.1.lock().unwrap().push(*progress);
    }
}

/// y·(x² − y) − x·(x·y − 1) = x − y², which falls from degree 3 to 2 and is the last new lead.
#[test]
fn matrices_falls_and_the_solving_degree_are_reported() -> Result<()> {
    let generators = system(&ring(7, GrevLex, "x,y"), "x^2-y, x*y-1");
    for is_f4 in [false, true] {
        let notes = Arc::new(Notes::default());
        let settings = Settings::new().observer(notes.clone());
        let basis = match is_f4 {
            true => F4::new().settings(settings).basis(&generators)?,
            false => Auto::new().settings(settings).basis(&generators)?,
        };
        assert_eq!(basis.statistics().route, (!is_f4).then_some(Route::Gvw));
        assert_eq!((basis.statistics().solving_degree, basis.statistics().first_fall_degree), (3, 3));
        let matrices = notes.0.lock().unwrap();
        let facts = |m: &MatrixReport| (m.degree, m.rows, m.columns, m.terms, m.new_elements, m.falls);
        assert_eq!([facts(&matrices[0]), facts(&matrices[1])], [(2, 2, 4, 4, 2, 0), (3, 2, 3, 4, 1, 1)]);
        // A degree is never shown with the matrix of another.
        let shown = notes.1.lock().unwrap();
        let has_matrix = |progress: &&Progress| progress.rows > 0 && progress.phase != Phase::Reduction;
        for progress in shown.iter().filter(has_matrix) {
            assert!(matrices.iter().any(|m| (m.degree, m.rows) == (progress.degree, progress.rows)));
        }
        assert!(shown.iter().any(|progress| has_matrix(&progress)));
    }
    Ok(())
}

/// Coprime leads give no pair to keep, but each pair of them gives GVW a multiplier.
#[test]
fn multipliers_count_against_the_budget() -> Result<()> {
    let ring =
        Ring::<_, _, sigbasis::typenum::U144>::with(Zp::new(7)?, AnyOrder::GrevLex, (0..144).map(|x| format!("x{x}")))?;
    let generators: Vec<_> = ring.all_variables().iter().map(|x| x * x - x).collect();
    let gvw = Gvw::new().module_order(AnyModuleOrder::Schreyer).rewrite_order(AnyRewriteOrder::Cover);
    let basis = gvw.basis(&generators)?;
    assert!(basis.statistics().max_memory >= 144 * 143 / 2 * 144);
    let error = gvw.settings(Settings::new().max_memory(1 << 20)).basis(&generators).unwrap_err();
    assert!(
        matches!(error, Error::Interrupted { limit: Limit::Memory, statistics, .. } if statistics.pairs < 144 * 143 / 2)
    );
    Ok(())
}
