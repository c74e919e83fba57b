//! Runs several routes to one result side by side, and keeps the first to arrive.
//!
//! Each route has its own thread, so none is ever restarted. With fewer cores than routes they
//! take turns, handing over inside [`Context::check`].

use super::{Context, Error, Result, stack_size};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

const TURN: Duration = Duration::from_millis(4);

/// A route to the result. It gives `None` to withdraw, when it finds that it does not apply.
pub type Contestant<'a, T> = Box<dyn FnOnce(&Context) -> Result<Option<T>> + Send + 'a>;

struct Track {
    decided: AtomicBool,
    take_turns: bool,
    turns: Mutex<Turns>,
    turn_changed: Condvar,
}

struct Turns {
    running: Vec<bool>,
    current: usize,
    since: Instant,
}

pub(super) struct Lane {
    track: Arc<Track>,
    index: usize,
    enclosing: Option<Arc<Lane>>,
}

impl Track {
    fn turns(&self) -> MutexGuard<'_, Turns> {
        self.turns.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn hand_over(&self, turns: &mut Turns) {
        let count = turns.running.len();
        let mut others = (1..=count).map(|step| (turns.current + step) % count);
        turns.current = others
            .find(|&lane| turns.running[lane])
            .unwrap_or(turns.current);
        turns.since = Instant::now();
        self.turn_changed.notify_all();
    }

    fn leave(&self, lane: usize) {
        let mut turns = self.turns();
        turns.running[lane] = false;
        if turns.current == lane {
            self.hand_over(&mut turns);
        }
    }
}

impl Lane {
    pub(super) fn check(&self) -> Result<()> {
        let track = &self.track;
        if track.take_turns {
            let mut turns = track.turns();
            if turns.current == self.index && turns.since.elapsed() > TURN {
                track.hand_over(&mut turns);
            }
            drop(
                track
                    .turn_changed
                    .wait_while(turns, |turns| turns.current != self.index),
            );
        }
        if track.decided.load(Relaxed) {
            return Err(Error::Interrupted);
        }
        self.enclosing.as_ref().map_or(Ok(()), |lane| lane.check())
    }
}

/// Gives up the lane even if its route panics, so that the others do not wait for ever.
struct Departure<'a>(&'a Track, usize);

impl Drop for Departure<'_> {
    fn drop(&mut self) {
        self.0.leave(self.1);
    }
}

/// The first result or error of any contestant; `None` if all withdraw.
/// Who wins depends on timing, so all must give the same value.
pub fn race<T: Send>(contestants: Vec<Contestant<'_, T>>, ctx: &Context) -> Result<Option<T>> {
    let track = Arc::new(Track {
        decided: AtomicBool::new(false),
        take_turns: ctx.threads() < contestants.len(),
        turns: Mutex::new(Turns {
            running: vec![true; contestants.len()],
            current: 0,
            since: Instant::now(),
        }),
        turn_changed: Condvar::new(),
    });
    let winner = Mutex::new(None);
    let finish = |outcome: Result<T>| {
        if !track.decided.swap(true, Relaxed) {
            *winner.lock().unwrap_or_else(PoisonError::into_inner) = Some(outcome);
        }
    };
    std::thread::scope(|scope| {
        for (index, contestant) in contestants.into_iter().enumerate() {
            let ctx = ctx.in_lane(Lane {
                track: track.clone(),
                index,
                enclosing: ctx.lane(),
            });
            let (track, finish) = (&track, &finish);
            let run = move || {
                let _departure = Departure(track, index);
                if let Some(outcome) = ctx.check().and_then(|()| contestant(&ctx)).transpose() {
                    finish(outcome);
                }
            };
            if let Err(cause) = std::thread::Builder::new()
                .stack_size(stack_size())
                .spawn_scoped(scope, run)
            {
                finish(Err(Error::invalid(format!(
                    "could not start a thread: {cause}"
                ))));
                track.leave(index);
            }
        }
    });
    winner
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner)
        .transpose()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn endless() -> Contestant<'static, u32> {
        Box::new(|ctx| {
            loop {
                ctx.check()?;
            }
        })
    }

    #[test]
    fn an_endless_route_does_not_hold_up_the_winner() {
        for threads in [1, 3] {
            let contestants = vec![
                endless(),
                Box::new(|_: &Context| Ok(None)),
                Box::new(|_: &Context| Ok(Some(7))),
            ];
            assert_eq!(
                race(contestants, &Context::default().with_threads(threads)),
                Ok(Some(7))
            );
        }
    }

    #[test]
    fn losing_ends_the_races_inside_a_route() {
        let nested: Contestant<u32> = Box::new(|ctx| race(vec![endless(), endless()], ctx));
        assert_eq!(
            race(vec![nested, Box::new(|_| Ok(Some(1)))], &Context::default()),
            Ok(Some(1))
        );
    }
}
