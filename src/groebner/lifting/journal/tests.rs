//! Lifts known values with a checkpoint, and counts the images that are computed.

use super::super::{Image, reconstruct};
use super::*;
use crate::arith::{Error, Integer, Rational, Result, Share};
use crate::poly::testing::{field, poly, ring};
use crate::poly::{Coefficients, Number};
use std::path::Path;
use std::sync::Condvar;
use std::sync::atomic::AtomicUsize;

fn context(folder: &Path) -> Context {
    let checkpoint = Checkpoint::open(folder, |cause| panic!("{cause}")).unwrap();
    Context::default().with_checkpoint(Some(Arc::new(checkpoint)))
}

fn integer(value: Integer) -> Number {
    Number::Rational(Rational::from(value))
}

/// It takes about 40 primes.
fn long_numbers() -> (Coefficients, Vec<Number>) {
    let power = |base: u32| integer(Integer::from(base).pow(500));
    (field("0"), vec![power(5), power(3)])
}

fn functions() -> (Coefficients, Vec<Number>) {
    let ring = ring("0,t", "x", "dp");
    let constant = |text| poly(&ring, text).constant_term();
    (
        ring.field().clone(),
        vec![constant("t^150+2^50*t"), constant("t^2+5")],
    )
}

/// Gives how many images were replayed. `before` is called for each image that is computed.
fn lift(
    (field, wanted): &(Coefficients, Vec<Number>),
    ctx: &Context,
    before: impl Fn(&Specialization, Role, &Context) -> Result<()> + Sync,
) -> Result<usize> {
    let (replays, confirmations) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let imager = |point: &Specialization, role, ctx: &Context| {
        before(point, role, ctx)?;
        replays.fetch_add((role == Role::Replay).into(), Relaxed);
        confirmations.fetch_add((role == Role::Confirm).into(), Relaxed);
        let values: Option<_> = wanted.iter().map(|value| point.number(value)).collect();
        Ok(values.map(|values| Image { shape: (), values }))
    };
    let ((), lifted) = reconstruct(field, Random::new(1), ctx, &imager)?;
    assert_eq!(lifted, *wanted);
    assert!(confirmations.into_inner() > 0);
    Ok(replays.into_inner())
}

fn replays(problem: &(Coefficients, Vec<Number>), ctx: &Context) -> usize {
    lift(problem, ctx, |_, _, _| Ok(())).unwrap()
}

#[test]
fn a_stopped_lifting_goes_on_where_it_was() {
    for problem in [long_numbers(), functions()] {
        let (folder, begun) = (tempfile::tempdir().unwrap(), AtomicUsize::new(0));
        let all = replays(&problem, &Context::default());
        let stop =
            |_: &_, role, _: &_| match role == Role::Replay && begun.fetch_add(1, Relaxed) >= 20 {
                true => Err(Error::Interrupted),
                false => Ok(()),
            };
        assert!(lift(&problem, &context(folder.path()), stop).is_err());
        assert_eq!(replays(&problem, &context(folder.path())), all - 20);
        assert_eq!(replays(&problem, &context(folder.path())), 0);
        assert_eq!(
            replays(&problem, &context(folder.path()).with_threads(3)) / 4,
            0
        );
    }
}

#[test]
fn a_file_that_is_cut_or_changed_anywhere_gives_nothing_wrong() {
    let (folder, problem) = (tempfile::tempdir().unwrap(), long_numbers());
    let all = replays(&problem, &context(folder.path()));
    let files = || {
        folder
            .path()
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path())
    };
    let sound = std::fs::read(files().next().unwrap()).unwrap();
    for place in (0..sound.len()).step_by(5) {
        let mut changed = sound.clone();
        changed[place] ^= 1;
        for bytes in [&sound[..place], &changed] {
            files().for_each(|file| std::fs::remove_file(file).unwrap());
            std::fs::write(folder.path().join("old.images"), bytes).unwrap();
            assert!((1..=all + 1).contains(&replays(&problem, &context(folder.path()))));
        }
    }
}

