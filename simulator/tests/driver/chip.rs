//! Reads, the border, temperatures, waveforms and the front light.

use embedded_hal::pwm;
use shelfink_driver::{panels::*, *};
use shelfink_simulator::Fault;

use crate::rig::*;

fn reading_rig() -> Rig<TriColor> {
    let rig = Rig::new(EPD_2IN66B);
    rig.emulator.set_spi_hz(2_000_000);
    rig
}

#[test]
fn the_temperature_and_the_user_id_are_read_on_four_wires_and_on_three() {
    let mut rig = reading_rig();
    let wires = &rig.emulator;
    let bus = ThreeWire::new(wires.three_wire_spi()).with_readback();
    let mut nine_bit = Epd::new(EPD_2IN66B, bus, wires.reset(), wires.busy(), wires.delay());
    for celsius in [-25, 0, 31] {
        wires.set_temperature(celsius);
        assert_eq!(
            [rig.epd.read_temperature(), nine_bit.read_temperature()],
            [Ok(celsius); 2]
        );
    }
    assert_eq!(
        [rig.epd.read_user_id(), nine_bit.read_user_id()],
        [Ok(*b"EMULATED  "); 2]
    );
    assert_resting(wires);
    assert_eq!(wires.take_problems(), []);
}

#[test]
fn the_status_tells_of_a_low_supply_and_a_failed_booster() {
    let mut rig = reading_rig();
    for (supply_mv, low, ready) in [(3000, false, true), (2400, true, true), (2000, true, false)] {
        rig.emulator.set_supply_mv(supply_mv);
        let status = rig.epd.read_status(SupplyLevel::V2_5).unwrap();
        assert_eq!((status.supply_low, status.high_voltage_ready), (low, ready));
        assert_resting(&rig.emulator);
    }
    assert_eq!(rig.emulator.take_problems(), []);
}

#[test]
fn the_ram_reads_back_and_reading_does_not_disturb_windows() {
    let mut rig = reading_rig();
    let mut sent = Vec::new();
    rig.epd
        .set_config(Config::new().with_unproven_windows(true));
    rig.show(&Scene::numbered(0));
    Scene::numbered(0).frame(EPD_2IN66B, &mut sent);
    for (ram, expected) in [Ram::BlackWhite, Ram::Red]
        .into_iter()
        .zip(sent.chunks(5624))
    {
        let mut plane = vec![0; 5624];
        rig.epd.read_ram(ram, &mut plane).unwrap();
        assert_eq!(plane, expected);
    }
    assert!(matches!(
        rig.epd.read_ram(Ram::Red, &mut [0; 9]),
        Err(Error::Length {
            needed: 5624,
            given: 9,
            ..
        })
    ));
    assert_eq!(rig.show(&Scene::numbered(1)).0, "windowed");
}

#[test]
fn reading_without_the_wire_or_the_chip_for_it_is_an_error() {
    let mut rig = reading_rig();
    let wires = &rig.emulator;
    let mut write_only = Epd::new(
        EPD_2IN66B,
        FourWire::new(wires.spi(), wires.dc()),
        wires.reset(),
        wires.busy(),
        wires.delay(),
    );
    assert_eq!(
        write_only.read_temperature(),
        Err(Error::Unsupported(Feature::Reading))
    );
    assert_eq!(
        Rig::new(EPD_3IN0G).epd.read_temperature(),
        Err(Error::Unsupported(Feature::Reading))
    );
    wires.inject(Some(Fault::Absent));
    assert_eq!(rig.epd.read_temperature(), Err(Error::NoResponse));
}

#[test]
fn a_row_of_the_widest_chip_is_read_in_one_transfer_whatever_the_chunk_size() {
    let mut rig = Rig::new(EPD_1IN54_V2);
    rig.show(&Scene::numbered(0));
    let mut sent = Vec::new();
    Scene::numbered(0).frame(EPD_1IN54_V2, &mut sent);
    let wires = &rig.emulator;
    let bus = FourWire::new(wires.spi(), wires.dc())
        .with_readback()
        .with_chunk_bytes(8);
    let mut epd = Epd::new(
        EPD_1IN54_V2,
        bus,
        wires.reset(),
        wires.busy(),
        wires.delay(),
    );
    let mut plane = vec![0; sent.len()];
    wires.inject(Some(Fault::TransferLimit(26)));
    epd.read_ram(Ram::BlackWhite, &mut plane).unwrap();
    assert_eq!(plane, sent);
    wires.inject(Some(Fault::TransferLimit(25)));
    let result = epd.read_ram(Ram::BlackWhite, &mut plane);
    assert!(matches!(result, Err(Error::Bus(_))), "{result:?}");
}

