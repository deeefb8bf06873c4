//! `send --watch`.

use std::process::{Child, Stdio};

use super::{export, paired, shop, wait_until};

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[test]
fn it_follows_the_list_and_ends_an_offer_even_while_the_list_is_unreadable() {
    let desk = shop("1;Tea;2,49;;;", "");
    let mut tag = paired(&desk, "2in66b", "1");
    let log = std::fs::File::create(desk.path("log")).unwrap();
    let mut command = desk.command("send --watch --now 2027-01-09T12:00");
    let started = std::time::Instant::now();
    let _watch = Running(command.stdout(Stdio::null()).stderr(log).spawn().unwrap());
    let logged = |text: &str| {
        std::fs::read_to_string(desk.path("log"))
            .unwrap()
            .matches(text)
            .count()
    };
    wait_until(|| logged("1 shown") == 1);
    assert_eq!(
        tag.glass(),
        desk.render("2in66b", "--name Tea --sku 1 --price 2.49")
    );

    let seconds = started.elapsed().as_secs() + 12;
    let end = format!("2027-01-09T12:{:02}:{:02}", seconds / 60, seconds % 60);
    export(&desk, &format!("1;Tea;2,59;1,99;;{end}"));
    wait_until(|| logged("1 shown") == 2);
    desk.write("list.csv", "");
    wait_until(|| logged("1 shown") == 3);
    assert!(logged("it is empty") > 0);
    assert_eq!(
        tag.glass(),
        desk.render("2in66b", "--name Tea --sku 1 --price 2.59")
    );
    assert_eq!(
        [(); 3].map(|()| tag.next_line()["refresh"].clone()),
        ["full"; 3]
    );
}
