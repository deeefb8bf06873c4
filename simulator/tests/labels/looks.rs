//! What a shelf of labels must look like, on glass of every size and ink.

use std::convert::Infallible;

use embedded_graphics::pixelcolor::{Gray2, Rgb888};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_driver::{Rotation, panels};
use shelfink_simulator::samples;
use shelfink_widgets::*;

const PRICED: [Template; 5] = [
    Template::Standard,
    Template::Promotion,
    Template::Multibuy,
    Template::Loyalty,
    Template::Info,
];

/// A size, and the pixel pitch in µm.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Glass(Size, u16);

/// Each size and pitch among the supported panels.
fn landscapes() -> impl Iterator<Item = Glass> {
    let mut all = Vec::new();
    for panel in panels::SUPPORTED {
        let spec = panel.spec();
        let glass = Glass(spec.size_in(Rotation::Landscape), spec.pitch_um.unwrap());
        if !all.contains(&glass) {
            all.push(glass);
        }
    }
    all.into_iter()
}

fn both_ways_up() -> impl Iterator<Item = Glass> {
    let turned = |Glass(size, pitch_um)| Glass(Size::new(size.height, size.width), pitch_um);
    landscapes().chain(
        landscapes()
            .filter(|glass| glass.0.width != glass.0.height)
            .map(turned),
    )
}

#[derive(PartialEq)]
struct Image<C> {
    size: Size,
    pixels: Vec<C>,
}

impl<C: PixelColor> Image<C> {
    fn at(&self, point: Point) -> C {
        self.pixels[point.y as usize * self.size.width as usize + point.x as usize]
    }

    fn count(&self, area: Rectangle, color: C) -> usize {
        area.points()
            .filter(|&point| self.at(point) == color)
            .count()
    }
}

impl<C> OriginDimensions for Image<C> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<C: PixelColor> DrawTarget for Image<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for Pixel(at, color) in pixels {
            self.pixels[at.y as usize * self.size.width as usize + at.x as usize] = color;
        }
        Ok(())
    }
}

fn blank<C: PixelColor + From<Rgb888>>(size: Size) -> Image<C> {
    let pixels = vec![Rgb888::WHITE.into(); (size.width * size.height) as usize];
    Image { size, pixels }
}

#[track_caller]
fn draw_in<C: PixelColor + From<Rgb888>>(
    palette: Palette<C>,
    glass: Glass,
    widget: &dyn Widget,
) -> (Image<C>, Report) {
    let mut image = blank(glass.0);
    let label = Label::new(widget, palette).with_pitch_um(Some(glass.1));
    match label.render(&mut image) {
        Ok(report) => (image, report),
        Err(error) => panic!("{glass:?}: {error}"),
    }
}

/// The report alone, which an empty band gives quickly.
fn try_report(glass: Glass, tag: &PriceTag<'_>) -> Result<Report, DrawError> {
    struct Nothing(Size);
    impl OriginDimensions for Nothing {
        fn size(&self) -> Size {
            self.0
        }
    }
    impl DrawTarget for Nothing {
        type Color = Rgb888;
        type Error = Infallible;
        fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
            &mut self,
            _: I,
        ) -> Result<(), Infallible> {
            Ok(())
        }
    }
    let label = Label::new(tag, Palette::default()).with_pitch_um(Some(glass.1));
    label
        .with_band(Rectangle::zero())
        .render(&mut Nothing(glass.0))
}

#[track_caller]
fn report(glass: Glass, tag: &PriceTag<'_>) -> Report {
    let context = (
        tag.template(),
        tag.theme().name(),
        tag.product().price.to_string(),
    );
    try_report(glass, tag).unwrap_or_else(|error| panic!("{context:?} on {glass:?}: {error}"))
}

fn euros(cents: u64) -> Money {
    Money::new(cents, Currency::EUR)
}

fn suiting(template: Template) -> Product<'static> {
    match template {
        Template::Promotion | Template::Loyalty => samples()[2],
        Template::Multibuy => samples()[4],
        Template::Info => samples()[1].with_description("Pasteurised **milk**."),
        _ => samples()[1],
    }
}

fn black_and_white() -> Palette<Rgb888> {
    Palette::new(Rgb888::WHITE, Rgb888::BLACK)
}

