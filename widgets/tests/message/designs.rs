//! Layouts and fields of one's own, from the sender's product to the tag's reply.

use proptest::prelude::*;
use shelfink_widgets::message::{
    self, Abilities, Content, Profile, Receiver, Refusal, Request, Verdict,
};
use shelfink_widgets::prelude::*;
use shelfink_widgets::{Error, FieldError, Note};

use crate::rig::*;

const WINE: Design = Design::new("wine", wine).with_fields(&["stock", "features"]);
const WITH_WINE: Abilities = Abilities::ALL.with_designs(&[WINE, Design::PROMOTION]);

fn wine(canvas: &mut Canvas, tag: &PriceTag) -> Result<(), Error> {
    let product = tag.product();
    let name = Text::new(product.name)
        .with_max_lines(1)
        .with_field(Field::Name);
    let price = Price::new(product.price)
        .with_locale(tag.locale())
        .with_role(tag.theme().heading.fill);
    let facts = Column::new((
        Text::new(tag.words().sold_out),
        Text::new(product.description),
        tag.field_text("stock").with_max_lines(1),
        tag.field_text("features"),
    ));
    Column::new((name, Row::new((facts.weighted(1), price.fixed(110))))).draw(canvas)
}

fn label_for(design: &str, tag: &PriceTag<'_>) -> Result<Vec<u8>, Refusal> {
    message::write_product_for(design, tag, false, &mut [0; 16_000]).map(<[u8]>::to_vec)
}

fn report(design: &Design, product: &Product<'_>) -> Result<Report, Error> {
    let tag = PriceTag::new(product);
    let mut recording =
        Recording::<embedded_graphics::pixelcolor::Rgb888, 4096>::new(&fonts::LATIN);
    recording.record(&Label::new(&design.label(&tag), Palette::default()), SIZE)
}

/// The verdict, the notes and the cause in the last reply.
fn last_reply(shelf: &mut Shelf) -> (Verdict, Vec<Note>, Option<Error>) {
    read_reply(shelf.receiver.reply(0), |reply| {
        (reply.verdict, reply.notes().collect(), reply.cause())
    })
}

#[test]
fn a_tag_draws_a_design_with_the_senders_fields_locale_words_and_theme() {
    let fields = [("stock", "12 = one case"), ("features", "Dry\nLight")];
    let product = coffee(124_900)
        .with_description("Slate")
        .with_fields(&fields);
    let plain = PriceTag::new(&product);
    let tag = plain
        .with_locale(Locale::EN_GB)
        .with_words(Words::GERMAN)
        .with_theme(Theme::BOLD);
    let mut shelf = Shelf::with(&WITH_WINE);
    assert_eq!(
        shelf.judge(&show(1, &label_for("wine", &tag).unwrap())),
        Verdict::Shown
    );
    assert_eq!(shelf.pixels(), Pixels::of(&WINE.label(&tag), SIZE).unwrap());
    assert_ne!(
        shelf.pixels(),
        Pixels::of(&WINE.label(&plain), SIZE).unwrap()
    );

    let content = shelf.receiver.content();
    assert_eq!(content.design().map(Design::name), Some("wine"));
    assert_eq!(content.product().unwrap().price.minor(), 124_900);
}

#[test]
fn each_built_in_design_is_its_template() {
    let product = coffee(499)
        .with_multibuy(2, Money::new(900, Currency::EUR))
        .with_sku("A-1")
        .with_description("Arabica");
    let tag = PriceTag::new(&product);
    assert_eq!(Design::TEMPLATES.len(), Template::ALL.len());
    for (design, &template) in Design::TEMPLATES.iter().zip(Template::ALL) {
        assert_eq!(
            [design.name(), Design::of(template).name()],
            [template.id(); 2]
        );
        let expected = Pixels::of(&tag.with_template(template), SIZE).unwrap();
        assert_eq!(Pixels::of(&design.label(&tag), SIZE).unwrap(), expected);
    }
}

#[test]
fn a_tag_names_its_layouts_and_refuses_others_whole() {
    let mut shelf = Shelf::with(&WITH_WINE);
    shelf.judge(&show(1, &coffee_label(499)));
    shelf.hear(&frame_of(Request::Ask { nonce: 1 }));
    read_reply(shelf.receiver.reply(0), |reply| {
        let description = reply.description.unwrap();
        assert_eq!(Vec::from_iter(description.layouts()), ["wine", "promotion"]);
        assert_eq!(
            Vec::from_iter(description.fields_of("wine")),
            ["stock", "features"]
        );
    });
    let product = coffee(100);
    let tag = PriceTag::new(&product);
    for label in [
        label_for("beer", &tag).unwrap(),
        label_of(&tag.with_template(Template::Standard)),
    ] {
        assert_eq!(
            shelf.judge(&show(2, &label)),
            Verdict::Refused(Refusal::Unsupported)
        );
    }
    assert!(shelf.shows_coffee_at(499));
}

