//! Panels with an SSD168x.
//!
//! These chips switch the high voltage within a refresh, so its duration includes that. The published
//! times of partial refreshes were mostly taken without the power-off, which is added here.

use embedded_graphics::pixelcolor::Gray2;

use super::waveforms;
use crate::color::{BlackWhite, TriColor};
use crate::panel::Figure::{
    ColdTime, Currents, FastTime, FullTime, Pitch, PowerTimes, QuickTime, Temperatures,
};
use crate::panel::{Command, Controller, Figure, Panel};

const fn gates(data: &'static [u8]) -> Command {
    (0x01, data)
}
const WHITE_BORDER: Command = (0x3C, &[0x05]);
const SOURCES_FROM_S8: Command = (0x21, &[0x00, 0x80]);
const INTERNAL_SENSOR: Command = (0x18, &[0x80]);
const SSD1681_INIT: &[Command] = &[gates(&[0xC7, 0x00, 0x00]), WHITE_BORDER, INTERNAL_SENSOR];
const INIT_250_ROWS: &[Command] = &[
    gates(&[0xF9, 0x00, 0x00]),
    WHITE_BORDER,
    SOURCES_FROM_S8,
    INTERNAL_SENSOR,
];
const INIT_296_ROWS: &[Command] = &[
    gates(&[0x27, 0x01, 0x00]),
    WHITE_BORDER,
    SOURCES_FROM_S8,
    INTERNAL_SENSOR,
];

// What belongs with a waveform table.
const WAVEFORM: u8 = 0x32;
const END_OPTION: u8 = 0x3F;
const GATES_AT_20_V: Command = (0x03, &[0x17]);
const SOURCE_VOLTAGES: u8 = 0x04;
const VCOM_VOLTAGE: u8 = 0x2C;

/// Waveshare 1.54" V2: black/white, 200 x 200.
///
/// Newer glass has a fast refresh, but older glass does not update with it. To use it, define
/// `&EPD_1IN54_V2.with_fast_refresh(100, 1_910)`.
pub const EPD_1IN54_V2: &Panel<BlackWhite> = &Panel::new("1in54-v2", Controller::Ssd1681, 200, 200)
    .with_aliases(&["GDEH0154D67", "GDEY0154D67"])
    .with_pitch_um(135)
    .with_init(SSD1681_INIT)
    .with_full_ms(2_510)
    .with_partial_ms(460 + 140)
    // The datasheet gives at most 8 mAs for an update, and 2 µA asleep.
    .with_currents_ua(3_190, 20, 2)
    .with_rated_celsius(0, 50)
    .with_assumed(&[ColdTime]);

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
    .with_front_light()
    .with_assumed(&[ColdTime]);

/// Waveshare 2.13" V4: black/white, 122 x 250.
pub const EPD_2IN13_V4: &Panel<BlackWhite> = &Panel::new("2in13-v4", Controller::Ssd1680, 122, 250)
    .with_aliases(&["GDEY0213B74"])
    .with_pitch_um(194)
    .with_first_source(8)
    .with_init(INIT_250_ROWS)
    .with_full_ms(3_500)
    .with_fast_refresh(100, 1_620)
    .with_partial_ms(460 + 140)
    .with_currents_ua(3_000, 20, 1)
    .with_rated_celsius(0, 50)
    .with_assumed(&[ColdTime, Currents, Temperatures]);

/// Waveshare 2.7" (B) V2: black, white and red, 176 x 264.
///
/// The vendor's code leaves every setting at its default, and no other sequence is proven.
pub const EPD_2IN7B_V2: &Panel<TriColor> = &Panel::new("2in7b-v2", Controller::Ssd1680, 176, 264)
    .with_aliases(&["2.7inch e-Paper (B)"])
    .with_pitch_um(217)
    .with_full_in_mode_2()
    .with_windows_on_request()
    .with_full_ms(17_000)
    .with_currents_ua(4_200, 20, 1)
    .with_assumed(&[ColdTime, PowerTimes]);

/// DKE 2.66" and Waveshare 2.66" (B): black, white and red, 152 x 296.
///
/// Only glass with `S800` in its part number has this controller.
pub const EPD_2IN66B: &Panel<TriColor> = &Panel::new("2in66b", Controller::Ssd1680, 152, 296)
    .with_aliases(&["DEPG0266RWS800F34", "DEPG0266RWS800F34HP", "GDEY0266Z90"])
    .with_pitch_um(202)
    .with_first_source(8)
    .with_init(INIT_296_ROWS)
    .with_full_ms(20_000)
    .with_fast_refresh(90, 16_200)
    .with_windows_on_request()
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[ColdTime]);