#[test]
fn a_panel_with_longer_rows_than_any_chip_is_not_read() {
    const TOO_WIDE: &Panel<BlackWhite> = &Panel::new("wide", Controller::Ssd1681, 208, 8);
    let result = wire(TOO_WIDE, &emulator(EPD_1IN54_V2)).read_ram(Ram::Red, &mut [0; 26 * 8]);
    assert_eq!(result, Err(Error::InvalidPanel));
}

#[test]
fn a_day_asleep_takes_the_datasheets_current() {
    for (id, sleep_ua) in [
        ("1in54-v2", 2.0),
        ("2in7-v2", 1.0),
        ("2in7b-v2", 1.0),
        ("2in66b", 1.0),
        ("3in0g", 1.0),
    ] {
        fn mean_ua<C: Color>(panel: &'static Panel<C>) -> f64 {
            let mut rig = Rig::new(panel);
            rig.epd.sleep().unwrap();
            let before = rig.emulator.usage();
            rig.wait_secs(86_400);
            rig.emulator.usage().since(before).charge_mas / 86.4
        }
        let found_ua = with_panel!(find(id).unwrap(), mean_ua);
        assert!((found_ua - sleep_ua).abs() < 0.01, "{id}: {found_ua}");
    }
}

#[test]
fn no_mix_of_settings_outgrows_the_drivers_buffers() {
    static TABLE: [u8; 233] = [0; 233];
    fn check<C: Color>(panel: &'static Panel<C>, has_table: bool) {
        let mut rig = Rig::new(panel);
        rig.epd.set_config(
            Config::new()
                .with_unproven_windows(true)
                .with_external_sensor(true),
        );
        rig.epd.set_border(C::BLACK);
        rig.epd.set_temperature(Some(25));
        let table_bytes = panel
            .spec()
            .controller
            .waveform_bytes()
            .filter(|_| has_table);
        for (number, refresh) in (0..).zip([Refresh::Full, Refresh::Fast, Refresh::Partial]) {
            let _ = rig
                .epd
                .set_waveform(refresh, table_bytes.map(|bytes| &TABLE[..bytes + 6]));
            let mut buffer = Vec::new();
            let frame = Scene::numbered(number).frame(panel, &mut buffer);
            let result = rig.epd.refresh(&frame, refresh);
            assert!(
                matches!(result, Ok(_) | Err(Error::Unsupported(_))),
                "{result:?}"
            );
        }
        rig.wait_secs(200);
        assert_ne!(
            rig.update(&Scene::numbered(9)).map(kind).unwrap(),
            "deferred"
        );
    }
    on_every_panel!(check, false);
    on_every_panel!(check, true);
}

#[test]
fn the_border_takes_every_ink_and_holds_still_in_a_partial_refresh() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        // In greys the border belongs to the waveform.
        if C::INKS == shelfink_driver::Inks::Grey {
            return;
        }
        for ink in INKS.map(C::from) {
            let mut rig = Rig::for_partials(panel);
            rig.epd.set_border(ink);
            for number in 0..2 {
                rig.show(&Scene::numbered(number));
                assert_eq!(
                    rig.emulator.border(),
                    QuadColor::from(ink.into()),
                    "{}",
                    panel.spec().id
                );
            }
        }
    }
    on_every_panel!(check);
}

#[test]
fn every_option_at_once_fits_one_update() {
    let mut rig = Rig::new(EPD_1IN54G);
    rig.epd.set_border(QuadColor::Red);
    rig.epd
        .set_config(Config::new().with_unproven_windows(true));
    let scene = Scene::numbered(0);
    assert_eq!(
        rig.epd
            .refresh(&scene.frame(EPD_1IN54G, &mut Vec::new()), Refresh::Fast),
        Ok(Outcome::Fast)
    );
    scene.assert_on(EPD_1IN54G, &rig.emulator);
    assert_eq!(rig.emulator.border(), QuadColor::Red);
}

