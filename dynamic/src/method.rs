//! How a system's jobs are done.

use sigbasis::{Algorithm as _, AnyModuleOrder, AnyRewriteOrder, Gvw, Settings, VectorOrder};

/// A way to compute a basis. All give the same one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest route.
    #[default]
    Auto,
    /// The signature algorithm of Gao, Volny and Wang.
    Gvw,
    /// Faugère's F5, as a configuration of GVW.
    F5,
    /// Gao, Guan and Volny's G2V, as a configuration of GVW.
    G2v,
    /// Faugère's F4.
    F4,
    /// Buchberger's algorithm in plain arithmetic. It is slow, and shares nothing with the others.
    Buchberger,
}

/// The choices that a system hands on to its results.
#[derive(Clone, Debug, Default)]
pub struct Method {
    pub algorithm: Algorithm,
    pub module_order: Option<AnyModuleOrder>,
    pub vector_order: VectorOrder,
    pub settings: Settings,
}

impl Method {
    /// The configuration of GVW that the algorithm names, or else GVW itself.
    pub fn gvw(&self) -> Gvw<AnyModuleOrder, AnyRewriteOrder> {
        let (usual_order, rewrite, incremental) = match self.algorithm {
            Algorithm::F5 => (AnyModuleOrder::Pot, AnyRewriteOrder::Latest, true),
            Algorithm::G2v => (AnyModuleOrder::Pot, AnyRewriteOrder::SuperReducible, true),
            _ => (AnyModuleOrder::Schreyer, AnyRewriteOrder::Cover, false),
        };
        let gvw = Gvw::new().module_order(self.module_order.unwrap_or(usual_order)).rewrite_order(rewrite);
        gvw.incremental(incremental).settings(self.settings.clone())
    }
}
