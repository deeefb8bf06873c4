//! The example layouts, in the window. T switches between them.

use shelfink_driver::panels::EPD_2IN66B;
use shelfink_examples::{bakery, cyrillic, shelf};
use shelfink_simulator::{Error, Preview, layout};
use shelfink_widgets::{Currency, Money, Product};

fn main() -> Result<(), Error> {
    let milk = Product::new("Прясно мляко 3,6%", Money::new(149, Currency::EUR));
    let on_boards = layout!("shelf", |frame, product| shelf::label(
        frame,
        product,
        frame.panel().spec().pitch_um
    ));
    Preview::new(EPD_2IN66B, on_boards)
        .add_layout(layout!("bakery", bakery::label))
        .add_layout(layout!("cyrillic", cyrillic::label))
        .with_products(&[shelf::coffee(0), milk])
        .run()
}
