//! The way into the engine: three XML files give one, whatever goes wrong.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::structural::Advice;
use super::unmarked::{self, Unmarked};
use super::{Fallback, Options, Outcome, fall_back, finish, structural};
use crate::sides::Three;
use crate::xml::Content;

/// If only one side changed, that side is the result. A panic gives a line merge that is never called clean.
pub fn merge(files: Three<&Content>, options: &Options) -> Outcome {
    guarded(files, options, || structural::merge(files, options, Advice::Given, finish::outcome))
}

/// Like [`merge()`], but new conflicts come back as data and are not written into the result.
pub fn merge_unmarked(files: Three<&Content>, options: &Options) -> Unmarked {
    guarded(files, options, || structural::merge(files, options, Advice::LeftToCaller, unmarked::finish))
}

fn guarded<T: From<Outcome>>(
    files: Three<&Content>,
    options: &Options,
    by_structure: impl FnOnce() -> Result<T, Fallback>,
) -> T {
    let inputs = files.map(|file| &**file);
    if let Some(side) = inputs.winner_by(|a, b| a == b) {
        let bytes = inputs[side].to_vec();
        let warnings = Vec::from_iter(finish::leftover_marker(files[side]));
        return Outcome { bytes, conflicts: finish::leftovers(files[side]), warnings, ..Outcome::default() }
            .into();
    }
    match catch_unwind(AssertUnwindSafe(by_structure)) {
        Ok(Ok(result)) => result,
        Ok(Err(why)) => fall_back(inputs, options, why).into(),
        Err(panic) => fall_back(inputs, options, Fallback::internal(message_of(&*panic))).into(),
    }
}

fn message_of(panic: &(dyn Any + Send)) -> &str {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_gives_a_line_merge_that_is_not_called_clean() {
        let lines = |a: u8, b: u8| format!("<r>\n<a>{a}</a>\n<m/>\n<b>{b}</b>\n</r>\n").into_bytes();
        let inputs = Three { base: lines(0, 0), ours: lines(1, 0), theirs: lines(0, 2) };
        let options = Options { validator: Some(&|_| panic!("injected")), ..Options::default() };
        let outcome = merge(inputs.map(Content::from).each_ref(), &options);
        assert_eq!(outcome.bytes, lines(1, 2));
        assert!(!outcome.is_clean());
        assert!(outcome.fallback.unwrap().to_string().contains("internal fault (injected)"));
    }
}
