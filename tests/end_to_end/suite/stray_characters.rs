//! Errors and `error` spans around characters that start no token.

use lr_runtime::ErrorKind::InvalidToken;

use crate::support::assert_error;

fn closing_angle(_: &str, rest: &str) -> Option<usize> {
    rest.find('>').map(|at| at + 1)
}

grammar! {
    parser Pairs;
    skip " +";
    skip r"(?s)/\*.*?\*/";
    token Name = "[a-z]+";
    #[label("a string")]
    token Text = "'[^']*'";
    token Short = "@[0-9]+!";
    token Long = "@[0-9]+\\?";
    token Tag = "<" with closing_angle;

    rule All -> Vec<&'src str> { Item* }
    #[recover(text!())]
    rule Item -> &'src str { Name "=" (Text | Short | Long | Tag) ";" => "ok", "(" Name ")", "(" lost:error ")" => text!(lost) }
}

#[test]
fn a_token_that_cannot_stand_here_is_not_asked_to_be_finished() {
    for text in ["key' = b", "key@12 = b", "key< = b"] {
        assert_error(Pairs::all().parse(text), InvalidToken, 3..4, &["="]);
        assert_eq!(Pairs::all().recover(text).errors[0].span().start, 3);
    }
    let error = Pairs::all().parse("key' = b").unwrap_err();
    assert_eq!(error.to_string(), "unexpected character `'`, expected `=`");
    assert_eq!(Pairs::all().tree("key' = b").unwrap_err(), error);
}

#[test]
fn a_token_or_a_skip_that_can_stand_here_is() {
    let fault = |text| Pairs::all().parse(text).map_err(|error| (error.span().range(), error.to_string())).unwrap_err();
    assert_eq!(fault("key = 'b"), (6..8, "a string starts here but is unfinished or malformed".to_owned()));
    assert_eq!(fault("key = @12"), (6..9, "what starts here is unfinished or malformed".to_owned()));
    assert_eq!(fault("key /* = b"), (4..10, "what starts here is unfinished or malformed".to_owned()));
}

#[test]
fn recovery_goes_on_just_after_a_stray_quote() {
    let recovered = Pairs::all().recover("key' = @1!; (b)");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(vec!["ok", "b"]), 1));
}

#[test]
fn error_and_a_recovered_rule_cover_invalid_characters() {
    let items = |text| Pairs::all().repair(false).recover(text).value.unwrap();
    for lost in ["#%", "# %", "# a b", "a b #", "# a # b #", "# ="] {
        assert_eq!(items(format!("({lost}) (z)").leak()), [lost, "z"]);
    }
    assert_eq!(items("# ; a = @1!;"), ["# ;", "ok"]);
    assert_eq!(items("(# a) ()"), ["a", ""]);
}

#[test]
fn a_backtick_is_shown_once() {
    assert_eq!(Pairs::all().parse("key`").unwrap_err().to_string(), "unexpected character '`', expected `=`");
}