#[test]
fn an_external_temperature_is_written_in_the_datasheets_format() {
    let mut rig = Rig::new(EPD_1IN54_V2);
    rig.epd.set_config(Config::new().with_external_sensor(true));
    rig.epd.set_temperature(Some(25));
    rig.emulator.record();
    rig.show(&Scene::numbered(0));
    let commands = rig.emulator.trace().commands();
    let after: Vec<_> = commands
        .into_iter()
        .skip_while(|(command, _)| *command != 0x1A)
        .take(5)
        .collect();
    assert_eq!(
        after,
        [
            (0x1A, vec![0x19, 0x00]),
            (0x22, vec![0x91]),
            (0x20, vec![]),
            (0x22, vec![0xC7]),
            (0x20, vec![])
        ]
    );
    assert_eq!(rig.show(&Scene::numbered(1)).0, "partial");
}

#[test]
fn a_callers_waveform_is_sent_whole_and_sets_the_duration() {
    // 30 + 2 frames at 50 Hz, as in the vendor's partial waveform for the 2.9" V2.
    static TABLE: [u8; 159] = {
        let mut table = [0; 159];
        table[60] = 30;
        table[67] = 1;
        table[68] = 1;
        table[144] = 0x22;
        table[153] = 0x22;
        table[154] = 0x17;
        table[155] = 0x41;
        table[156] = 0xB0;
        table[157] = 0x32;
        table[158] = 0x36;
        table
    };
    let mut rig = Rig::new(EPD_1IN54_V2);
    rig.epd
        .set_waveform(Refresh::Partial, Some(&TABLE))
        .unwrap();
    rig.show(&Scene::numbered(0));
    rig.emulator.record();
    assert_eq!(rig.show(&Scene::numbered(1)).0, "partial");
    let commands = rig.emulator.trace().commands();
    let sent: Vec<_> = commands
        .into_iter()
        .skip_while(|(command, _)| *command != 0x32)
        .take(6)
        .collect();
    let voltages = [
        (0x3F, vec![0x22]),
        (0x03, vec![0x17]),
        (0x04, vec![0x41, 0xB0, 0x32]),
        (0x2C, vec![0x36]),
        (0x22, vec![0xCF]),
    ];
    assert_eq!(
        sent,
        [&[(0x32, TABLE[..153].to_vec())][..], &voltages].concat()
    );
    assert_eq!(
        rig.emulator.last_refresh().unwrap().duration.as_millis(),
        640 + 96 + 141
    );
}

#[test]
fn a_waveform_must_have_the_length_of_its_chip() {
    let result = Rig::new(EPD_2IN7_V2)
        .epd
        .set_waveform(Refresh::Full, Some(&[0; 153]));
    assert!(matches!(
        result,
        Err(Error::Length {
            needed: 227,
            given: 153,
            ..
        })
    ));
    assert_eq!(
        Rig::new(EPD_2IN7_V2)
            .epd
            .set_waveform(Refresh::Full, Some(&[0; 227])),
        Ok(())
    );
    let result = Rig::new(EPD_3IN0G)
        .epd
        .set_waveform(Refresh::Full, Some(&[0; 153]));
    assert_eq!(result, Err(Error::Unsupported(Feature::Waveform)));
}

#[test]
fn the_front_light_sets_a_duty_cycle() {
    struct Channel(u16);
    impl pwm::ErrorType for Channel {
        type Error = std::convert::Infallible;
    }
    impl pwm::SetDutyCycle for Channel {
        fn max_duty_cycle(&self) -> u16 {
            1000
        }
        fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Self::Error> {
            self.0 = duty;
            Ok(())
        }
    }
    for (percent, duty) in [(0, 0), (35, 350), (255, 1000)] {
        let mut light = FrontLight::new(Channel(1));
        let Ok(()) = light.set_percent(percent);
        assert_eq!(light.release().0, duty);
    }
}

#[test]
fn the_7in5_gets_the_inverse_as_its_old_picture_and_its_setting_against_fading() {
    for refresh in [Refresh::Full, Refresh::Fast] {
        let mut rig = Rig::new(EPD_7IN5_V2);
        rig.emulator.record();
        let mut buffer = Vec::new();
        let frame = Scene::numbered(0).frame(EPD_7IN5_V2, &mut buffer);
        assert!(rig.epd.refresh(&frame, refresh).is_ok());
        let inverse = buffer.iter().map(|byte| !byte).collect();
        let commands = rig.emulator.trace().commands();
        for sent in [(0x10, inverse), (0x13, buffer), (0xE3, vec![0x22])] {
            assert!(commands.contains(&sent), "{:02x}", sent.0);
        }
    }
}
