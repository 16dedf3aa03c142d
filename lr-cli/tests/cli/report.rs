//! `lr report` as a command. What the page does in a browser is checked by `scripts/check-report`.

use fastrand::Rng;

use crate::run::Folder;

const EXPR: &str = include_str!("../../../lr-core/tests/textbook/expr.y");

#[test]
fn the_page_is_whole_and_the_same_each_time() {
    let folder = Folder::with_file("expr.y", EXPR);
    let run = folder.run(&["report", "expr.y"]);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    assert!(run.stdout.starts_with("<!DOCTYPE html>") && run.stdout.ends_with("</html>\n"));
    assert!(!run.stdout.contains("src=") && !run.stdout.contains("<link") && !run.stdout.contains("https:"));
    assert_eq!(run.stdout.matches("<svg class=\"railroad\"").count(), 3);

    let written = folder.run(&["report", "expr.y", "-o", "expr.html"]);
    assert_eq!((written.status, written.stdout.as_str()), (0, ""));
    let path = folder.command(&[]).get_current_dir().unwrap().join("expr.html");
    assert_eq!(std::fs::read_to_string(path).unwrap(), run.stdout);
}

#[test]
fn names_stay_text() {
    let folder = Folder::with_file("a&b.y", "%%\ns: \"</script>\" \"<!--\" \"</template>\" \"<b>\";");
    let page = folder.run(&["report", "a&b.y", "--input", "</script>"]).stdout;
    let counts = ["</script>", "</template>", "<!--", "<b>", "<title>a&amp;b.y"].map(|text| page.matches(text).count());
    assert_eq!(counts, [2, 2, 0, 0, 1]);
}

#[test]
fn the_status_tells_of_conflicts_rejected_input_and_bad_calls() {
    let folder = Folder::with_file("expr.y", EXPR);
    let run = |options: &[&str]| folder.run(&[&["report", "expr.y"], options].concat());
    for (options, phrase) in [(["--input", "id +"], "rejects the input"), (["--algorithm", "lr0"], "2 shift/reduce")] {
        let run = run(&options);
        run.assert_says(1, &[phrase]);
        assert!(run.stdout.ends_with("</html>\n"));
    }
    run(&["--input", "id nothing"]).assert_says(2, &["no token `nothing`"]);
    run(&["-o", "./expr.y"]).assert_says(2, &["would overwrite the grammar"]);
    run(&["-o", "missing/page.html"]).assert_says(2, &["cannot write missing/page.html"]);
}

#[test]
fn the_automata_of_random_grammars_are_laid_out() {
    let mut rng = Rng::with_seed(14);
    let mut pictures = 0;
    // The library cannot route all the transitions of this one.
    let looping = Folder::with_file("loop.y", "%%\ns: 'x' | 'y' s s 'y';");
    assert!(looping.run(&["report", "loop.y"]).stdout.contains("<svg class=\"automaton\""));
    for _ in 0..30 {
        let mut grammar = "%%\ns: 'x'; a: 'y'; b: 'z';".to_owned();
        for _ in 0..rng.usize(..8) {
            let body: Vec<&str> = (0..rng.usize(..4)).map(|_| ["s", "a", "b", "'x'", "'y'"][rng.usize(..5)]).collect();
            grammar += &format!("\n{}: {};", ["s", "a", "b"][rng.usize(..3)], body.join(" "));
        }
        let run = Folder::with_file("random.y", &grammar).run(&["report", "random.y"]);
        assert!(run.status <= 1 && !run.stdout.contains("NaN"), "{grammar}\n{}", run.stderr);
        pictures += usize::from(run.stdout.contains("<svg class=\"automaton\""));
    }
    assert!(pictures > 20);
}

#[test]
fn a_hyphen_names_standard_output() {
    let folder = Folder::with_file("g.y", "%%\ns: 'a' ;");
    assert_eq!(folder.run(&["report", "g.y", "-o", "-"]), folder.run(&["report", "g.y"]));
}
