//! The supported panels. Only those that a program names are linked.
//!
//! Five are described by their datasheets. For the other four, the currents and the temperature
//! range are borrowed from the nearest of those five.

use crate::color::{BlackWhite, QuadColor, TriColor};
use crate::panel::{AnyPanel, Command, Controller, Panel};

const fn gates(data: &'static [u8]) -> Command {
    (0x01, data)
}
const WHITE_BORDER: Command = (0x3C, &[0x05]);
const SOURCES_FROM_S8: Command = (0x21, &[0x00, 0x80]);
const INTERNAL_SENSOR: Command = (0x18, &[0x80]);
const SSD1681_INIT: &[Command] = &[gates(&[0xC7, 0x00, 0x00]), WHITE_BORDER, INTERNAL_SENSOR];

/// Waveshare 1.54" V2: black/white, 200 x 200.
///
/// Newer glass has a fast refresh, but older glass does not update with it. To use it, define
/// `&EPD_1IN54_V2.with_fast_refresh(100, 1_910)`.
pub const EPD_1IN54_V2: &Panel<BlackWhite> = &Panel::new("1in54-v2", Controller::Ssd1681, 200, 200)
    .with_aliases(&["GDEH0154D67", "GDEY0154D67"])
    .with_pitch_um(135)
    .with_init(SSD1681_INIT)
    .with_full_ms(2_510)
    .with_partial_ms(460)
    // The datasheet gives at most 8 mAs for an update, and 2 µA asleep.
    .with_currents_ua(3_190, 20, 2)
    .with_rated_celsius(0, 50);

/// Winstar 2.7" with front light, and Waveshare 2.7" V2: black/white, 176 x 264.
pub const EPD_2IN7_V2: &Panel<BlackWhite> = &Panel::new("2in7-v2", Controller::Ssd1680a, 176, 264)
    .with_aliases(&["WAA0270A2AAA7NXXX000", "GDEY027T91"])
    .with_pitch_um(217)
    .with_init(&[WHITE_BORDER, INTERNAL_SENSOR])
    .with_full_ms(3_000)
    .with_fast_refresh(100, 1_500)
    .with_partial_ms(420)
    .with_currents_ua(3_000, 20, 1)
    .with_rated_celsius(0, 50)
    .with_front_light();

/// Waveshare 2.13" V4: black/white, 122 x 250.
pub const EPD_2IN13_V4: &Panel<BlackWhite> = &Panel::new("2in13-v4", Controller::Ssd1680, 122, 250)
    .with_aliases(&["GDEY0213B74"])
    .with_pitch_um(194)
    .with_first_source(8)
    .with_init(&[
        gates(&[0xF9, 0x00, 0x00]),
        WHITE_BORDER,
        SOURCES_FROM_S8,
        INTERNAL_SENSOR,
    ])
    .with_full_ms(3_500)
    .with_fast_refresh(100, 1_620)
    .with_partial_ms(460)
    .with_currents_ua(3_000, 20, 1)
    .with_rated_celsius(0, 50);

/// Waveshare 2.7" (B) V2: black, white and red, 176 x 264.
///
/// The vendor's code leaves every setting at its default, and no other sequence is proven.
pub const EPD_2IN7B_V2: &Panel<TriColor> = &Panel::new("2in7b-v2", Controller::Ssd1680, 176, 264)
    .with_aliases(&["2.7inch e-Paper (B)"])
    .with_pitch_um(217)
    .with_full_in_mode_2()
    .with_ram_lost_asleep()
    .with_full_ms(17_000)
    .with_currents_ua(4_200, 20, 1);

/// DKE 2.66" and Waveshare 2.66" (B): black, white and red, 152 x 296.
///
/// Only glass with `S800` in its part number has this controller.
pub const EPD_2IN66B: &Panel<TriColor> = &Panel::new("2in66b", Controller::Ssd1680, 152, 296)
    .with_aliases(&["DEPG0266RWS800F34", "DEPG0266RWS800F34HP", "GDEY0266Z90"])
    .with_pitch_um(202)
    .with_first_source(8)
    .with_init(&[
        gates(&[0x27, 0x01, 0x00]),
        WHITE_BORDER,
        SOURCES_FROM_S8,
        INTERNAL_SENSOR,
    ])
    .with_full_ms(20_000)
    .with_fast_refresh(90, 16_200)
    .with_ram_lost_asleep()
    .with_currents_ua(3_500, 20, 1);

/// Waveshare 1.54" (B) V2: black, white and red, 200 x 200.
pub const EPD_1IN54B_V2: &Panel<TriColor> = &Panel::new("1in54b-v2", Controller::Ssd1681, 200, 200)
    .with_aliases(&["GDEH0154Z90"])
    .with_pitch_um(138)
    .with_init(SSD1681_INIT)
    .with_full_ms(13_600)
    .with_power_ms(90, 230)
    .with_currents_ua(3_500, 20, 1);

