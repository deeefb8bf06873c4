//! A shop's own label for appliances: its logo and digits, a rating, features and two codes.

use shelfink_widgets::u8g2_fonts::fonts as u8g2;
use shelfink_widgets::{Error, Font, prelude::*};

/// The layout. `features` has an item on each line, and `link` goes into the QR code.
pub const APPLIANCE: Design =
    Design::new("appliance", draw).with_fields(&["rating", "stock", "features", "energy", "link"]);

static DIGITS: Digits = Digits::new(&[
    &Font::from_u8g2::<u8g2::u8g2_font_logisoso58_tn>(),
    &Font::from_u8g2::<u8g2::u8g2_font_logisoso46_tn>(),
    &Font::from_u8g2::<u8g2::u8g2_font_logisoso34_tn>(),
    &Font::from_u8g2::<u8g2::u8g2_font_logisoso22_tn>(),
]);

fn draw(canvas: &mut Canvas, tag: &PriceTag) -> Result<(), Error> {
    let (product, fonts) = (tag.product(), tag.fonts());
    let parts = tag.parts(canvas.size(), canvas.pitch_um())?;

    let shop = Text::new("VINO & VOLT").with_fonts(fonts.strong);
    let spine = shop.with_role(Role::Paper).turned(Turn::Left);
    let spine = spine.aligned(Align::Center, Align::Center).fixed(15);
    let logo = Logo::from_bmp(include_bytes!("grapes.bmp"))?.scaled();
    let name = Text::new(product.name).with_fonts(fonts.strong);
    let name = name.with_field(Field::Name);
    let name = FirstFit::new((name.with_max_lines(2), name.with_max_lines(3)));
    let heading = Row::new((logo.max_size(26, 26), name.weighted(1))).with_gap(4);

    let stars = Stars::new(tag.field("rating")).with_side_px(13);
    let stock = tag.field_text("stock").with_fonts(fonts.small);
    let status = Row::new((stars.with_role(Role::Accent), stock)).with_gap(5);
    let features = Bullets::new(tag.field("features")).with_fonts(fonts.small);
    let features = features.with_field(tag.field_id("features"));

    let class = tag.field_text("energy").with_fonts(fonts.strong);
    let energy = (!tag.field("energy").is_empty()).then(|| Arrow::new(class, Role::Highlight));
    let energy = energy.aligned(Align::Start, Align::Center);
    let link = Some(tag.field("link")).filter(|link| !link.is_empty());
    let qr = link.map(|link| Barcode::owned(Code::new(Symbology::QR, link)));
    let qr = qr.transpose()?.map(|qr| qr.with_module_px(2));
    let price = Price::new(product.price).with_locale(tag.locale());
    let price = price.with_digits(Some(&DIGITS)).with_role(Role::Accent);
    let bars = product.code.map(Barcode::owned).transpose()?;
    let bars = bars.map(|bars| bars.with_bar_px(canvas.mm_to_px(5)));

    let codes = Row::new((Spacer, energy, &qr));
    let offer = Column::new((codes, price, parts.amounts()));
    let about = Column::new((heading, status, features.with_priority(Priority::Low)));
    let top = Row::new((about.weighted(3), offer.weighted(2).at_least(100)));
    let wide = Column::new((top.weighted(1), bars.aligned(Align::Center, Align::End)));
    let middle = Row::new((features.weighted(1), &qr)).with_priority(Priority::Low);
    let bottom = Row::new((parts.barcode(), price)).weighted(1);
    let status = Row::new((status, Spacer, energy));
    let square = Column::new((heading, status, middle, bottom, parts.amounts()));
    let body = FirstFit::new((wide, square)).padded(3).weighted(1);
    Row::new((spine.filled(Role::Ink), body)).draw(canvas)
}
