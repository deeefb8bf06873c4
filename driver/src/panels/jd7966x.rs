//! Four-colour panels. Those on which no source uses the window command are never sent it.

use crate::color::QuadColor;
use crate::panel::Figure::{
    ColdTime, Currents, FastTime, FullTime, Pitch, PowerTimes, Temperatures,
};
use crate::panel::{Controller, FastLoad, Figure, Oddities, Panel};

/// For glass with no published time: that of the slowest that has one.
const ASSUMED_FULL_MS: u32 = 26_000;
const UNDOES_68: &Oddities = &Oddities {
    after_pixels: &[(0x68, &[0x00])],
    ..Oddities::NONE
};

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
    .with_currents_ua(4_300, 30, 1)
    .with_assumed(&[Figure::Controller]);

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
    .with_currents_ua(4_300, 30, 1)
    .with_assumed(&[
        Figure::Controller,
        Pitch,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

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
    .with_currents_ua(4_300, 30, 1)
    .with_assumed(&[Figure::Controller, Pitch, ColdTime, Currents, Temperatures]);

/// Waveshare 2.13" (G): black, white, red and yellow, 122 x 250. Its [V2](EPD_2IN13G_V2) has another chip.
pub const EPD_2IN13G: &Panel<QuadColor> = &Panel::new("2in13g", Controller::Jd7966x, 122, 250)
    .with_aliases(&["GDEY0213F51"])
    .with_pitch_um(194)
    .with_row_bytes(32)
    .with_init(&[
        (0x4D, &[0x78]),                                     // undocumented
        (0x00, &[0x0F, 0x29]),                               // panel setting
        (0x01, &[0x07, 0x00]),                               // power setting
        (0x03, &[0x10, 0x54, 0x44]),                         // power-off timing
        (0x06, &[0x05, 0x00, 0x3F, 0x0A, 0x25, 0x12, 0x1A]), // booster soft start
        (0x50, &[0x37]),                                     // white border
        (0x60, &[0x02, 0x02]),                               // gate and source timing
        (0x61, &[0x00, 0x80, 0x00, 0xFA]),                   // resolution
        (0xE7, &[0x1C]),                                     // undocumented
        (0xE3, &[0x22]),                                     // power saving
        (0xB4, &[0xD0]),                                     // undocumented
        (0xB5, &[0x03]),                                     // undocumented
        (0xE9, &[0x01]),                                     // undocumented
        (0x30, &[0x08]),                                     // frame rate
    ])
    .with_full_ms(21_400)
    .with_power_ms(157, 81)
    .with_currents_ua(4_300, 30, 1)
    .with_assumed(&[Figure::Controller, Pitch, ColdTime, Currents, Temperatures]);

/// Waveshare 2.36" (G): black, white, red and yellow, 168 x 296.
pub const EPD_2IN36G: &Panel<QuadColor> = &Panel::new("2in36g", Controller::Jd7966x, 168, 296)
    .with_pitch_um(176)
    .with_init(&[
        (0x66, &[0x49, 0x55, 0x13, 0x5D]),       // undocumented
        (0x66, &[0x49, 0x55]),                   // undocumented
        (0xB0, &[0x03]),                         // booster option
        (0x00, &[0x4F, 0x69]),                   // panel setting
        (0x03, &[0x00]),                         // power-off timing
        (0xF0, &[0xF6, 0x0D, 0x00, 0x00, 0x00]), // undocumented
        (0x06, &[0xCF, 0xDE, 0x0F]),             // booster soft start
        (0x41, &[0x00]),                         // undocumented
        (0x50, &[0x30]),                         // white border
        (0x60, &[0x0C, 0x05]),                   // gate and source timing
        (0x61, &[0xA8, 0x01, 0x28]),             // resolution
        (0x84, &[0x01]),                         // VCOM timing
        (0x68, &[0x01]),                         // undocumented; undone after the pixels
    ])
    .with_oddities(UNDOES_68)
    .with_refresh_data_1()
    .without_windows()
    .with_full_ms(25_000)
    .with_power_ms(574, 41)
    .with_currents_ua(4_300, 30, 1)
    .with_assumed(&[
        Figure::Controller,
        Pitch,
        FullTime,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 4.37" (G): black, white, red and yellow, 512 x 368.
pub const EPD_4IN37G: &Panel<QuadColor> = &Panel::new("4in37g", Controller::Jd7966x, 512, 368)
    .with_wide_glass()
    .with_pitch_um(176)
    .with_init(&[
        (0xAA, &[0x49, 0x55, 0x20, 0x08, 0x09, 0x18]), // undocumented
        (0x01, &[0x3F]),                               // power setting
        (0x00, &[0x4F, 0x69]),                         // panel setting
        (0x05, &[0x40, 0x1F, 0x1F, 0x2C]),             // booster soft start
        (0x08, &[0x6F, 0x1F, 0x1F, 0x22]),             // booster soft start
        (0x06, &[0x6F, 0x1F, 0x17, 0x17]),             // booster soft start
        (0x03, &[0x00, 0x54, 0x00, 0x44]),             // power-off timing
        (0x60, &[0x02, 0x00]),                         // gate and source timing
        (0x30, &[0x08]),                               // frame rate
        (0x50, &[0x3F]),                               // white border
        (0x61, &[0x02, 0x00, 0x01, 0x70]),             // resolution
        (0xE3, &[0x2F]),                               // power saving
        (0x84, &[0x01]),                               // VCOM timing
    ])
    .with_full_ms(12_700)
    .with_power_ms(574, 41)
    .with_currents_ua(4_300, 30, 1)
    .with_assumed(&[
        Figure::Controller,
        Pitch,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 1.64" (G): black, white, red and yellow, 168 x 168.
pub const EPD_1IN64G: &Panel<QuadColor> = &Panel::new("1in64g", Controller::Jd7966x, 168, 168)
    .with_pitch_um(176)
    .with_init(&[
        (0x66, &[0x49, 0x55, 0x13, 0x5D]),       // undocumented
        (0x66, &[0x49, 0x55]),                   // undocumented
        (0xB0, &[0x03]),                         // booster option
        (0x00, &[0x4F, 0x6B]),                   // panel setting
        (0x03, &[0x00]),                         // power-off timing
        (0xF0, &[0xF6, 0x0D, 0x00, 0x00, 0x00]), // undocumented
        (0x06, &[0xCF, 0xDF, 0x0F]),             // booster soft start
        (0x41, &[0x00]),                         // undocumented
        (0x50, &[0x30]),                         // white border
        (0x60, &[0x0C, 0x05]),                   // gate and source timing
        (0x61, &[0xA8, 0x00, 0xA8]),             // resolution
        (0x84, &[0x01]),                         // VCOM timing
        (0x68, &[0x01]),                         // undocumented; undone after the pixels
    ])
    .with_oddities(UNDOES_68)
    .with_refresh_data_1()
    .without_windows()
    .with_full_ms(12_000)
    .with_power_ms(574, 41)
    .with_currents_ua(4_300, 30, 1)
    .with_assumed(&[
        Figure::Controller,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 2.13" (G) V2: black, white, red and yellow, 122 x 250.
pub const EPD_2IN13G_V2: &Panel<QuadColor> =
    &Panel::new("2in13g-v2", Controller::Jd7966x, 122, 250)
        .with_pitch_um(194)
        .with_init(&[
            (0x61, &[0x00, 0x7C, 0x00, 0xFA]), // resolution
            (0xE9, &[0x01]),                   // undocumented
        ])
        .with_oddities(&Oddities {
            fast_load: FastLoad::Within(1),
            ..Oddities::NONE
        })
        .without_windows()
        .with_full_ms(16_000)
        .with_fast_refresh(90, 11_000)
        .with_power_ms(157, 81)
        .with_currents_ua(4_300, 30, 1)
        .with_assumed(&[
            Figure::Controller,
            Pitch,
            ColdTime,
            PowerTimes,
            Currents,
            Temperatures,
        ]);

/// Waveshare 2.15" (G): black, white, red and yellow, 160 x 296.
pub const EPD_2IN15G: &Panel<QuadColor> = &Panel::new("2in15g", Controller::Jd7966x, 160, 296)
    .with_pitch_um(162)
    .with_init(&[
        (0x4D, &[0x78]),                                     // undocumented
        (0x00, &[0x0F, 0x29]),                               // panel setting
        (0x01, &[0x07, 0x00]),                               // power setting
        (0x03, &[0x10, 0x54, 0x44]),                         // power-off timing
        (0x06, &[0x0F, 0x0A, 0x2F, 0x25, 0x22, 0x2E, 0x21]), // booster soft start
        (0x30, &[0x02]),                                     // frame rate
        (0x41, &[0x00]),                                     // undocumented
        (0x50, &[0x37]),                                     // white border
        (0x60, &[0x02, 0x02]),                               // gate and source timing
        (0x61, &[0x00, 0xA0, 0x01, 0x28]),                   // resolution
        (0x65, &[0x00, 0x00, 0x00, 0x00]),                   // undocumented
        (0xE7, &[0x1C]),                                     // undocumented
        (0xE3, &[0x22]),                                     // power saving
        (0xE0, &[0x00]),                                     // the chip's own sensor
        (0xB4, &[0xD0]),                                     // undocumented
        (0xB5, &[0x03]),                                     // undocumented
        (0xE9, &[0x01]),                                     // undocumented
    ])
    .without_windows()
    .with_full_ms(ASSUMED_FULL_MS)
    .with_power_ms(159, 81)
    .with_currents_ua(4_300, 30, 1)
    .with_assumed(&[
        Figure::Controller,
        Pitch,
        FullTime,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 2.9" (G): black, white, red and yellow, 128 x 296.
pub const EPD_2IN9G: &Panel<QuadColor> = &Panel::new("2in9g", Controller::Jd7966x, 128, 296)
    .with_pitch_um(227)
    .with_init(&[
        (0x4D, &[0x78]),                                     // undocumented
        (0x00, &[0x0F, 0x29]),                               // panel setting
        (0x01, &[0x07, 0x00]),                               // power setting
        (0x03, &[0x10, 0x54, 0x44]),                         // power-off timing
        (0x06, &[0x0F, 0x0A, 0x2F, 0x25, 0x22, 0x2E, 0x21]), // booster soft start
        (0x41, &[0x00]),                                     // undocumented
        (0x50, &[0x37]),                                     // white border
        (0x60, &[0x02, 0x02]),                               // gate and source timing
        (0x61, &[0x00, 0x80, 0x01, 0x28]),                   // resolution
        (0x65, &[0x00, 0x00, 0x00, 0x00]),                   // undocumented
        (0xE7, &[0x1C]),                                     // undocumented
        (0xE3, &[0x22]),                                     // power saving
        (0xB4, &[0xD0]),                                     // undocumented
        (0xB5, &[0x03]),                                     // undocumented
        (0xE9, &[0x01]),                                     // undocumented
        (0x30, &[0x08]),                                     // frame rate
    ])
    .with_oddities(&Oddities {
        fast_load: FastLoad::Within(16),
        ..Oddities::NONE
    })
    .without_windows()
    .with_full_ms(16_000)
    .with_fast_refresh(90, 11_000)
    .with_power_ms(159, 81)
    .with_currents_ua(4_300, 30, 1)
    .with_assumed(&[
        Figure::Controller,
        Pitch,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 3.5" (G): black, white, red and yellow, 184 x 384.
pub const EPD_3IN5G: &Panel<QuadColor> = &Panel::new("3in5g", Controller::Jd7966x, 184, 384)
    .with_pitch_um(209)
    .with_init(&[
        (0x66, &[0x49, 0x55, 0x13, 0x5D, 0x05, 0x10]), // undocumented
        (0x4D, &[0x78]),                               // undocumented
        (0x00, &[0x0F, 0x29]),                         // panel setting
        (0x01, &[0x07, 0x00]),                         // power setting
        (0x03, &[0x10, 0x54, 0x44]),                   // power-off timing
        (0x06, &[0x0F, 0x0A, 0x2F, 0x25, 0x22, 0x2E, 0x21]), // booster soft start
        (0x50, &[0x37]),                               // white border
        (0x60, &[0x02, 0x02]),                         // gate and source timing
        (0x61, &[0x00, 0xB8, 0x01, 0x80]),             // resolution
        (0xE7, &[0x1C]),                               // undocumented
        (0xE3, &[0x22]),                               // power saving
        (0xB6, &[0x6F]),                               // undocumented
        (0xB4, &[0xD0]),                               // undocumented
        (0xE9, &[0x01]),                               // undocumented
        (0x30, &[0x08]),                               // frame rate
    ])
    .without_windows()
    .with_full_ms(ASSUMED_FULL_MS)
    .with_fast_refresh(92, 12_000)
    .with_power_ms(159, 81)
    .with_currents_ua(4_300, 30, 1)
    .with_assumed(&[
        Figure::Controller,
        Pitch,
        FullTime,
        FastTime,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 3.7" (G): black, white, red and yellow, 240 x 416.
pub const EPD_3IN7G: &Panel<QuadColor> = &Panel::new("3in7g", Controller::Jd7966x, 240, 416)
    .with_pitch_um(196)
    .with_init(&[
        (0x00, &[0x0F, 0x29]),                         // panel setting
        (0x01, &[0x07, 0x00, 0x22, 0x78, 0x0A, 0x22]), // power setting
        (0x03, &[0x10, 0x54, 0x44]),                   // power-off timing
        (0x06, &[0xC0, 0xC0, 0xC0]),                   // booster soft start
        (0x30, &[0x08]),                               // frame rate
        (0x41, &[0x00]),                               // undocumented
        (0x50, &[0x37]),                               // white border
        (0x60, &[0x02, 0x02]),                         // gate and source timing
        (0x61, &[0x00, 0xF0, 0x01, 0xA0]),             // resolution
        (0x65, &[0x00, 0x00, 0x00, 0x00]),             // undocumented
        (0xE7, &[0x1C]),                               // undocumented
        (0xE3, &[0x22]),                               // power saving
        (0xFF, &[0xA5]),                               // undocumented
        (0xEF, &[0x01, 0x1E, 0x0A, 0x1B, 0x0B, 0x17]), // undocumented
        (0xC3, &[0xFD]),                               // undocumented
        (0xDC, &[0x01]),                               // undocumented
        (0xDD, &[0x08]),                               // undocumented
        (0xDE, &[0x41]),                               // undocumented
        (0xFD, &[0x01]),                               // undocumented
        (0xE8, &[0x03]),                               // undocumented
        (0xDA, &[0x07]),                               // undocumented
        (0xC9, &[0x00]),                               // undocumented
        (0xA8, &[0x0F]),                               // undocumented
        (0xFF, &[0xE3]),                               // undocumented
        (0xE9, &[0x01]),                               // undocumented
    ])
    .with_oddities(&Oddities {
        after_power_on: &[
            (0xFF, &[0xA5]),                               // undocumented
            (0xEF, &[0x03, 0x1E, 0x0A, 0x1B, 0x0E, 0x15]), // undocumented
            (0xDC, &[0x01]),                               // undocumented
            (0xDD, &[0x08]),                               // undocumented
            (0xDE, &[0x41]),                               // undocumented
            (0xFF, &[0xE3]),                               // undocumented
        ],
        ..Oddities::NONE
    })
    .without_windows()
    .with_full_ms(ASSUMED_FULL_MS)
    .with_fast_refresh(91, 18_000)
    .with_power_ms(159, 81)
    .with_currents_ua(4_300, 30, 1)
    .with_assumed(&[
        Figure::Controller,
        Pitch,
        FullTime,
        FastTime,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 4.2" (G): black, white, red and yellow, 400 x 300.
///
/// The fast refresh, with its own init, is Good Display's, for glass that is taken to be the same.
pub const EPD_4IN2G: &Panel<QuadColor> = &Panel::new("4in2g", Controller::Jd7966x, 400, 300)
    .with_wide_glass()
    .with_pitch_um(212)
    .with_init(&[
        (0x4D, &[0x78]),                                     // undocumented
        (0x00, &[0x0F, 0x29]),                               // panel setting
        (0x06, &[0x0D, 0x12, 0x24, 0x25, 0x12, 0x29, 0x10]), // booster soft start
        (0x30, &[0x08]),                                     // frame rate
        (0x50, &[0x37]),                                     // white border
        (0x61, &[0x01, 0x90, 0x01, 0x2C]),                   // resolution
        (0xAE, &[0xCF]),                                     // undocumented
        (0xB0, &[0x13]),                                     // booster option
        (0xBD, &[0x07]),                                     // undocumented
        (0xBE, &[0xFE]),                                     // undocumented
        (0xE9, &[0x01]),                                     // undocumented
    ])
    .with_oddities(&Oddities {
        fast_load: FastLoad::LastAfter(&[
            (0x4D, &[0x78]),                                     // undocumented
            (0x00, &[0x0F, 0x29]),                               // panel setting
            (0x01, &[0x07, 0x00]),                               // power setting
            (0x03, &[0x10, 0x54, 0x44]),                         // power-off timing
            (0x06, &[0x0F, 0x0A, 0x2F, 0x25, 0x22, 0x2E, 0x21]), // booster soft start
            (0x50, &[0x37]),                                     // white border
            (0x61, &[0x01, 0x90, 0x01, 0x2C]),                   // resolution
            (0xE3, &[0x22]),                                     // power saving
            (0xB6, &[0x6F]),                                     // undocumented
            (0xB4, &[0xD0]),                                     // undocumented
            (0xE9, &[0x01]),                                     // undocumented
            (0x30, &[0x08]),                                     // frame rate
        ]),
        ..Oddities::NONE
    })
    .without_windows()
    .with_full_ms(21_000)
    .with_fast_refresh(90, 12_000)
    .with_power_ms(159, 81)
    .with_currents_ua(4_300, 30, 1)
    .with_assumed(&[
        FastTime,
        Figure::Controller,
        Pitch,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);

/// Waveshare 7.3" (G): black, white, red and yellow, 800 x 480.
pub const EPD_7IN3G: &Panel<QuadColor> = &Panel::new("7in3g", Controller::Jd7966x, 800, 480)
    .with_wide_glass()
    .with_pitch_um(200)
    .with_init(&[
        (0xAA, &[0x49, 0x55, 0x20, 0x08, 0x09, 0x18]), // undocumented
        (0x01, &[0x3F]),                               // power setting
        (0x00, &[0x4F, 0x69]),                         // panel setting
        (0x05, &[0x40, 0x1F, 0x1F, 0x2C]),             // booster soft start
        (0x08, &[0x6F, 0x1F, 0x1F, 0x22]),             // booster soft start
        (0x06, &[0x6F, 0x1F, 0x14, 0x14]),             // booster soft start
        (0x03, &[0x00, 0x54, 0x00, 0x44]),             // power-off timing
        (0x60, &[0x02, 0x00]),                         // gate and source timing
        (0x30, &[0x08]),                               // frame rate
        (0x50, &[0x3F]),                               // white border
        (0x61, &[0x03, 0x20, 0x01, 0xE0]),             // resolution
        (0xE3, &[0x2F]),                               // power saving
        (0x84, &[0x01]),                               // VCOM timing
    ])
    .with_refresh_data_1()
    .without_windows()
    .with_full_ms(16_000)
    .with_power_ms(574, 41)
    .with_currents_ua(4_300, 30, 1)
    .with_assumed(&[
        Figure::Controller,
        ColdTime,
        PowerTimes,
        Currents,
        Temperatures,
    ]);
