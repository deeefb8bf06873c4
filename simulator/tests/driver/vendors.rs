//! Our bytes beside the recordings of drivers that are known to work on glass.

use shelfink_driver::{Color, Panel, Rotation, panels};
use shelfink_simulator::{Emulator, Picture, Trace};

use crate::rig::*;
use crate::support::{files, fixtures};

fn our_trace<C: Color>(panel: &'static Panel<C>, picture: &Picture) -> Trace {
    let (mut rig, mut buffer) = (Rig::new(panel), Vec::new());
    let mut frame = Scene::default().frame(panel, &mut buffer);
    let Ok(()) = picture.draw_on(&mut frame);
    rig.emulator.record();
    let _ = rig.epd.update(&frame, rig.emulator.now()).unwrap();
    rig.emulator.trace()
}

#[test]
fn our_trace_replays_to_the_frame_and_ends_asleep() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        let picture = Scene::numbered(0).expected(panel);
        let (text, replay) = (our_trace(panel, &picture).to_string(), emulator(panel));
        replay.replay(&text.parse().unwrap());
        assert_eq!(
            (
                replay.glass().to_drawn(Rotation::Portrait),
                replay.take_problems()
            ),
            (picture, vec![])
        );
        assert_resting(&replay);
    }
    on_every_panel!(check);
}

#[test]
#[ignore = "needs SHELFINK_FIXTURES"]
fn our_bytes_for_a_picture_are_the_vendors() {
    let folder = fixtures("traces");
    let full = files(&folder, "trace")
        .into_iter()
        .filter(|path| path.to_str().unwrap().ends_with("-full.trace"));
    let mut compared = 0;
    for path in full {
        let (theirs, picture) = (
            Trace::open(&path).unwrap(),
            Picture::open(path.with_extension("png")).unwrap(),
        );
        let panel = panels::find(theirs.panel_id()).unwrap();
        let (ours, theirs) = (
            with_panel!(panel, our_trace, &picture).commands(),
            theirs.commands(),
        );
        let data = |commands: &[(u8, Vec<u8>)], wanted| {
            commands
                .iter()
                .rfind(|(command, _)| *command == wanted)
                .map(|(_, data)| data.clone())
        };
        if Emulator::new(panel).spec().inks == shelfink_driver::Inks::Four {
            let init = |commands: &[(u8, Vec<u8>)]| {
                commands
                    .iter()
                    .take_while(|(command, _)| ![0x04, 0x83, 0x10].contains(command))
                    .cloned()
                    .collect::<Vec<_>>()
            };
            assert_eq!(init(&ours), init(&theirs), "{}", path.display());
            assert!(
                data(&ours, 0x10) == data(&theirs, 0x10),
                "{}",
                path.display()
            );
        } else if let Some(red) =
            data(&theirs, 0x26).filter(|_| panel.spec().inks == shelfink_driver::Inks::Three)
        {
            // Under red, the black/white bit makes no difference.
            let shown = |commands| {
                data(commands, 0x24)
                    .unwrap()
                    .iter()
                    .zip(&red)
                    .map(|(white, red)| white | red)
                    .collect::<Vec<_>>()
            };
            assert!(
                data(&ours, 0x26).as_ref() == Some(&red) && shown(&ours) == shown(&theirs),
                "{}",
                path.display()
            );
        } else {
            assert!(
                data(&ours, 0x24) == data(&theirs, 0x24),
                "{}",
                path.display()
            );
        }
        compared += 1;
    }
    assert_eq!(compared, 9);
}