#[test]
fn another_result_from_the_same_data_takes_nothing() {
    let (folder, mut problem) = (tempfile::tempdir().unwrap(), long_numbers());
    replays(&problem, &context(folder.path()));
    problem.1.reverse();
    let ctx = context(folder.path());
    assert!(replays(&problem, &ctx) > 30);
    assert_eq!(ctx.checkpoint().unwrap().tally().taken.load(Relaxed), 0);
}

#[test]
fn the_confirmation_refutes_another_result_with_the_same_key() {
    let (folder, mut problem) = (tempfile::tempdir().unwrap(), long_numbers());
    let first = Mutex::new(None);
    let note = |point: &Specialization, _, _: &_| {
        first.lock().unwrap().get_or_insert(point.field.prime());
        Ok(())
    };
    lift(&problem, &context(folder.path()), note).unwrap();
    problem.1[0] = integer(Integer::from(5).pow(500) + first.into_inner().unwrap().unwrap());
    let ctx = context(folder.path());
    assert!(replays(&problem, &ctx) > 30);
    assert!(ctx.checkpoint().unwrap().tally().taken.load(Relaxed) > 30);
}

#[test]
fn liftings_inside_an_image_are_kept_unless_it_confirms() {
    let (folder, inner) = (tempfile::tempdir().unwrap(), long_numbers());
    let (outer, all) = (
        (field("0"), vec![integer(2.into())]),
        replays(&inner, &Context::default()),
    );
    for learning in [all, 0] {
        let nest = |_: &_, role, ctx: &_| {
            let expected = if role == Role::Learn { learning } else { all };
            assert_eq!(replays(&inner, ctx), expected);
            Ok(())
        };
        lift(&outer, &context(folder.path()), nest).unwrap();
    }
}

/// The replays of two shares that are equally fast: neither begins an image while it is ahead of the other.
fn replays_of_shares(problem: &(Coefficients, Vec<Number>), folder: &Path) -> [usize; 2] {
    let (begun, changed) = (Mutex::new([0; 2]), Condvar::new());
    let run = |index: usize| {
        let ctx = context(folder).with_share(Some(Share { index, count: 2 }));
        let keep_step = |_: &_, _, ctx: &Context| {
            let is_ahead = |begun: &mut [usize; 2]| begun[index] > begun[1 - index];
            changed.wait_while(begun.lock().unwrap(), is_ahead).unwrap()[index] += 1;
            changed.notify_all();
            // An image that is any quicker is not worth passing on at once.
            std::thread::sleep(
                ctx.checkpoint()
                    .map_or(Duration::ZERO, |folder| folder.pause()),
            );
            Ok(())
        };
        let count = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            lift(problem, &ctx, keep_step)
        }));
        begun.lock().unwrap()[index] = usize::MAX;
        changed.notify_all();
        count.unwrap().unwrap()
    };
    std::thread::scope(|scope| {
        let threads = [0, 1].map(|index| scope.spawn(move || run(index)));
        threads.map(|thread| thread.join().unwrap())
    })
}

#[test]
fn two_shares_compute_about_half_each_and_leave_nothing() {
    // Values of a parameter come in small groups, and the last of each may be computed twice.
    for (problem, percent) in [(long_numbers(), 60), (functions(), 70)] {
        let folder = tempfile::tempdir().unwrap();
        let all = replays(&problem, &Context::default());
        let counts = replays_of_shares(&problem, folder.path());
        assert!(
            counts.iter().all(|count| 100 * count <= percent * all),
            "{counts:?} of {all}"
        );
        assert!(replays(&problem, &context(folder.path())) <= 1);
    }
}

#[test]
fn a_share_that_is_alone_does_it_all_and_a_late_one_nothing() {
    let (folder, problem) = (tempfile::tempdir().unwrap(), long_numbers());
    let share = |index| context(folder.path()).with_share(Some(Share { index, count: 100 }));
    assert!(replays(&problem, &share(7)) <= replays(&problem, &Context::default()) + 2);
    assert_eq!(replays(&problem, &share(0)), 0);
}
