//! Sharing the rayon pool with the caller: when it is busy, and when the caller's own code uses it.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Barrier, RwLock, mpsc};
use std::time::Duration;

use rayon::prelude::*;
use sigbasis::prelude::*;
use sigbasis::{AnyOrder, Error, Observer, Progress};

/// Held by each test that needs the pool's threads, or takes them all.
static POOL: RwLock<()> = RwLock::new(());

/// The integers modulo n, with a hook in each product.
#[derive(Clone, Debug)]
struct Hooked {
    n: u64,
    hook: fn(),
}

impl PartialEq for Hooked {
    fn eq(&self, other: &Self) -> bool {
        self.n == other.n
    }
}

impl Field for Hooked {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        (a + b) % self.n
    }

    fn neg(&self, a: &u64) -> u64 {
        (self.n - a) % self.n
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        (self.hook)();
        a * b % self.n
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        (1..self.n).find(|b| a * b % self.n == 1)
    }
}

fn system(n: u64, hook: fn(), texts: &[&str]) -> sigbasis::Result<Vec<Polynomial<Hooked, AnyOrder, U8>>> {
    let ring = Ring::with(Hooked { n, hook }, AnyOrder::GrevLex, ["a", "b", "c", "d"])?;
    texts.iter().map(|text| ring.parse(text)).collect()
}

const KATSURA: [&str; 4] = ["a+2*b+2*c+2*d-1", "a^2+2*b^2+2*c^2+2*d^2-a", "2*a*b+2*b*c+2*c*d-b", "b^2+2*a*c+2*b*d-c"];

/// Checks GVW and F4 against Buchberger's algorithm, with every use of threads on.
fn solve(hook: fn(), gvw: Gvw, settings: Settings) {
    let expected = Buchberger::new().basis(&system(101, || (), &KATSURA).unwrap()).unwrap().to_string();
    let (generators, settings) = (system(101, hook, &KATSURA).unwrap(), settings.shrunk(2));
    assert_eq!(gvw.settings(settings.clone()).basis(&generators).unwrap().to_string(), expected);
    assert_eq!(F4::new().settings(settings).basis(&generators).unwrap().to_string(), expected);
}

/// Whether some work on a thread outside the pool ends, and without a panic.
fn ends(work: impl FnOnce() + Send + 'static) -> bool {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        work();
        sender.send(())
    });
    receiver.recv_timeout(Duration::from_secs(60)).is_ok()
}

fn call_rayon() {
    assert_eq!((0..4u32).into_par_iter().sum::<u32>(), 6);
}

#[test]
fn a_busy_pool_holds_nothing_up() {
    let _alone = POOL.write();
    // Every thread of the pool is stuck until the computation has ended.
    let barrier = Arc::new(Barrier::new(rayon::current_num_threads() + 1));
    let stuck = barrier.clone();
    rayon::spawn_broadcast(move |_| {
        stuck.wait();
        stuck.wait();
    });
    barrier.wait();
    let ended = ends(|| solve(|| (), Gvw::new(), Settings::new()));
    barrier.wait();
    assert!(ended);
}

#[test]
fn a_field_may_call_rayon() {
    let _shared = POOL.read();
    let run = || solve(call_rayon, Gvw::new(), Settings::new());
    assert!(ends(run), "from outside the pool");
    for threads in [2, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let alone_then_on_every_thread = move || {
            pool.install(run);
            pool.broadcast(|_| run());
        };
        assert!(ends(alone_then_on_every_thread), "in a pool of {threads}");
    }
}

#[test]
fn an_observer_and_a_watcher_may_call_rayon() {
    struct Counter(AtomicUsize);

    impl Counter {
        fn count(&self) {
            call_rayon();
            self.0.fetch_add(1, Relaxed);
        }
    }

    impl Observer for Counter {
        fn progress(&self, _: &Progress) {
            self.count();
        }
    }

    let _shared = POOL.read();
    let run = || {
        let [observer, watcher] = [0, 0].map(|count| Arc::new(Counter(count.into())));
        let watching = watcher.clone();
        solve(|| (), Gvw::new().watch(move |_| watching.count()), Settings::new().observer(observer.clone()));
        assert!(observer.0.load(Relaxed) > 0 && watcher.0.load(Relaxed) > 0);
    };
    assert!(ends(run), "from outside the pool");
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    assert!(ends(move || pool.install(run)), "in a pool");
}

#[test]
fn a_pivot_without_an_inverse_is_an_error() {
    // The modulus is 1009·1013, so that a quick check of the field meets no zero divisor.
    let generators = system(1_022_117, || (), &["1009*a-1", "b^2-a"]).unwrap();
    assert!(matches!(Gvw::new().basis(&generators), Err(Error::BrokenField(_))));
    assert!(matches!(F4::new().basis(&generators), Err(Error::BrokenField(_))));
}