#[test]
fn the_price_keeps_its_size_and_place_whatever_the_name_and_the_details() {
    for glass in both_ways_up() {
        for (theme, template) in Theme::ALL
            .iter()
            .flat_map(|theme| PRICED.map(|template| (theme, template)))
        {
            let price_area = |product: &Product<'_>| {
                let tag = PriceTag::new(product)
                    .with_template(template)
                    .with_theme(theme);
                report(glass, &tag).area(Field::Price).unwrap()
            };
            let usual = suiting(template);
            for name in ["Tea", "Ärtsoppa med fläsk och senap", samples()[5].name, ""] {
                let mut other = usual.with_brand("").with_origin("");
                other.name = name;
                assert_eq!(
                    price_area(&other),
                    price_area(&usual),
                    "{name}: {template:?}, {}, {glass:?}",
                    theme.name()
                );
            }
        }
    }
}

#[test]
fn everyday_prices_below_100_share_their_height_baseline_and_right_edge() {
    for glass in both_ways_up() {
        for currency in [Currency::EUR, Currency::USD, Currency::GBP, Currency::SEK] {
            let place = |product: &Product<'_>| {
                let area = report(glass, &PriceTag::new(product))
                    .area(Field::Price)
                    .unwrap();
                (area.size.height, area.bottom_right().unwrap())
            };
            let priced = |minor| {
                let mut milk = samples()[1];
                milk.price = Money::new(minor, currency);
                milk
            };
            let usual = place(&priced(149));
            let mut without_code = priced(149);
            without_code.code = None;
            let mut without_size = priced(149);
            without_size.size = None;
            for other in [
                priced(45),
                priced(1249),
                priced(2900),
                priced(6999),
                without_code,
                without_size,
            ] {
                assert_eq!(place(&other), usual, "{} on {glass:?}", other.price);
            }
        }
    }
}

#[test]
fn the_price_to_pay_is_the_largest_thing_on_the_label() {
    for glass in both_ways_up() {
        for (theme, template) in Theme::ALL
            .iter()
            .flat_map(|theme| PRICED.map(|template| (theme, template)))
        {
            // A short name gets the largest type, and takes one line.
            let mut product = suiting(template);
            product.name = "Tea";
            let tag = PriceTag::new(&product)
                .with_template(template)
                .with_theme(theme);
            let report = report(glass, &tag);
            let height = |field| report.area(field).map_or(0, |area| area.size.height);
            for other in [Field::Name, Field::Discount, Field::Banner, Field::Multibuy] {
                assert!(
                    height(Field::Price) > height(other),
                    "{other}: {template:?}, {}, {glass:?}",
                    theme.name()
                );
            }
        }
    }
}

#[test]
fn an_offer_fills_most_of_its_box_on_low_glass() {
    let palette = black_and_white().with_accent(Rgb888::RED);
    for glass in
        landscapes().filter(|glass| glass.0.height <= 176 && glass.0.width > glass.0.height)
    {
        for template in [Template::Promotion, Template::Loyalty, Template::Multibuy] {
            let product = suiting(template);
            let (image, report) = draw_in(
                palette,
                glass,
                &PriceTag::new(&product).with_template(template),
            );
            let price = report.area(Field::Price).unwrap();
            // The box runs to the right edge. Above the digits, its row is all red.
            let above = price.top_left.y - 1;
            let row = (0..glass.0.width as i32)
                .rev()
                .map(|x| image.at(Point::new(x, above)));
            let box_width = row.take_while(|&color| color == Rgb888::RED).count() as u32;
            let context = format!("{template:?} on {glass:?}: {:?} in {box_width}", price.size);
            assert!(
                box_width > price.size.width && 100 * price.size.width >= 60 * box_width,
                "{context}"
            );
            assert!(100 * price.size.height >= 40 * glass.0.height, "{context}");
        }
    }
}

#[test]
fn the_line_through_an_old_price_stays_out_of_its_digits() {
    // The picture in red shows which pixels are digits and which are the line.
    let product = samples()[0].with_regular_price(euros(3060));
    for glass in landscapes() {
        let tag = PriceTag::new(&product);
        let (red, report) = draw_in(black_and_white().with_accent(Rgb888::RED), glass, &tag);
        let (black, _) = draw_in(black_and_white(), glass, &tag);
        let area = report.area(Field::RegularPrice).unwrap();
        let is_digit = |at: Point| area.contains(at) && red.at(at) == Rgb888::BLACK;
        let is_line = |at: &Point| black.at(*at) == Rgb888::BLACK && !is_digit(*at);
        let reaches_digit = |at: Point, step: i32| {
            (1..area.size.height as i32).any(|by| is_digit(at + Point::new(0, step * by)))
        };
        // The currency sign, at the right end, is struck like any text.
        let digits = area.resized_width(
            area.size.width * 3 / 4,
            embedded_graphics::geometry::AnchorX::Left,
        );
        let within = |at: &Point| reaches_digit(*at, -1) && reaches_digit(*at, 1);
        assert!(
            digits
                .points()
                .filter(within)
                .any(|at| red.at(at) == Rgb888::RED),
            "{glass:?}"
        );
        assert!(
            digits.points().filter(within).filter(is_line).count() <= 3,
            "{glass:?}"
        );
        assert!(area.points().filter(is_line).count() >= 8, "{glass:?}");
        assert!(
            area.points()
                .all(|at| !is_digit(at) || black.at(at) == Rgb888::BLACK)
        );
    }
}