/// Waveshare 1.54" (B) V2: black, white and red, 200 x 200.
pub const EPD_1IN54B_V2: &Panel<TriColor> = &Panel::new("1in54b-v2", Controller::Ssd1681, 200, 200)
    .with_aliases(&["GDEH0154Z90"])
    .with_pitch_um(138)
    .with_init(SSD1681_INIT)
    .with_full_ms(13_600)
    .with_power_ms(90, 230)
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[ColdTime, Currents, Temperatures]);

/// Waveshare 2.13" V3: black/white, 122 x 250.
pub const EPD_2IN13_V3: &Panel<BlackWhite> = &Panel::new("2in13-v3", Controller::Ssd1680, 122, 250)
    .with_pitch_um(194)
    .with_first_source(8)
    .with_init(INIT_250_ROWS)
    .with_partial_init(&[
        (WAVEFORM, waveforms::PARTIAL_2IN13_V3),
        (END_OPTION, &[0x22]),
        GATES_AT_20_V,
        (SOURCE_VOLTAGES, &[0x41, 0x00, 0x32]),
        (VCOM_VOLTAGE, &[0x36]),
    ])
    .with_full_ms(4_000)
    // The table's 440 ms, and the switching of the high voltage.
    .with_partial_ms(680)
    .with_currents_ua(3_000, 20, 1)
    .with_rated_celsius(0, 50)
    .with_assumed(&[
        Figure::Controller,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 2.66": black/white, 152 x 296.
pub const EPD_2IN66: &Panel<BlackWhite> = &Panel::new("2in66", Controller::Ssd1680, 152, 296)
    .with_pitch_um(202)
    .with_first_source(8)
    .with_init(INIT_296_ROWS)
    .with_partial_init(&[(WAVEFORM, waveforms::PARTIAL_30_FRAMES)])
    .with_full_ms(3_900)
    .with_partial_ms(740 + 140)
    .with_currents_ua(3_000, 20, 1)
    .with_rated_celsius(0, 50)
    .with_assumed(&[
        Figure::Controller,
        Pitch,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 2.9" V2: black/white, 128 x 296.
pub const EPD_2IN9_V2: &Panel<BlackWhite> = &Panel::new("2in9-v2", Controller::Ssd1680, 128, 296)
    .with_pitch_um(226)
    .with_first_source(8)
    .with_init(INIT_296_ROWS)
    .with_partial_init(&[
        (WAVEFORM, waveforms::PARTIAL_30_FRAMES),
        (END_OPTION, &[0x22]),
        GATES_AT_20_V,
        (SOURCE_VOLTAGES, &[0x41, 0xB0, 0x32]),
        (VCOM_VOLTAGE, &[0x36]),
    ])
    .with_full_ms(4_010)
    .with_partial_ms(740 + 140)
    .with_power_ms(96, 140)
    .with_currents_ua(3_000, 20, 1)
    .with_rated_celsius(0, 50)
    .with_assumed(&[ColdTime, Currents, Temperatures]);

/// Waveshare 4.2" V2: black/white, 400 x 300.
pub const EPD_4IN2_V2: &Panel<BlackWhite> = &Panel::new("4in2-v2", Controller::Ssd1683, 400, 300)
    .with_aliases(&["GDEY042T81"])
    .with_pitch_um(212)
    // In a full refresh this chip takes RAM 26 for red, so that RAM is masked.
    .with_init(&[(0x21, &[0x40, 0x00]), WHITE_BORDER, INTERNAL_SENSOR])
    .with_partial_init(&[(0x21, &[0x00, 0x00])])
    .with_full_ms(4_000)
    .with_fast_refresh(110, 1_140)
    .with_partial_ms(360 + 270)
    .with_power_ms(96, 268)
    .with_currents_ua(3_000, 20, 3)
    .with_rated_celsius(0, 50)
    .with_assumed(&[Figure::Controller, ColdTime, Currents, Temperatures]);

/// Waveshare 2.13" (B) V4: black, white and red, 122 x 250.
pub const EPD_2IN13B_V4: &Panel<TriColor> = &Panel::new("2in13b-v4", Controller::Ssd1680, 122, 250)
    .with_pitch_um(194)
    .with_first_source(8)
    .with_init(INIT_250_ROWS)
    .with_windows_on_request()
    .with_full_ms(14_600)
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[
        Figure::Controller,
        Pitch,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 2.9" (B) V4: black, white and red, 128 x 296.
pub const EPD_2IN9B_V4: &Panel<TriColor> = &Panel::new("2in9b-v4", Controller::Ssd1680, 128, 296)
    .with_pitch_um(227)
    .with_first_source(8)
    .with_init(INIT_296_ROWS)
    .with_windows_on_request()
    // Waveshare's figure does not name the version. Similar glass takes 26 s in the warm.
    .with_full_ms(15_000)
    .with_full_at_0c_ms(75_000)
    .with_fast_refresh(90, 11_000)
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[
        Figure::Controller,
        Pitch,
        FullTime,
        FastTime,
        QuickTime,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 4.2" (B) V2: black, white and red, 400 x 300.
///
/// Two chips are sold under this name. This is the newer. With the older, BUSY is high at rest
/// and every update fails with a time-out after the reset: try [`EPD_4IN2BC`](super::EPD_4IN2BC).
pub const EPD_4IN2B_V2: &Panel<TriColor> = &Panel::new("4in2b-v2", Controller::Ssd1683, 400, 300)
    .with_aliases(&["GDEY042Z98"])
    .with_pitch_um(212)
    .with_init(&[WHITE_BORDER, INTERNAL_SENSOR])
    .with_windows_on_request()
    .with_full_ms(15_000)
    // Up to 23 s has been measured in the warm.
    .with_full_at_0c_ms(65_000)
    .with_fast_refresh(90, 10_800)
    .with_currents_ua(3_500, 20, 3)
    .with_assumed(&[ColdTime, PowerTimes, Currents, Temperatures]);

/// Good Display's 2.13": black, white and red, 122 x 250.
///
/// It takes the bytes of Waveshare's 2.13" (B) V4, but its glass also has quick updates.
pub const EPD_2IN13B_GD: &Panel<TriColor> = &Panel::new("2in13b-gd", Controller::Ssd1680, 122, 250)
    .with_aliases(&["GDEY0213Z98"])
    .with_pitch_um(194)
    .with_first_source(8)
    .with_init(INIT_250_ROWS)
    .with_windows_on_request()
    .with_full_ms(14_600)
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[
        Pitch,
        FullTime,
        QuickTime,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Good Display's 2.66": black, white and red, 152 x 296.
///
/// It takes the bytes of the DKE 2.66", but its glass also has quick updates. Its part number, GDEY0266Z90, finds
/// [`EPD_2IN66B`], because another driver uses it for DKE's glass.
pub const EPD_2IN66B_GD: &Panel<TriColor> = &Panel::new("2in66b-gd", Controller::Ssd1680, 152, 296)
    .with_pitch_um(202)
    .with_first_source(8)
    .with_init(INIT_296_ROWS)
    .with_windows_on_request()
    .with_full_ms(20_000)
    .with_fast_refresh(90, 16_200)
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[
        Pitch,
        FullTime,
        FastTime,
        QuickTime,
        ColdTime,
        Currents,
        Temperatures,
    ]);

/// Waveshare's 2.7" V2 in four greys.
///
/// **This is unproven on the Winstar part**, whose chip takes a longer table than this.
pub const EPD_2IN7_V2_GREY: &Panel<Gray2> = &Panel::new("2in7-v2", Controller::Ssd1680, 176, 264)
    .with_pitch_um(217)
    .in_grey(&[
        (0x74, &[0x54]), // analogue block
        (0x7E, &[0x3B]), // digital block
        gates(&[0x07, 0x01, 0x00]),
        (0x3C, &[0x00]), // white border
        (VCOM_VOLTAGE, &[0x1C]),
        (END_OPTION, &[0x22]),
        GATES_AT_20_V,
        (SOURCE_VOLTAGES, &[0x41, 0x00, 0x32]),
        (WAVEFORM, waveforms::GREY_2IN7_V2),
    ])
    .with_inverted_greys()
    .with_full_ms(5_440)
    .with_currents_ua(3_000, 20, 1)
    .with_rated_celsius(0, 50)
    .with_assumed(&[Figure::Controller, ColdTime, Currents, Temperatures]);

/// The 2.9" V2 in four greys.
pub const EPD_2IN9_V2_GREY: &Panel<Gray2> = &EPD_2IN9_V2
    .in_grey(&[
        gates(&[0x27, 0x01, 0x00]),
        (0x3C, &[0x04]), // white border
        SOURCES_FROM_S8,
        (WAVEFORM, waveforms::GREY_2IN9_V2),
        (END_OPTION, &[0x22]),
        GATES_AT_20_V,
        (SOURCE_VOLTAGES, &[0x41, 0xAE, 0x32]),
        (VCOM_VOLTAGE, &[0x28]),
    ])
    .with_inverted_greys()
    .with_full_ms(2_520);

/// The 4.2" V2 in four greys.
pub const EPD_4IN2_V2_GREY: &Panel<Gray2> = &EPD_4IN2_V2
    .in_grey(&[
        (0x21, &[0x00, 0x00]),             // both RAMs count
        (0x3C, &[0x03]),                   // white border
        (0x0C, &[0x8B, 0x9C, 0xA4, 0x0F]), // booster soft start
        (WAVEFORM, waveforms::GREY_4IN2_V2),
        (END_OPTION, &[0x07]),
        GATES_AT_20_V,
        (SOURCE_VOLTAGES, &[0x41, 0xA8, 0x32]),
        (VCOM_VOLTAGE, &[0x30]),
    ])
    .with_full_ms(5_560);
