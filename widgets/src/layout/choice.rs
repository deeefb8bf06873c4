//! Choosing among widgets: by a condition, or by what fits.

use embedded_graphics::prelude::*;

use super::children::{Children, for_each, sealed::Visit, try_each};
use crate::canvas::{Canvas, Extent, Widget, checks_its_room, losses};
use crate::error::Error;
use crate::field::Field;
use crate::report::Note;

/// One of two widgets of different types, for the arms of an `if` or a `match`.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// # let stock = 0;
/// let status = if stock == 0 {
///     Either::First(Badge::new(Text::new("SOLD OUT").with_role(Role::Paper), Role::Accent))
/// } else {
///     Either::Second("In stock")
/// };
/// ```
#[derive(Clone, Copy, Debug)]
pub enum Either<A, B> {
    /// The one.
    First(A),
    /// The other.
    Second(B),
}

impl<A: Widget, B: Widget> Either<A, B> {
    fn widget(&self) -> &dyn Widget {
        match self {
            Self::First(widget) => widget,
            Self::Second(widget) => widget,
        }
    }
}

impl<A: Widget, B: Widget> Widget for Either<A, B> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.widget().measure(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        canvas.draw_child(self.widget())
    }

    fn extent(&self) -> Extent {
        self.widget().extent()
    }

    fn surround(&self) -> Size {
        self.widget().surround()
    }

    fn baseline_px(&self, size: Size) -> Option<u32> {
        self.widget().baseline_px(size)
    }
}

/// The first of several arrangements in which nothing is shortened, left out or cut off. If there is
/// none, it is the one that loses least.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let name = Text::new("Dual-zone wine cooler").with_max_lines(1);
/// let price = Price::new(Money::new(44_900, Currency::EUR));
/// let label = FirstFit::new((Row::new((name, price.fixed(150))), Column::new((name, price))));
/// ```
///
/// Each arrangement that is tried is laid out in full, so put the likeliest first.
#[derive(Clone, Copy, Debug)]
pub struct FirstFit<T>(T);

impl<T: Children> FirstFit<T> {
    /// Takes the arrangements, the best first.
    pub const fn new(arrangements: T) -> Self {
        Self(arrangements)
    }
}

/// The index of the arrangement for `room`. If all fail, it is the last.
fn choose(arrangements: &dyn Visit, room: Size) -> usize {
    let mut chosen = 0;
    let mut least_lost = None;
    for_each(arrangements, |index, arrangement| {
        if least_lost == Some(0) {
            return;
        }
        let lost = losses(arrangement, room);
        if least_lost.is_none_or(|least| lost.is_some_and(|lost| lost < least)) {
            chosen = index;
            least_lost = lost;
        }
    });
    chosen
}

impl<T: Children> Widget for FirstFit<T> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        let chosen = choose(&self.0, available);
        let mut size = Size::zero();
        for_each(&self.0, |index, arrangement| {
            if index == chosen {
                size = arrangement.measure(available);
            }
        });
        size
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let chosen = choose(&self.0, canvas.size());
        try_each(&self.0, |index, arrangement| match index == chosen {
            true => canvas.draw_child(arrangement),
            false => Ok(()),
        })
    }
}

/// A widget that is shown whole or not at all; see [`Compose::optional`](crate::Compose::optional).
#[derive(Clone, Copy, Debug)]
pub struct Optional<W> {
    pub(super) child: W,
    pub(super) field: Field,
}

impl<W: Widget> Optional<W> {
    /// An error that more room would not mend, such as a wrong check digit, stays an error.
    fn lacks_room(&self, room: Size) -> bool {
        const AMPLE: Size = Size::new_equal(2048);
        losses(&self.child, room) != Some(0) && losses(&self.child, AMPLE).is_some()
    }
}

impl<W: Widget> Widget for Optional<W> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        if self.lacks_room(available) {
            return Size::zero();
        }
        self.child.measure(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        if self.lacks_room(canvas.size()) {
            canvas.note(Note::Dropped(self.field));
            return Ok(());
        }
        canvas.draw_child(&self.child)
    }

    fn baseline_px(&self, size: Size) -> Option<u32> {
        self.child.baseline_px(size)
    }
}