#[test]
fn big_glass_has_big_text_and_small_glass_keeps_what_the_law_asks_for() {
    let coffee = samples()[0];
    for (size, pitch_um, price_mm, name_mm) in [
        (Size::new(400, 300), 212, 25, 7),
        (Size::new(800, 480), 204, 45, 12),
    ] {
        let report = report(Glass(size, pitch_um), &PriceTag::new(&coffee));
        let mm = |field| report.area(field).unwrap().size.height * u32::from(pitch_um) / 1000;
        assert!(
            mm(Field::Price) >= price_mm && mm(Field::Name) >= name_mm && report.notes().is_empty(),
            "{size}"
        );
    }
    let beer = samples()[2]
        .with_deposit(euros(25))
        .with_multibuy(3, euros(1500));
    for glass in both_ways_up() {
        for template in [Template::Promotion, Template::Loyalty, Template::Multibuy] {
            let report = report(glass, &PriceTag::new(&beer).with_template(template));
            for field in [
                Field::Name,
                Field::Price,
                Field::UnitPrice,
                Field::RegularPrice,
                Field::Deposit,
                Field::Barcode,
            ] {
                assert!(
                    report.area(field).is_some(),
                    "{field}: {template:?} on {glass:?}"
                );
            }
        }
    }
}

#[test]
fn enlarged_text_is_the_small_text_with_its_corners_evened_out() {
    let tea = Product::new("Säge Wok 3,8% & Quiz", euros(149));
    let (large, report) = draw_in(
        black_and_white(),
        Glass(Size::new(800, 480), 204),
        &PriceTag::new(&tea),
    );
    let name = Text::new(tea.name)
        .with_fonts(fonts::TITLE)
        .with_field(Field::Name);
    let (small, small_report) = draw_in(black_and_white(), Glass(Size::new(300, 40), 204), &name);
    let small_area = small_report.area(Field::Name).unwrap();
    let area = report.area(Field::Name).unwrap();
    assert_eq!(area.size, small_area.size * 3);
    let differs = |at: Point| large.at(area.top_left + at) != small.at(at / 3);
    assert!(
        small_area
            .points()
            .all(|at| !differs(at * 3 + Point::new(1, 1)))
    );
    let changed = area
        .points()
        .filter(|&at| differs(at - area.top_left))
        .count();
    let ink = large.count(area, Rgb888::BLACK);
    assert!(
        changed > ink / 100 && changed < ink / 8,
        "{changed} of {ink}"
    );
}

#[test]
fn bands_give_the_same_picture_in_every_theme_with_enlarged_text_and_greys() {
    let size = Size::new(400, 300);
    for (theme, template) in Theme::ALL
        .iter()
        .flat_map(|theme| PRICED.map(|template| (theme, template)))
    {
        let product = suiting(template);
        let tag = PriceTag::new(&product)
            .with_template(template)
            .with_theme(theme);
        let (whole, report) = draw_in(Palette::<Gray2>::default(), Glass(size, 212), &tag);
        let columns = (0..400)
            .step_by(57)
            .map(|x| Rectangle::new(Point::new(x, 0), Size::new(57, 300)));
        let rows = (0..300)
            .step_by(43)
            .map(|y| Rectangle::new(Point::new(0, y), Size::new(400, 43)));
        for band in columns.chain(rows) {
            let mut image = blank::<Gray2>(size);
            let label = Label::new(&tag, Palette::default())
                .with_pitch_um(Some(212))
                .with_band(band);
            assert_eq!(label.render(&mut image).unwrap(), report);
            let mut points = band.intersection(&image.bounding_box()).points();
            assert!(
                points.all(|at| image.at(at) == whole.at(at)),
                "{template:?}, {}, {band:?}",
                theme.name()
            );
        }
    }
}

