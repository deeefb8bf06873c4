//! The primitives, images and texts of embedded-graphics as widgets.
//!
//! They cannot be widgets themselves: their `draw` would then be ambiguous wherever both crates'
//! traits are in scope. So they are children, and get the methods of `Compose` from a trait of their own.

use core::any::TypeId;
use core::convert::Infallible;
use core::marker::PhantomData;

use embedded_graphics::image::Image;
use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::primitives::{Rectangle, Styled};
use embedded_graphics::{prelude::*, text};

use super::inks::Inks;
use crate::canvas::{Canvas, Role, Turn, Widget};
use crate::error::Error;
use crate::layout::{Align, Aligned, Compose, Insets, Lend, Padded, Shifted, Sizing, Turned};

/// A colour that a [`Graphic`] may have: a [`Role`], or any that converts to `Rgb888` and gets the
/// nearest ink. In `BinaryColor`, "on" is ink, and "off" leaves what lies behind it.
pub trait GraphicColor: PixelColor + sealed::ToRole {}

impl<C: PixelColor + sealed::ToRole> GraphicColor for C {}

mod sealed {
    pub trait ToRole {
        fn to_role(self, inks: super::Inks) -> Option<super::Role>;
    }
}

impl sealed::ToRole for Role {
    fn to_role(self, _: Inks) -> Option<Role> {
        Some(self)
    }
}

impl<C: Into<Rgb888> + 'static> sealed::ToRole for C {
    fn to_role(self, inks: Inks) -> Option<Role> {
        let color = self.into();
        if TypeId::of::<C>() == TypeId::of::<BinaryColor>() {
            return (color == BinaryColor::On.into()).then_some(Role::Ink);
        }
        Some(inks.role_for(color, None))
    }
}

/// Anything of embedded-graphics that has a size, as a widget of that size. Its own position does
/// not count.
///
/// Styled primitives, images and texts need no wrapper in a row, a column, a stack or a grid:
///
/// ```
/// use embedded_graphics::image::{Image, ImageRaw};
/// use embedded_graphics::primitives::{Circle, PrimitiveStyle};
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use shelfink_widgets::prelude::*;
///
/// let dot = Circle::new(Point::zero(), 9).into_styled(PrimitiveStyle::with_fill(Role::Accent));
/// let icon = ImageRaw::<BinaryColor>::new(&[0x18, 0x3C, 0x7E, 0xFF], 8);
/// let row = Row::new((dot, Image::new(&icon, Point::zero()).padded(2), "Organic"));
/// let maybe = Some(Graphic::new(dot));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Graphic<D>(D);

impl<D: Drawable<Color: GraphicColor> + Dimensions> Graphic<D> {
    /// Wraps it.
    pub const fn new(drawable: D) -> Self {
        Self(drawable)
    }
}

impl<D: Drawable<Color: GraphicColor> + Dimensions> Widget for Graphic<D> {
    fn measure(&self, available: Size) -> Size {
        Borrowed(&self.0).measure(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        Borrowed(&self.0).draw(canvas)
    }
}

struct Borrowed<'a, D>(&'a D);

impl<D: Drawable<Color: GraphicColor> + Dimensions> Widget for Borrowed<'_, D> {
    fn measure(&self, _: Size) -> Size {
        self.0.bounding_box().size
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let bounds = self.0.bounding_box();
        let area = canvas.directed(Rectangle::new(Point::zero(), bounds.size));
        if canvas.is_visible(area) {
            let Ok(_) = self.0.draw(&mut InInks {
                inks: Inks::of(canvas),
                canvas,
                bounds,
                left: area.top_left.x,
                color: PhantomData,
            });
        }
        Ok(())
    }

    #[cfg(feature = "inspect")]
    fn type_name(&self) -> &'static str {
        core::any::type_name::<D>()
    }
}

/// A canvas that takes a graphic's colours, and has the graphic's bounds at its top and at `left`.
struct InInks<'a, 'c, C> {
    canvas: &'a mut Canvas<'c>,
    inks: Inks,
    bounds: Rectangle,
    left: i32,
    color: PhantomData<C>,
}

impl<C> Dimensions for InInks<'_, '_, C> {
    fn bounding_box(&self) -> Rectangle {
        self.bounds
    }
}

impl<C: GraphicColor> DrawTarget for InInks<'_, '_, C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        let mut pixels = pixels.into_iter();
        pixels.try_for_each(|Pixel(at, color)| {
            self.fill_solid(&Rectangle::new(at, Size::new_equal(1)), color)
        })
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        let x = area.top_left.x.wrapping_sub(self.bounds.top_left.x);
        let y = area.top_left.y.wrapping_sub(self.bounds.top_left.y);
        if let Some(role) = color.to_role(self.inks) {
            let corner = Point::new(x.wrapping_add(self.left), y);
            self.canvas.fill(Rectangle::new(corner, area.size), role);
        }
        Ok(())
    }
}

/// The commonest methods of [`Compose`], for a styled primitive, an image or a text of
/// embedded-graphics. [`Graphic::new`] gives all the others.
pub trait ComposeGraphic: Drawable<Color: GraphicColor> + Dimensions + Sized {
    /// As [`Compose::fixed`].
    fn fixed(self, px: u32) -> Sizing<Graphic<Self>> {
        Graphic(self).fixed(px)
    }

    /// As [`Compose::padded`].
    fn padded(self, insets: impl Into<Insets>) -> Padded<Graphic<Self>> {
        Graphic(self).padded(insets)
    }

    /// As [`Compose::aligned`].
    fn aligned(self, horizontal: Align, vertical: Align) -> Aligned<Graphic<Self>> {
        Graphic(self).aligned(horizontal, vertical)
    }

    /// As [`Compose::shifted`].
    fn shifted(self, right_px: i32, down_px: i32) -> Shifted<Graphic<Self>> {
        Graphic(self).shifted(right_px, down_px)
    }

    /// As [`Compose::turned`].
    fn turned(self, turn: Turn) -> Turned<Graphic<Self>> {
        Graphic(self).turned(turn)
    }
}

macro_rules! graphics {
    ($(<$($parameter:ident),+> $type:ty),+) => {$(
        impl<$($parameter),+> Lend for $type
        where
            Self: Drawable<Color: GraphicColor> + Dimensions,
        {
            fn lend(&self, each: &mut dyn FnMut(&dyn Widget)) {
                each(&Borrowed(self));
            }
        }

        impl<$($parameter),+> ComposeGraphic for $type where Self: Drawable<Color: GraphicColor> + Dimensions {}
    )+};
}

graphics!(<P, S> Styled<P, S>, <T> Image<'_, T>, <S> text::Text<'_, S>);
