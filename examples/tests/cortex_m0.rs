//! What the Cortex-M0 firmware sent under QEMU, beside the desktop's own rendering.

use std::time::Duration;

use shelfink_driver::{Rotation, panels};
use shelfink_examples::shelf;
use shelfink_simulator::{Emulator, Tag, Trace, layout};

#[test]
#[ignore = "needs the firmware's output; scripts/test makes it and runs this"]
fn the_firmwares_traces_give_the_desktops_pixels() {
    let output =
        std::fs::read_to_string(std::env::var_os("SHELFINK_QEMU_TRACES").unwrap()).unwrap();
    let layout =
        layout!(|frame, product| shelf::label(frame, product, frame.panel().spec().pitch_um));
    let mut seen = Vec::new();
    for text in output.split("panel ").skip(1) {
        let trace: Trace = format!("panel {text}").parse().unwrap();
        let panel = panels::find(trace.panel_id()).unwrap();
        let replayed = Emulator::new(panel);
        let mut desktop = Tag::new(panel);
        replayed.replay(&trace);
        for changes in 0..2 {
            desktop.show(&layout, &shelf::coffee(changes)).unwrap();
            desktop.emulator().advance(Duration::from_secs(200));
        }
        assert_eq!(
            replayed.glass().to_drawn(Rotation::Landscape),
            desktop.picture()
        );
        assert_eq!(replayed.take_problems(), []);
        let kinds: Vec<_> = replayed
            .refreshes()
            .iter()
            .map(|refresh| refresh.kind)
            .collect();
        seen.push(format!("{} {kinds:?}", trace.panel_id()));
    }
    assert_eq!(
        seen,
        [
            "2in7-v2 [Full, Partial]",
            "2in66b [Full, Full]",
            "3in0g [Full, Full]"
        ]
    );
}