#[test]
fn where_yellow_is_the_only_colour_offers_are_black_on_yellow() {
    let palette = black_and_white().with_highlight(Rgb888::YELLOW);
    let glass = Glass(Size::new(296, 128), 227);
    for (theme, template) in Theme::ALL
        .iter()
        .flat_map(|theme| PRICED.map(|template| (theme, template)))
    {
        let product = suiting(template);
        let tag = PriceTag::new(&product)
            .with_template(template)
            .with_theme(theme);
        let (image, report) = draw_in(palette, glass, &tag);
        let price = report.area(Field::Price).unwrap();
        let is_offer = !matches!(template, Template::Standard | Template::Info);
        assert!(image.count(price, Rgb888::BLACK) > 100);
        if is_offer {
            assert_eq!(
                image.count(price, Rgb888::WHITE),
                0,
                "{template:?}, {}",
                theme.name()
            );
            let regular = report.area(Field::RegularPrice).unwrap();
            assert_eq!(image.count(regular, Rgb888::YELLOW), 0);
        } else {
            assert_eq!(image.count(image.bounding_box(), Rgb888::YELLOW), 0);
        }
    }
}

#[test]
fn with_greys_the_price_has_smooth_edges_and_the_barcode_none() {
    let glass = Glass(Size::new(264, 176), 217);
    for product in [samples()[0], samples()[1]] {
        let tag = PriceTag::new(&product);
        let (grey, report) = draw_in(Palette::<Gray2>::default(), glass, &tag);
        let (plain, _) = draw_in(Palette::new(Gray2::WHITE, Gray2::BLACK), glass, &tag);
        let price = report.area(Field::Price).unwrap();
        assert!(grey.count(price, Gray2::new(1)) > 30 && grey.count(price, Gray2::new(2)) > 30);
        assert!(
            grey.bounding_box()
                .points()
                .all(|at| price.contains(at) || grey.at(at) == plain.at(at))
        );
        // The digits keep their weight.
        let light = |image: &Image<Gray2>| -> u32 {
            price
                .points()
                .map(|at| u32::from(image.at(at).luma()))
                .sum()
        };
        assert!(light(&grey).abs_diff(light(&plain)) < light(&plain) / 25);
    }
}

#[test]
fn an_amount_is_never_parted_from_its_unit() {
    let product = Product::new("Tea", euros(149)).with_size(PackSize::new(40, Unit::Gram));
    let pricing = UnitPricing::new().with_basis(PackSize::new(100, Unit::Gram));
    let tag = PriceTag::new(&product).with_unit_pricing(pricing);
    let parts = tag.parts(Size::new(264, 176), None).unwrap();
    let words = Text::new("per 100 g").with_fonts(fonts::SMALL);
    let words_px = words.measure(Size::new(200, 200)).width;
    for width in 1..120 {
        let mut image = blank::<Rgb888>(Size::new(width, 200));
        match parts.amounts().draw_on(&mut image) {
            Ok(report) => {
                let size = report.area(Field::UnitPrice).unwrap().size;
                assert!(
                    size.width >= words_px && report.notes().is_empty(),
                    "{width}"
                );
            }
            Err(error) => {
                assert_eq!(error, Error::DoesNotFit(Field::UnitPrice).into());
                assert!(width < words_px, "{width}");
            }
        }
    }
}

#[test]
fn every_currency_is_shown_large_with_no_problem_on_all_glass() {
    let mut faults = Vec::new();
    for &currency in Currency::ALL {
        let money = |units: u64| {
            Money::new(
                units * 10_u64.pow(currency.decimals().into()) / 10,
                currency,
            )
        };
        let product = Product::new("Rice", money(129))
            .with_size(PackSize::new(500, Unit::Gram))
            .with_code(Code::gtin("2001234000017"));
        for product in [product, product.with_regular_price(money(159))] {
            let tag = PriceTag::new(&product);
            let tag = tag.with_fonts(shelfink_simulator::tag_fonts(&tag).unwrap_or(&fonts::LATIN));
            for glass in both_ways_up() {
                let is_fine = |report: &Report| {
                    let is_large = report.area(Field::Price).unwrap().size.height >= 28;
                    is_large
                        && report
                            .notes()
                            .iter()
                            .all(|&note| note == Note::CodeReplaced)
                };
                let result = try_report(glass, &tag);
                if !result.as_ref().is_ok_and(is_fine) {
                    faults.push(format!(
                        "{} on {}: {:?}",
                        product.price,
                        glass.0,
                        result.map(|report| report.notes().to_vec())
                    ));
                }
            }
        }
    }
    assert!(
        faults.is_empty(),
        "{} faults: {:#?}",
        faults.len(),
        &faults[..faults.len().min(30)]
    );
}