#[test]
fn a_template_travels_without_the_fields_and_notes_each() {
    let plain = coffee(499);
    let product = plain.with_fields(&[("stock", "12"), ("aisle", ""), ("rating", "4")]);
    let tag = PriceTag::new(&product);
    assert_eq!(label_of(&tag), label_of(&PriceTag::new(&plain)));
    let unshown = ["stock", "rating"].map(|name| Note::NotShown(tag.field_id(name)));
    assert_eq!(
        report(&Design::PROMOTION, &product).unwrap().notes(),
        unshown
    );

    let mut display = embedded_graphics::mock_display::MockDisplay::<
        embedded_graphics::pixelcolor::Rgb888,
    >::new();
    display.set_allow_overdraw(true);
    display.set_allow_out_of_bounds_drawing(true);
    let area = embedded_graphics::primitives::Rectangle::new(Default::default(), SIZE);
    let direct = Label::new(&tag, Palette::default())
        .with_area(area)
        .render(&mut display);
    assert_eq!(direct.unwrap().notes(), unshown);
}

#[test]
fn notes_come_back_in_the_reply_and_name_the_field() {
    let long = "far too many words for the one line that the layout gives them";
    let fields = [("rating", "4"), ("Stock", long)];
    let product = Product::new(long, Money::new(499, Currency::EUR))
        .with_fields(&fields)
        .with_code(Code::gtin("4006381333931"));
    let tag = PriceTag::new(&product);
    let notes = vec![
        Note::Shortened(Field::Name),
        Note::Shortened(tag.field_id("stock")),
        Note::NotShown(Field::Barcode),
        Note::NotShown(tag.field_id("rating")),
    ];
    assert_eq!(product.field_name(notes[1].field().unwrap()), Some("Stock"));

    let mut shelf = Shelf::with(&WITH_WINE);
    shelf.hear(&show(1, &label_for("wine", &tag).unwrap()));
    assert_eq!(
        last_reply(&mut shelf),
        (Verdict::Shown, notes.clone(), None)
    );

    let mut restarted = Shelf::with(&WITH_WINE);
    restarted.restore(&shelf.saved[0]);
    restarted.hear(&frame_of(Request::Ask { nonce: 1 }));
    assert_eq!(last_reply(&mut restarted).1, notes);
}

#[test]
fn a_refusal_says_what_could_not_be_drawn() {
    let mut shelf = Shelf::with(&WITH_WINE);
    let greek = coffee(499).with_fields(&[("stock", "Ω")]);
    let tag = PriceTag::new(&greek);
    shelf.hear(&show(1, &label_for("wine", &tag).unwrap()));
    let cause = Error::MissingGlyph(tag.field_id("stock"), 'Ω');
    assert_eq!(
        last_reply(&mut shelf),
        (Verdict::Refused(Refusal::MissingGlyph), vec![], Some(cause))
    );

    shelf.hear(&show(
        1,
        &label_for("wine", &PriceTag::new(&coffee(u64::MAX))).unwrap(),
    ));
    let cause = Error::DoesNotFit(Field::Price);
    assert_eq!(
        last_reply(&mut shelf),
        (Verdict::Refused(Refusal::Undrawable), vec![], Some(cause))
    );
    assert_eq!(shelf.updates, 0);
}

#[test]
fn fields_are_taken_up_to_each_limit_and_no_further() {
    let fault = |fields: &[(&str, &str)]| {
        let product = coffee(499).with_fields(fields);
        let fault = product.check_fields().err();
        assert_eq!(report(&WINE, &product).err(), fault.map(Error::Fields));
        assert_eq!(
            label_for("wine", &PriceTag::new(&product)).is_err(),
            fault.is_some()
        );
        fault
    };
    let names = Vec::from_iter((0..17).map(|number| format!("f{number}")));
    let many = Vec::from_iter(names.iter().map(|name| (name.as_str(), "x")));
    assert_eq!(fault(&many[..16]), None);
    assert_eq!(fault(&many), Some(FieldError::TooMany));

    assert_eq!(
        fault(&[(&"n".repeat(32), &"é".repeat(250)), ("größe_2-b", "")]),
        None
    );
    for name in [&"n".repeat(33), "", "in stock", "a=b", "a,b", "a\0"] {
        assert!(
            matches!(fault(&[(name, "x")]), Some(FieldError::Name(_))),
            "{name}"
        );
    }
    for text in [&"x".repeat(501), "1\0price=2"] {
        assert!(matches!(fault(&[("a", text)]), Some(FieldError::Text(_))));
    }
    assert!(matches!(
        fault(&[("a", "1"), ("A", "2")]),
        Some(FieldError::Repeated(_))
    ));
}

