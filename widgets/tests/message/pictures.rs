//! A packed picture keeps every pixel.

use embedded_graphics::pixelcolor::{Gray2, Rgb888};
use embedded_graphics::prelude::*;
use proptest::prelude::*;
use shelfink_widgets::message::{self, Abilities, Content, Profile, Refusal, Verdict};
use shelfink_widgets::{PriceTag, Role};

use crate::rig::{Pixels, SIZE, Shelf, coffee, seeded, show};

const INKS: [(Role, Rgb888); 4] = [
    (Role::Paper, Rgb888::WHITE),
    (Role::Ink, Rgb888::BLACK),
    (Role::Accent, Rgb888::RED),
    (Role::Highlight, Rgb888::YELLOW),
];

fn packed(size: Size, colors: &[Rgb888]) -> Vec<u8> {
    let role = |color: &Rgb888| INKS.iter().find(|(_, ink)| ink == color).unwrap().0;
    let roles: Vec<_> = colors.iter().map(role).collect();
    let mut buffer = vec![0; 16 + roles.len()];
    let label = message::write_picture(size, &roles, false, &mut buffer);
    label.unwrap().to_vec()
}

fn unpacked(label: &[u8], size: Size) -> Vec<Rgb888> {
    let content = Content::read(label, &Abilities::LATIN).unwrap();
    Pixels::of(&content, size).unwrap().1
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_picture_arrives_whole(
        width in 1..40_u32,
        height in 1..20_u32,
        runs in prop::collection::vec((0..4_usize, prop_oneof![1..3_usize, 1..90_usize]), 1..60),
    ) {
        let size = Size::new(width, height);
        let stripes = runs.iter().flat_map(|&(ink, length)| std::iter::repeat_n(INKS[ink].1, length));
        let colors: Vec<_> = stripes.cycle().take((width * height) as usize).collect();
        prop_assert_eq!(unpacked(&packed(size, &colors), size), colors);
    }
}

#[test]
fn a_label_packs_to_a_fifth_of_its_planes() {
    let label = Pixels::of(&PriceTag::new(&coffee(499)), SIZE).unwrap().1;
    let picture = packed(SIZE, &label);
    assert!(picture.len() < label.len() / 4 / 5, "{}", picture.len());
    assert!(unpacked(&picture, SIZE) == label);
}

#[test]
fn the_largest_picture_arrives() {
    let size = Size::new_equal(1024);
    let mut colors = vec![Rgb888::WHITE; 1024 * 1024];
    *colors.last_mut().unwrap() = Rgb888::RED;
    assert!(unpacked(&packed(size, &colors), size) == colors);
}

#[test]
fn a_picture_that_is_cut_or_overlong_or_of_another_size_is_refused() {
    let colors: Vec<_> = (0..48).map(|index| INKS[index * 7 % 11 % 4].1).collect();
    let picture = packed(Size::new(8, 6), &colors);
    let refusal = |label: &[u8]| Content::read(label, &Abilities::LATIN).err();
    for length in 0..picture.len() {
        assert_eq!(refusal(&picture[..length]), Some(Refusal::Malformed));
    }
    assert_eq!(
        refusal(&[&picture[..], &[0]].concat()),
        Some(Refusal::Malformed)
    );
    let verdict = Shelf::new().judge(&show(1, &picture));
    assert_eq!(verdict, Verdict::Refused(Refusal::WrongSize));
}

#[test]
fn greys_arrive_on_grey_glass_but_not_together_with_colours() {
    let roles = [Role::Ink, Role::DarkGrey, Role::LightGrey, Role::Paper];
    let size = Size::new(2, 2);
    let mut buffer = [0; 16];
    let label = message::write_picture(size, &roles, false, &mut buffer).unwrap();
    let content = Content::read(label, &Abilities::LATIN).unwrap();
    let profile = Profile::new("1", "grey", size).with_inks_of::<Gray2>();
    let pixels = Pixels::in_palette(&content, size, profile.palette()).unwrap();
    let levels = [0x00, 0x55, 0xAA, 0xFF];
    assert_eq!(
        pixels.1,
        levels.map(|level| Rgb888::new(level, level, level))
    );

    let mixed = [Role::Accent, Role::DarkGrey, Role::Ink, Role::Ink];
    let written = message::write_picture(size, &mixed, false, &mut buffer);
    assert_eq!(written, Err(Refusal::Unsupported));
}
