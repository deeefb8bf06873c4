//! A picture for bringing up a board.

use core::marker::PhantomData;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle, Triangle};
use embedded_graphics::text::Text;

use crate::color::{Color, Inks};

/// A picture that reveals a wrong panel, rotation or colour.
///
/// When all is well, a thin line runs along all four edges, the triangle is in the top left
/// corner, the text is not mirrored, and each patch has the colour written beside it.
#[derive(Clone, Copy, Debug, Default)]
pub struct TestCard<C> {
    color: PhantomData<C>,
}

impl<C: Color> TestCard<C> {
    /// Makes the card. It fills whatever it is drawn on.
    pub const fn new() -> Self {
        Self { color: PhantomData }
    }
}

impl<C: Color> Drawable for TestCard<C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let area = target.bounding_box();
        let text = MonoTextStyle::new(&FONT_6X10, C::BLACK);
        let at = |x, y| area.top_left + Point::new(x, y);
        target.clear(C::WHITE)?;
        area.into_styled(PrimitiveStyle::with_stroke(C::BLACK, 1))
            .draw(target)?;
        Triangle::new(at(3, 3), at(27, 3), at(3, 27))
            .into_styled(PrimitiveStyle::with_fill(C::BLACK))
            .draw(target)?;
        Text::new("top left", at(32, 14), text).draw(target)?;

        let black = ("black", Rgb888::BLACK);
        let red = ("red", Rgb888::RED);
        let yellow = ("yellow", Rgb888::YELLOW);
        let dark = ("dark", Rgb888::new(0x55, 0x55, 0x55));
        let light = ("light", Rgb888::new(0xAA, 0xAA, 0xAA));
        let inks: &[_] = match C::INKS {
            Inks::Two => &[black],
            Inks::Three => &[black, red],
            Inks::ThreeYellow => &[black, yellow],
            Inks::Four => &[black, red, yellow],
            Inks::Grey => &[black, dark, light],
        };
        for (row, &(name, rgb)) in (0..).zip(inks) {
            let top = 36 + 26 * row;
            target.fill_solid(&Rectangle::new(at(12, top), Size::new(44, 22)), rgb.into())?;
            Text::new(name, at(62, top + 14), text).draw(target)?;
        }
        Ok(())
    }
}