#[test]
fn a_design_with_a_bad_name_fails_on_the_desktop_and_on_the_tag() {
    const BAD: [Design; 2] = [Design::new("red wine", wine), WINE.with_fields(&["a,b"])];
    for designs in [&BAD[..1], &BAD[1..]] {
        assert_eq!(
            report(&designs[0], &coffee(1)),
            Err(FieldError::DesignName.into())
        );
        let abilities = Abilities::LATIN.with_designs(designs);
        let refusal = Receiver::new(
            Profile::new("42", "2in66b", SIZE),
            &abilities,
            &mut [0; 1024],
        )
        .err();
        assert_eq!(refusal, Some(Refusal::Malformed));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_fields_arrive_as_they_were_given(
        fields in prop::collection::btree_map("[a-zé_-]{1,16}", "[^\0]{0,100}", 0..=16),
    ) {
        let pairs = Vec::from_iter(fields.iter().map(|(name, text)| (name.as_str(), text.as_str())));
        let product = coffee(499).with_fields(&pairs);
        let label = label_for("wine", &PriceTag::new(&product)).unwrap();
        let received = Content::read(&label, &WITH_WINE).unwrap().product().unwrap();
        prop_assert_eq!(Vec::from_iter(received.fields()), pairs);
    }

    #[test]
    fn any_packed_text_is_drawn_or_refused(packed in "(stock|features|[a=\0é\n ]){0,40}") {
        let product = coffee(499).with_packed_fields(&packed);
        prop_assert_eq!(report(&WINE, &product).is_ok(), product.check_fields().is_ok());
    }
}

#[test]
fn an_amount_without_the_received_locale_is_refused() {
    const CARELESS: [Design; 3] = [
        Design::new("price", |canvas, tag| {
            Price::new(tag.product().price).draw(canvas)
        }),
        Design::new("other", |canvas, tag| {
            let price = Price::new(tag.product().price).with_locale(Locale::DE_DE);
            price.draw(canvas)
        }),
        Design::new("text", |canvas, tag| {
            let amount = tag.product().price.format(Locale::DE_DE);
            Text::new(amount.as_str())
                .with_field(Field::Price)
                .draw(canvas)
        }),
    ];
    const ABILITIES: Abilities = Abilities::ALL.with_designs(&CARELESS);
    let product = coffee(499);
    for design in CARELESS {
        let mut shelf = Shelf::with(&ABILITIES);
        let label = label_for(design.name(), &PriceTag::new(&product)).unwrap();
        shelf.hear(&show(1, &label));
        let (_, _, cause) = last_reply(&mut shelf);
        assert_eq!(
            (cause, shelf.updates),
            (Some(Error::NeedsLocale(Field::Price)), 0)
        );
    }
}

#[test]
fn a_price_that_would_mislead_is_refused() {
    const PRICE_ALONE: Design = Design::new("alone", |canvas, tag| {
        tag.parts(canvas.size(), None)?.price().draw(canvas)
    });
    const ABILITIES: Abilities = Abilities::ALL.with_designs(&[WINE, PRICE_ALONE]);
    let euros = |cents| Money::new(cents, Currency::EUR);
    let plain = Product::new("Tea", euros(200));
    let mut weighed = plain;
    weighed.sold_by = Some("1 kg".parse().unwrap());
    let cases = [
        ("wine", weighed, Field::SoldBy),
        ("wine", plain.with_deposit(euros(25)), Field::Deposit),
        (
            "alone",
            plain.with_multibuy(3, euros(450)),
            Field::RegularPrice,
        ),
    ];
    for (design, product, field) in cases {
        let mut shelf = Shelf::with(&ABILITIES);
        shelf.hear(&show(
            1,
            &label_for(design, &PriceTag::new(&product)).unwrap(),
        ));
        let refused = Verdict::Refused(Refusal::Undrawable);
        assert_eq!(
            last_reply(&mut shelf),
            (refused, vec![], Some(Error::Omitted(field)))
        );
    }
}

#[test]
fn what_a_layout_leaves_out_is_noted_and_what_it_shows_is_not() {
    const WHOLE: Design = Design::new("whole", |canvas, tag| tag.draw(canvas));
    let euros = |cents| Money::new(cents, Currency::EUR);
    let tea = Product::new("Tea", euros(200));
    let (mut reduced, mut sized, mut dated) = (tea, tea, tea);
    reduced.regular_price = Some(euros(300));
    sized.size = "250 g".parse().ok();
    dated.valid_until = "31.12.";
    let cases = [
        (Field::RegularPrice, reduced),
        (Field::Multibuy, tea.with_multibuy(3, euros(450))),
        (Field::UnitPrice, sized),
        (Field::ValidUntil, dated),
        (Field::Barcode, tea.with_code(Code::gtin("4006381333931"))),
    ];
    for (field, product) in cases {
        assert_eq!(
            report(&WINE, &product).unwrap().notes(),
            [Note::NotShown(field)]
        );
        assert_eq!(report(&WHOLE, &product).unwrap().notes(), []);
    }
}
