//! An output file is replaced whole or not at all.

use crate::shell::Shell;

const GENERATE: &str = "anosov generate --seed 42 --format raw --device cpu";

/// Runs a command with Ctrl-C enabled, even if the tests themselves were started with it ignored.
#[cfg(target_os = "linux")]
const INTERRUPTIBLE: &str = "env --default-signal=INT";

fn with_old_file() -> Shell {
    let shell = Shell::new();
    shell.output("echo old > x");
    shell
}

#[track_caller]
fn assert_untouched(shell: &Shell) {
    assert_eq!(shell.output("ls -A; cat x"), "x\nold\n");
}

/// A limit on the size of files fails a write as a full disk does, and needs no privilege.
#[test]
fn a_failed_write_leaves_the_old_file_and_no_litter() {
    let shell = with_old_file();
    shell.refuses(
        &format!("trap '' XFSZ; ulimit -f 100; {GENERATE} --count 1e6 --output x"),
        1,
        "cannot write x",
    );
    assert_untouched(&shell);
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_leaves_the_old_file_and_no_litter() {
    for signal in ["INT", "TERM", "KILL"] {
        let shell = with_old_file();
        // The signal comes once the command has written. If it is lost, the limit saves the disk.
        let script = format!(
            "ulimit -f 2000000
            {INTERRUPTIBLE} anosov generate --seed 1 --count 1e10 --device cpu --output x &
            until grep -q '^wchar: [0-9]\\{{7\\}}' /proc/$!/io; do kill -0 $!; sleep 0.01; done
            kill -{signal} $!; wait $! || kill -l $?"
        );
        assert_eq!(shell.output(&script).trim(), signal);
        assert_untouched(&shell);
    }
}

/// The command is still writing when the signal comes, because it is stopped first.
#[cfg(target_os = "linux")]
#[test]
fn an_ignored_ctrl_c_stays_ignored() {
    let shell = with_old_file();
    shell.output(
        "trap '' INT; anosov generate --seed 1 --count 5e6 --device cpu --output x &
        until grep -q '^wchar: [0-9]\\{6\\}' /proc/$!/io; do kill -0 $!; done
        kill -STOP $!; kill -INT $!; kill -CONT $!; wait $!",
    );
    assert_eq!(shell.output("wc -l < x").trim(), "5000000");
}

/// After saving, `search` prints to a full pipe, where it can never notice the first Ctrl-C.
#[cfg(target_os = "linux")]
#[test]
fn a_second_ctrl_c_exits_at_once() {
    let script = format!("mkfifo pipe; exec 3<> pipe
        dd if=/dev/zero of=pipe oflag=nonblock bs=4096 2> /dev/null || true
        {INTERRUPTIBLE} anosov search systems --modulus 65537 --degree 3 --draws 200 --output x > pipe 3<&- &
        until test -e x && grep -q '^State:.S' /proc/$!/status
        do kill -0 $!; sleep 0.01; done
        kill -INT $!
        until grep -q '^ShdPnd:.0*$' /proc/$!/status; do sleep 0.01; done
        kill -0 $!; kill -INT $!; wait $! || kill -l $?");
    assert_eq!(Shell::new().output(&script).trim(), "INT");
}

#[test]
fn a_replaced_file_keeps_its_mode_and_its_links() {
    let shell = with_old_file();
    shell.output(&format!(
        "chmod 600 x; ln -s x link; {GENERATE} --count 2 --output link; test -L link"
    ));
    assert_eq!(shell.read("x"), bytemuck::cast_slice::<u32, u8>(&[2_461_723_434, 1_096_055_134]));
    assert!(shell.output("ls -l x").starts_with("-rw-------"));
}

#[test]
fn devices_and_named_pipes_are_written_in_place() {
    let shell = with_old_file();
    shell.output(&format!("{GENERATE} --count 1e6 --output /dev/null; test -c /dev/null"));
    shell.output(&format!(
        "mkfifo pipe; {GENERATE} --output pipe & head -c 400 pipe > piped; wait $!; test -p pipe"
    ));
    shell.output(&format!("{GENERATE} --count 100 --output /dev/stdout >> x"));
    assert_eq!(shell.read("x"), [b"old\n", &shell.read("piped")[..]].concat());
}

#[test]
fn an_output_that_cannot_be_written_is_named() {
    let shell = with_old_file();
    shell.refuses(&format!("{GENERATE} --count 1 --output missing/x"), 1, "missing/x");
    shell.refuses(&format!("{GENERATE} --count 1 --output ."), 1, "directory");
    // Each of these would otherwise work for minutes first.
    for command in [
        "search systems --degree 7 --draws 1e9 --output",
        "analyze --system mixmax17 --effort 1000 --save",
        "construct --modulus 2147483647 --degree 37 --effort 1000 --output",
    ] {
        shell.refuses(&format!("anosov {command} missing/x"), 1, "missing/x");
    }
    shell.refuses("anosov analyze --plot x.png", 2, ".svg");
    shell.refuses(&format!("chmod 444 x; {GENERATE} --count 1 --output x"), 1, "read-only");
    assert_untouched(&shell);
}