/// Waveshare 3" (G): black, white, red and yellow, 168 x 400.
pub const EPD_3IN0G: &Panel<QuadColor> = &Panel::new("3in0g", Controller::Jd7966x, 168, 400)
    .with_aliases(&["3inch e-Paper (G)"])
    .with_pitch_um(176)
    .with_init(&[
        (0x66, &[0x49, 0x55, 0x13, 0x5D, 0x05, 0x10]), // undocumented
        (0xB0, &[0x00]),                               // booster option
        (0x01, &[0x0F, 0x00]),                         // power setting
        (0x00, &[0x4F, 0x6B]),                         // panel setting
        (0x06, &[0xD7, 0xDE, 0x12]),                   // booster soft start
        (0x61, &[0x00, 0xA8, 0x01, 0x90]),             // resolution
        (0x50, &[0x37]),                               // white border
        (0x60, &[0x0C, 0x05]),                         // gate and source timing
        (0xE3, &[0xFF]),                               // power saving
        (0x84, &[0x00]),                               // VCOM timing
    ])
    .with_full_ms(14_000)
    .with_full_at_0c_ms(40_000)
    .with_power_ms(574, 41)
    .with_currents_ua(4_300, 30, 1);

/// Waveshare 1.54" (G): black, white, red and yellow, 200 x 200.
///
/// No pitch is published; this is the smaller of the other two 1.54" panels'.
pub const EPD_1IN54G: &Panel<QuadColor> = &Panel::new("1in54g", Controller::Jd7966x, 200, 200)
    .with_aliases(&["GDEM0154F51H"])
    .with_pitch_um(135)
    .with_init(&[
        (0x4D, &[0x78]),                                     // undocumented
        (0x00, &[0x0F, 0x29]),                               // panel setting
        (0x06, &[0x0D, 0x12, 0x30, 0x20, 0x19, 0x2A, 0x22]), // booster soft start
        (0x50, &[0x37]),                                     // white border
        (0x61, &[0x00, 0xC8, 0x00, 0xC8]),                   // resolution
        (0xE9, &[0x01]),                                     // undocumented
        (0x30, &[0x08]),                                     // frame rate
    ])
    .with_full_ms(20_000)
    .with_fast_refresh(93, 15_000)
    .with_power_ms(157, 81)
    .with_currents_ua(4_300, 30, 1);

/// Waveshare 2.66" (G): black, white, red and yellow, 184 x 360.
///
/// No pitch is published; this one follows from the diagonal. The newer GDEY0266F52H glass needs
/// another init.
pub const EPD_2IN66G: &Panel<QuadColor> = &Panel::new("2in66g", Controller::Jd7966x, 184, 360)
    .with_aliases(&["GDEY0266F51H"])
    .with_pitch_um(167)
    .with_init(&[
        (0x4D, &[0x78]),                                     // undocumented
        (0x00, &[0x0F, 0x29]),                               // panel setting
        (0x01, &[0x07, 0x00]),                               // power setting
        (0x03, &[0x10, 0x54, 0x44]),                         // power-off timing
        (0x06, &[0x05, 0x00, 0x3F, 0x0A, 0x25, 0x12, 0x1A]), // booster soft start
        (0x50, &[0x37]),                                     // white border
        (0x60, &[0x02, 0x02]),                               // gate and source timing
        (0x61, &[0x00, 0xB8, 0x01, 0x68]),                   // resolution
        (0xE7, &[0x1C]),                                     // undocumented
        (0xE3, &[0x22]),                                     // power saving
        (0xB4, &[0xD0]),                                     // undocumented
        (0xB5, &[0x03]),                                     // undocumented
        (0xE9, &[0x01]),                                     // undocumented
        (0x30, &[0x08]),                                     // frame rate
    ])
    .with_full_ms(26_000)
    .with_power_ms(159, 81)
    .with_currents_ua(4_300, 30, 1);

/// Every panel in this module.
pub const ALL: &[AnyPanel] = &[
    AnyPanel::BlackWhite(EPD_1IN54_V2),
    AnyPanel::BlackWhite(EPD_2IN7_V2),
    AnyPanel::TriColor(EPD_2IN7B_V2),
    AnyPanel::TriColor(EPD_2IN66B),
    AnyPanel::QuadColor(EPD_3IN0G),
    AnyPanel::TriColor(EPD_1IN54B_V2),
    AnyPanel::QuadColor(EPD_1IN54G),
    AnyPanel::BlackWhite(EPD_2IN13_V4),
    AnyPanel::QuadColor(EPD_2IN66G),
];

/// Looks a panel up by id or part number, ignoring case.
pub fn find(name: &str) -> Option<AnyPanel> {
    ALL.iter().copied().find(|panel| {
        let spec = panel.spec();
        spec.aliases
            .iter()
            .chain([&spec.id])
            .any(|known| known.eq_ignore_ascii_case(name))
    })
}
