//! A label as a function that is generic over its target.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use shelfink_driver::panels::EPD_2IN66B;
use shelfink_simulator::prelude::*;
use shelfink_widgets::prelude::*;

fn label<D>(target: &mut D, product: &Product) -> Result<Report, DrawError<D::Error>>
where
    D: DrawTarget<Color: From<Rgb888>>,
{
    let name = Text::new(product.name).with_fonts(fonts::TITLE);
    let price = Price::new(product.price).with_role(Role::Accent);
    let column = Column::new((name.with_max_lines(2), price.weighted(1)));
    column.with_gap(4).padded(8).draw_on(target)
}

fn main() -> Result<(), shelfink_simulator::Error> {
    Preview::new(EPD_2IN66B, layout!(label)).run()
}
