//! Panels with a UC81xx or an IL91874.

use embedded_graphics::pixelcolor::Gray2;

use super::waveforms;
use crate::color::{BlackWhite, BlackWhiteYellow, TriColor};
use crate::panel::Figure::{ColdTime, Currents, FullTime, Pitch, PowerTimes, Temperatures};
use crate::panel::{Command, Controller, Figure, Panel};

const PANEL_SETTING: u8 = 0x00;
const VOLTAGES: u8 = 0x01;
const SOFT_START: u8 = 0x06;
const FRAME_RATE: u8 = 0x30;
const VCOM_VOLTAGE: u8 = 0x82;
const POWER_SAVING: u8 = 0xE3;
/// The IL91874's, and undocumented.
const POWER_TUNING: u8 = 0xF8;

// The waveform tables, by their use with two inks.
pub(super) const VCOM_TABLE: u8 = 0x20;
pub(super) const WHITE_TO_WHITE: u8 = 0x21;
pub(super) const BLACK_TO_WHITE: u8 = 0x22;
pub(super) const WHITE_TO_BLACK: u8 = 0x23;
pub(super) const BLACK_TO_BLACK: u8 = 0x24;

const USUAL_SOFT_START: Command = (SOFT_START, &[0x17, 0x17, 0x17]);
const UC8151_INIT: &[Command] = &[USUAL_SOFT_START, (PANEL_SETTING, &[0x8F])];
const UC8151D_INIT: &[Command] = &[(PANEL_SETTING, &[0x0F, 0x89])];
const UC8179_SOFT_START: Command = (SOFT_START, &[0x17, 0x17, 0x28, 0x17]);
const UC8179_VOLTAGES: Command = (VOLTAGES, &[0x07, 0x07, 0x3F, 0x3F]);
const SINGLE_SPI: Command = (0x15, &[0x00]);
const GATE_SOURCE_GAP: Command = (0x60, &[0x22]);
const IL91874_SOFT_START: Command = (SOFT_START, &[0x07, 0x07, 0x17]);
/// With one byte, this command refreshes nothing.
const NO_WINDOW: Command = (0x16, &[0x00]);
pub(super) const TWO_INKS_FROM_TABLES: Command = (PANEL_SETTING, &[0xBF]);

// The slowest that has been measured in the family.
const POWER_ON_MS: u32 = 140;
const POWER_OFF_MS: u32 = 40;
/// No time is published for yellow glass. This is a little above that of its slowest relative.
const YELLOW_MS: u32 = 30_000;

/// Waveshare 1.54" (C): black, white and yellow, 152 x 152.
pub const EPD_1IN54C: &Panel<BlackWhiteYellow> =
    &Panel::new("1in54c", Controller::Uc8151, 152, 152)
        .with_pitch_um(182)
        .with_init(&[USUAL_SOFT_START, (PANEL_SETTING, &[0x0F, 0x0D])])
        .with_full_ms(YELLOW_MS)
        .with_power_ms(POWER_ON_MS, POWER_OFF_MS)
        .with_currents_ua(3_500, 20, 1)
        .with_assumed(&[
            Figure::Controller,
            Pitch,
            FullTime,
            ColdTime,
            PowerTimes,
            Currents,
            Temperatures,
        ]);

