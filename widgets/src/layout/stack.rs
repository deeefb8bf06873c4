//! Widgets in layers.

use embedded_graphics::prelude::*;

use super::children::{Children, for_each};
use crate::canvas::{Canvas, Widget, checks_its_room};
use crate::error::Error;

/// Widgets on top of each other in the same area, the last on top.
///
/// Drawing into the box of an amount or a barcode below is an error, and into that of other text
/// a note. All parts of one [`Field`](crate::Field) share a box.
///
/// Text in the colour of the layers below it is drawn in the opposite one. If those have both
/// colours, so that part of it would vanish, that too is an error for an amount and a note for
/// other text.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let corner = Text::new("new").aligned(Align::Start, Align::Start);
/// let price = Price::new(Money::new(199, Currency::EUR)).padded(30);
/// let white_on_black = Stack::new((Spacer.filled(Role::Ink), corner, price));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Stack<T> {
    children: T,
}

impl<T: Children> Stack<T> {
    /// Takes the layers, from the lowest up.
    pub const fn new(children: T) -> Self {
        Self { children }
    }
}

impl<T: Children> Widget for Stack<T> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        let mut size = Size::zero();
        for_each(&self.children, |_, layer| {
            size = size.component_max(layer.measure(available));
        });
        size
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        canvas.draw_layers(&|each| self.children.visit(each))
    }
}