#[test]
fn every_language_fits_every_template_on_all_glass() {
    let mut faults = Vec::new();
    for &(language, words) in Words::ALL {
        for &template in Template::ALL
            .iter()
            .filter(|&&template| template != Template::Bin)
        {
            let product = suiting(template).with_deposit(euros(25));
            let tag = PriceTag::new(&product)
                .with_template(template)
                .with_fonts(&fonts::ALL_ALPHABETS);
            let tag = tag.with_words(words);
            for glass in both_ways_up() {
                match try_report(glass, &tag) {
                    Ok(report) if !report.notes().contains(&Note::Shortened(Field::Banner)) => {}
                    other => faults.push(format!(
                        "{language} {template:?} on {}: {:?}",
                        glass.0,
                        other.err()
                    )),
                }
            }
        }
    }
    assert!(faults.is_empty(), "{} faults: {faults:#?}", faults.len());
}

#[test]
fn every_text_of_a_label_comes_from_its_font_set() {
    use u8g2_fonts::{FontRenderer, fonts::u8g2_font_6x13_tf};
    static OTHER: &[&Font] = &[&Font::new(FontRenderer::new::<u8g2_font_6x13_tf>())];
    static SET: FontSet = FontSet::new(OTHER, OTHER, OTHER, OTHER);
    const WORDS: Words<'static> = {
        let mut words = *Words::ENGLISH;
        words.sold_out = "Gone!";
        words
    };
    let dollars = |cents| Money::new(cents, Currency::USD);
    let product = Product::new("Tea", dollars(149))
        .with_regular_price(dollars(199))
        .with_multibuy(2, dollars(250))
        .with_deposit(dollars(110))
        .with_size(PackSize::new(50, Unit::Gram))
        .with_description("Green")
        .with_location("left!")
        .with_sku("T1")
        .with_valid_until("May");
    let glass = Glass(Size::new(296, 152), 202);
    // Every glyph of this font is six pixels wide, which shows in the box of each single text.
    let single = [
        Field::Name,
        Field::Details,
        Field::Banner,
        Field::Multibuy,
        Field::Location,
        Field::Sku,
        Field::ValidUntil,
    ];
    for &template in Template::ALL {
        // The order of the two calls does not matter.
        let tag = PriceTag::new(&product)
            .with_fonts(&SET)
            .with_theme(Theme::CLASSIC)
            .with_words(&WORDS)
            .with_template(template);
        let report = report(glass, &tag);
        for (field, area) in single
            .iter()
            .filter_map(|&field| Some((field, report.area(field)?)))
        {
            assert_eq!(area.size.width % 6, 0, "{field} of {template:?}");
        }
    }
    // The Latin fonts lack these letters, so any text in them would be a note or an error.
    let lev = |minor| Money::new(minor, Currency::BGN);
    let bulgarian = Product::new("Мляко", lev(249))
        .with_regular_price(lev(299))
        .with_multibuy(2, lev(450))
        .with_deposit(lev(20));
    let bulgarian = bulgarian
        .with_size(PackSize::new(1, Unit::Litre))
        .with_description("Краве **мляко**")
        .with_location("Б-1");
    for &template in Template::ALL {
        let tag = PriceTag::new(&bulgarian)
            .with_template(template)
            .with_locale(Locale::BG_BG)
            .with_words(Words::find("bg").unwrap());
        let notes = report(glass, &tag.with_fonts(&fonts::CYRILLIC))
            .notes()
            .to_vec();
        assert!(
            notes
                .iter()
                .all(|note| !matches!(note, Note::MissingGlyph(..))),
            "{template:?}: {notes:?}"
        );
        assert!(try_report(glass, &tag).map_or(true, |report| report.notes() != notes));
    }
}

#[test]
fn themes_are_found_by_name_and_differ_on_any_inks() {
    let glass = Glass(Size::new(264, 176), 217);
    let milk = samples()[1];
    for (index, theme) in Theme::ALL.iter().enumerate() {
        assert_eq!(
            Theme::find(&theme.name().to_uppercase()).map(Theme::name),
            Some(theme.name())
        );
        let mut changed = theme.named("ours");
        assert_eq!(changed.built_in().map(Theme::name), Some(theme.name()));
        changed.margin_px += 3;
        assert!(changed.built_in().is_none());
        let picture = |theme| {
            draw_in(
                black_and_white(),
                glass,
                &PriceTag::new(&milk).with_theme(theme),
            )
            .0
        };
        for other in &Theme::ALL[..index] {
            let pairs = picture(theme).pixels.into_iter().zip(picture(other).pixels);
            assert!(pairs.filter(|(a, b)| a != b).count() > 264 * 176 / 8);
        }
    }
    assert!(Theme::find("plaid").is_none());
}