/// Waveshare 2.13" (B): black, white and red, 104 x 212.
///
/// Its yellow twin, the 2.13" (C), takes the same bytes: there `Red` comes out yellow.
pub const EPD_2IN13BC: &Panel<TriColor> = &Panel::new("2in13bc", Controller::Uc8151, 104, 212)
    .with_pitch_um(229)
    .with_init(UC8151_INIT)
    .with_windows_on_request()
    .with_full_ms(14_900)
    .with_power_ms(POWER_ON_MS, POWER_OFF_MS)
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[
        Figure::Controller,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 2.13" (B) V3: black, white and red, 104 x 212.
pub const EPD_2IN13B_V3: &Panel<TriColor> = &Panel::new("2in13b-v3", Controller::Uc8151, 104, 212)
    .with_pitch_um(229)
    .with_init(UC8151D_INIT)
    .with_full_ms(16_800)
    .with_power_ms(POWER_ON_MS, POWER_OFF_MS)
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[
        Figure::Controller,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 2.9" (B): black, white and red, 128 x 296.
pub const EPD_2IN9BC: &Panel<TriColor> = &Panel::new("2in9bc", Controller::Uc8151, 128, 296)
    .with_pitch_um(227)
    .with_init(UC8151_INIT)
    .with_windows_on_request()
    .with_full_ms(14_800)
    .with_power_ms(POWER_ON_MS, POWER_OFF_MS)
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[
        Figure::Controller,
        Pitch,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 2.9" (C): black, white and yellow, 128 x 296.
pub const EPD_2IN9C: &Panel<BlackWhiteYellow> = &Panel::new("2in9c", Controller::Uc8151, 128, 296)
    .with_pitch_um(227)
    .with_init(UC8151_INIT)
    .with_full_ms(YELLOW_MS)
    .with_power_ms(POWER_ON_MS, POWER_OFF_MS)
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[
        Figure::Controller,
        Pitch,
        FullTime,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 2.9" (B) V3: black, white and red, 128 x 296.
pub const EPD_2IN9B_V3: &Panel<TriColor> = &Panel::new("2in9b-v3", Controller::Uc8151, 128, 296)
    .with_pitch_um(227)
    .with_init(UC8151D_INIT)
    .with_full_ms(17_800)
    .with_power_ms(POWER_ON_MS, POWER_OFF_MS)
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[
        Figure::Controller,
        Pitch,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 2.9" (D), which is flexible: black/white, 128 x 296.
///
/// A partial refresh needs the [old picture](crate::Epd::update_with_copy).
///
/// It is woken with one reset pulse, where Waveshare's code sends three. GxEPD2 sends one to this
/// glass, and so does Waveshare to its other panels with the same chip.
pub const EPD_2IN9D: &Panel<BlackWhite> = &Panel::new("2in9d", Controller::Uc8151, 128, 296)
    .with_pitch_um(226)
    .with_partial_init(&[
        (VOLTAGES, &[0x03, 0x00, 0x2B, 0x2B, 0x03]),
        USUAL_SOFT_START,
        TWO_INKS_FROM_TABLES,
        (FRAME_RATE, &[0x3A]),
        (VCOM_VOLTAGE, &[0x12]),
        (VCOM_TABLE, waveforms::PARTIAL_2IN9D_VCOM),
        (WHITE_TO_WHITE, waveforms::PARTIAL_IDLE),
        (BLACK_TO_WHITE, waveforms::PARTIAL_TO_WHITE),
        (WHITE_TO_BLACK, waveforms::PARTIAL_TO_BLACK),
        (BLACK_TO_BLACK, waveforms::PARTIAL_IDLE),
    ])
    .with_full_ms(3_500)
    .with_partial_ms(380)
    .with_power_ms(POWER_ON_MS, POWER_OFF_MS)
    .with_currents_ua(3_000, 20, 1)
    .with_rated_celsius(0, 50)
    .with_assumed(&[
        Figure::Controller,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 4.2" (B): black, white and red, 400 x 300.
pub const EPD_4IN2BC: &Panel<TriColor> = &Panel::new("4in2bc", Controller::Uc8176, 400, 300)
    .with_pitch_um(212)
    .with_init(&[USUAL_SOFT_START])
    .with_full_ms(15_800)
    .with_power_ms(POWER_ON_MS, POWER_OFF_MS)
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[
        Figure::Controller,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 7.5" V2: black/white, 800 x 480.
///
/// A partial refresh needs the [old picture](crate::Epd::update_with_copy). Older glass has neither
/// a partial nor a fast waveform: there, use plain `update`.
pub const EPD_7IN5_V2: &Panel<BlackWhite> = &Panel::new("7in5-v2", Controller::Uc8179, 800, 480)
    .with_pitch_um(204)
    .with_aliases(&["GDEY075T7"])
    .with_init(&[
        UC8179_SOFT_START,
        UC8179_VOLTAGES,
        SINGLE_SPI,
        GATE_SOURCE_GAP,
        // Without this, dithered areas fade.
        (POWER_SAVING, &[0x22]),
    ])
    // The partial waveform is filed under 110 °C.
    .with_partial_init(&[(0xE0, &[0x02]), (0xE5, &[0x6E])])
    .with_full_ms(4_100)
    .with_fast_refresh(90, 1_200)
    .with_partial_ms(440)
    .with_power_ms(POWER_ON_MS, POWER_OFF_MS)
    .with_currents_ua(3_000, 20, 1)
    .with_rated_celsius(0, 50)
    .with_assumed(&[
        Figure::Controller,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 7.5" (B) V2: black, white and red, 800 x 480. Not all such glass has the fast refresh.
pub const EPD_7IN5B_V2: &Panel<TriColor> = &Panel::new("7in5b-v2", Controller::Uc8179, 800, 480)
    .with_pitch_um(204)
    .with_aliases(&["GDEY075Z08"])
    .with_init(&[
        UC8179_VOLTAGES,
        UC8179_SOFT_START,
        SINGLE_SPI,
        GATE_SOURCE_GAP,
    ])
    .with_windows_on_request()
    .with_full_ms(17_100)
    // Newer glass takes 26.3 s in the warm.
    .with_full_at_0c_ms(75_000)
    .with_fast_refresh(90, 16_800)
    .with_power_ms(POWER_ON_MS, POWER_OFF_MS)
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[
        Figure::Controller,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 2.7", the first version: black/white, 176 x 264.
///
/// A partial refresh needs the [old picture](crate::Epd::update_with_copy).
pub const EPD_2IN7: &Panel<BlackWhite> = &Panel::new("2in7", Controller::Il91874, 176, 264)
    .with_pitch_um(217)
    .with_init(&[
        (VOLTAGES, &[0x03, 0x00, 0x2B, 0x2B, 0x09]),
        IL91874_SOFT_START,
        (POWER_TUNING, &[0x60, 0xA5]),
        (POWER_TUNING, &[0x89, 0xA5]),
        (POWER_TUNING, &[0x90, 0x00]),
        (POWER_TUNING, &[0x93, 0x2A]),
        (POWER_TUNING, &[0xA0, 0xA5]),
        (POWER_TUNING, &[0xA1, 0x00]),
        (POWER_TUNING, &[0x73, 0x41]),
        NO_WINDOW,
        TWO_INKS_FROM_TABLES,
        (FRAME_RATE, &[0x3A]),
        (VCOM_VOLTAGE, &[0x12]),
        (VCOM_TABLE, waveforms::FULL_2IN7_VCOM),
        (WHITE_TO_WHITE, waveforms::FULL_2IN7_WHITE),
        (BLACK_TO_WHITE, waveforms::FULL_2IN7_WHITE),
        (WHITE_TO_BLACK, waveforms::FULL_2IN7_BLACK),
        (BLACK_TO_BLACK, waveforms::FULL_2IN7_BLACK),
    ])
    .with_partial_init(&[
        (VCOM_TABLE, waveforms::PARTIAL_2IN7_VCOM),
        (WHITE_TO_WHITE, waveforms::PARTIAL_IDLE),
        (BLACK_TO_WHITE, waveforms::PARTIAL_TO_WHITE),
        (WHITE_TO_BLACK, waveforms::PARTIAL_TO_BLACK),
        (BLACK_TO_BLACK, waveforms::PARTIAL_IDLE),
    ])
    .with_partial_ms(360)
    .with_full_ms(2_000)
    // The vendor gives 6 s in the warm.
    .with_full_at_0c_ms(17_000)
    .with_power_ms(POWER_ON_MS, POWER_OFF_MS)
    .with_currents_ua(3_000, 20, 1)
    .with_rated_celsius(0, 50)
    .with_assumed(&[
        Figure::Controller,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 2.7" (B), the first version: black, white and red, 176 x 264.
pub const EPD_2IN7B: &Panel<TriColor> = &Panel::new("2in7b", Controller::Il91874, 176, 264)
    .with_pitch_um(217)
    .with_init(&[
        (PANEL_SETTING, &[0xAF]), // three inks, from tables
        (FRAME_RATE, &[0x3A]),
        (VOLTAGES, &[0x03, 0x00, 0x2B, 0x2B, 0x09]),
        IL91874_SOFT_START,
        (POWER_TUNING, &[0x60, 0xA5]),
        (POWER_TUNING, &[0x89, 0xA5]),
        (POWER_TUNING, &[0x90, 0x00]),
        (POWER_TUNING, &[0x93, 0x2A]),
        (POWER_TUNING, &[0x73, 0x41]),
        (VCOM_VOLTAGE, &[0x12]),
        // With three inks, the last three tables are for red, white and black.
        (VCOM_TABLE, waveforms::FULL_2IN7B_VCOM),
        (WHITE_TO_WHITE, waveforms::FULL_2IN7B_WHITE),
        (BLACK_TO_WHITE, waveforms::FULL_2IN7B_RED),
        (WHITE_TO_BLACK, waveforms::FULL_2IN7B_WHITE),
        (BLACK_TO_BLACK, waveforms::FULL_2IN7B_BLACK),
        NO_WINDOW,
    ])
    .with_windows_on_request()
    .with_full_ms(15_500)
    .with_power_ms(POWER_ON_MS, POWER_OFF_MS)
    .with_currents_ua(3_500, 20, 1)
    .with_assumed(&[
        Figure::Controller,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// The first 2.7" in four greys.
pub const EPD_2IN7_GREY: &Panel<Gray2> = &EPD_2IN7
    .in_grey(&[
        (VOLTAGES, &[0x03, 0x00, 0x2B, 0x2B]),
        IL91874_SOFT_START,
        (POWER_TUNING, &[0x60, 0xA5]),
        (POWER_TUNING, &[0x89, 0xA5]),
        (POWER_TUNING, &[0x90, 0x00]),
        (POWER_TUNING, &[0x93, 0x2A]),
        (POWER_TUNING, &[0xA0, 0xA5]),
        (POWER_TUNING, &[0xA1, 0x00]),
        (POWER_TUNING, &[0x73, 0x41]),
        NO_WINDOW,
        TWO_INKS_FROM_TABLES,
        (FRAME_RATE, &[0x90]),
        (VCOM_VOLTAGE, &[0x12]),
        (VCOM_TABLE, waveforms::GREY_2IN7_VCOM),
        (WHITE_TO_WHITE, waveforms::GREY_2IN7_WHITE),
        (BLACK_TO_WHITE, waveforms::GREY_2IN7_DARK),
        (WHITE_TO_BLACK, waveforms::GREY_2IN7_LIGHT),
        (BLACK_TO_BLACK, waveforms::GREY_2IN7_BLACK),
        (0x25, waveforms::GREY_2IN7_WHITE), // undocumented
    ])
    .with_assumed(&[
        Figure::Controller,
        FullTime,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);
