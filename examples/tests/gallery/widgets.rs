//! The pictures of `docs/widgets.md`, each drawn by the code that stands beside it there.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use shelfink_simulator::{Picture, assert_snapshot};
use shelfink_widgets::{Error, Font, prelude::*, u8g2_fonts::fonts as u8g2};

const PAGE: &str = include_str!("../../../docs/widgets.md");
const SIZE: Size = Size::new(220, 64);
const GRAPES: &[u8] = include_bytes!("../../src/grapes.bmp");
const PRICE: Money = Money::new(1299, Currency::EUR);
static LOGISOSO: Digits = Digits::new(&[
    &Font::from_u8g2::<u8g2::u8g2_font_logisoso46_tn>(),
    &Font::from_u8g2::<u8g2::u8g2_font_logisoso22_tn>(),
]);

/// Without what rustfmt may add.
fn bare(code: &str) -> String {
    code.replace(|letter: char| letter.is_whitespace() || letter == ',', "")
}

fn check(name: &str, code: &str, widget: impl Widget) {
    let mut picture = Picture::new(SIZE);
    let framed = widget.padded(4).framed(1, Role::Ink);
    let report = framed.draw_on(&mut picture).unwrap();
    assert_eq!(
        report.notes().is_empty(),
        name != "priority",
        "{name}: {:?}",
        report.notes()
    );
    let path = format!("gallery/widget-{name}.png");
    assert_snapshot(&picture, format!("../docs/{path}"));
    assert!(PAGE.contains(&path), "docs/widgets.md lacks {path}");
    assert!(
        bare(PAGE).contains(&bare(code)),
        "docs/widgets.md lacks {code}"
    );
}

macro_rules! show {
    ($name:literal, $widget:expr) => {
        check($name, stringify!($widget), $widget)
    };
}

#[test]
fn contents() -> Result<(), Error> {
    show!(
        "text",
        Text::new("Extra virgin olive oil").with_fonts(fonts::TITLE)
    );
    show!(
        "formatted",
        Formatted::new(format_args!("{} left in aisle {}", 12, 'A'))
    );
    show!(
        "paragraph",
        Paragraph::new("Oat flakes, sugar, sunflower oil, honey and salt. May contain nuts.")
    );
    show!("headline", Headline::new("SOLD OUT"));
    show!(
        "price",
        Price::new(PRICE)
            .with_locale(Locale::DE_DE)
            .with_role(Role::Accent)
    );
    show!("digits", Price::new(PRICE).with_digits(Some(&LOGISOSO)));
    show!("struck-price", StruckPrice::new(PRICE));
    show!(
        "barcode",
        Barcode::owned(Code::gtin("20012342"))?.with_digits(true)
    );
    show!(
        "logo",
        Row::new((
            Logo::from_bmp(GRAPES)?,
            Logo::from_bmp(GRAPES)?.scaled().max_size(26, 26)
        ))
    );
    show!(
        "stars",
        Stars::new("3.5").with_side_px(28).with_role(Role::Accent)
    );
    show!(
        "bullets",
        Bullets::new("34 bottles\nTwo zones\nUV-proof glass").with_role(Role::Accent)
    );
    show!(
        "badge",
        Badge::new("Organic", Role::Highlight).aligned(Align::Center, Align::Center)
    );
    show!(
        "arrow",
        Row::new((
            Arrow::new("Class B", Role::Highlight),
            Arrow::new("NEW", Role::Ink).reversed().ribbon()
        ))
        .with_gap(12)
        .aligned(Align::Center, Align::Center)
    );
    show!(
        "rule",
        Column::new(("Above", Rule::new(2, Role::Accent), "Below")).with_gap(4)
    );
    show!(
        "graphic",
        Row::new((
            Circle::new(Point::zero(), 15).into_styled(PrimitiveStyle::with_fill(Role::Accent)),
            "A styled primitive"
        ))
        .with_gap(4)
    );
    show!(
        "sketch",
        Sketch::new(|canvas| {
            canvas.fill(
                Rectangle::new(Point::zero(), canvas.size() / 2),
                Role::Accent,
            );
            Ok(())
        })
    );
    Ok(())
}

#[test]
fn arrangements() {
    show!("row", Row::new(("Left", Spacer, "Right")));
    show!("column", Column::new(("Top", "Bottom")).space_between());
    show!(
        "baseline",
        Row::new((Text::new("750").with_fonts(fonts::TITLE), "ml"))
            .on_baseline()
            .with_gap(3)
    );
    show!(
        "sizes",
        Row::new((
            "50 px".filled(Role::Ink).fixed(50),
            "30 %".filled(Role::Highlight).percent(30),
            "the rest".framed(1, Role::Ink).weighted(1)
        ))
    );
    show!(
        "aspect",
        Row::new((Spacer.filled(Role::Accent).with_aspect(1, 1), "A square")).with_gap(4)
    );
    show!(
        "each",
        Row::new(Each::new(
            "S M L XL"
                .split(' ')
                .map(|size| size.padded(4).framed(1, Role::Ink))
        ))
        .with_gap(4)
    );
    show!(
        "grid",
        Grid::<_, 2>::new(("Energy", "1,046 kJ", "Fat", "3.5 g")).with_gaps(12, 2)
    );
    show!(
        "stack",
        Stack::new((
            Spacer.filled(Role::Highlight),
            Price::new(PRICE),
            "Today".aligned(Align::Start, Align::Start)
        ))
    );
    show!(
        "first-fit",
        FirstFit::new((
            Row::new((
                Text::new("Dual-zone wine cooler").whole(),
                "Aisle 4, shelf B".fixed(150)
            )),
            Column::new(("Dual-zone wine cooler", "Aisle 4, shelf B"))
        ))
    );
    show!(
        "either",
        if PRICE.minor() < 1000 {
            Either::First(Badge::new("Under 10", Role::Accent))
        } else {
            Either::Second("Premium")
        }
    );
    show!(
        "priority",
        Row::new((
            Text::new("Alpine Dairy, since 1921")
                .with_max_lines(1)
                .with_priority(Priority::Low),
            "Organic whole milk"
        ))
        .with_gap(8)
    );
    show!(
        "turned",
        Row::new(("SALE".turned(Turn::Left).filled(Role::Ink), "Upright")).with_gap(4)
    );
    show!("shifted", "Ten pixels down".shifted(0, 10));
    show!(
        "mirrored",
        Row::new(("First", "second", Spacer))
            .with_gap(8)
            .mirrored(true)
    );
}
