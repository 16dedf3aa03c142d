//! What is read from the types and generics that users write.

mod support;

use lr_syntax::model::{Form, GenericKind, Type};
use support::{model, tokens};

fn parameter_type(written: &str) -> Type {
    model(tokens(&format!(r#"parser P(value: {written}); rule A {{ "a" }}"#))).header.parameters.remove(0).ty
}

fn show(ty: &Type) -> String {
    let list = |types: &[Type]| types.iter().map(show).collect::<Vec<_>>().join(" ");
    match ty.form() {
        Form::Path { segments, arguments } if arguments.is_empty() => segments.join("/"),
        Form::Path { segments, arguments } => format!("{}[{}]", segments.join("/"), list(arguments)),
        Form::Reference { lifetime, is_mutable, referent } => {
            let kind = if *is_mutable { "unique" } else { "shared" };
            format!("{kind}{}[{}]", lifetime.as_ref().map_or(String::new(), |name| format!("-{name}")), show(referent))
        }
        Form::Slice(item) => format!("slice[{}]", show(item)),
        Form::Tuple(parts) => format!("tuple[{}]", list(parts)),
        Form::Other => "?".to_owned(),
    }
}

#[test]
fn types_have_their_forms() {
    for (written, form) in [
        ("u8", "u8"),
        ("((u8))", "u8"),
        ("()", "tuple[]"),
        ("(u8,)", "tuple[u8]"),
        ("(Map<A, B>, fn(u8, u8) -> C, D)", "tuple[Map[A B] ? D]"),
        ("::std::vec::Vec<Option<u8>>", "/std/vec/Vec[Option[u8]]"),
        ("Vec::<u8,>", "Vec[u8]"),
        ("Box<dyn Fn(A, B) -> Vec<C> + Send>", "Box[?]"),
        ("Cow<'static, str>", "Cow[? str]"),
        ("&'src [u8]", "shared-src[slice[u8]]"),
        ("&&mut str", "shared[unique[str]]"),
        ("&'a mut (dyn A + 'a)", "unique-a[?]"),
        ("[u8; 4]", "?"),
        ("Vec<A>::Item", "?"),
        ("Outer<A>::Inner<B>", "?"),
        ("<A as B>::C", "?"),
        ("*const u8", "?"),
        ("made![u8]", "?"),
        ("!", "?"),
    ] {
        assert_eq!(show(&parameter_type(written)), form, "{written}");
    }
}

#[test]
fn the_text_of_a_type_does_not_depend_on_its_spacing() {
    for (written, text) in [
        ("Vec < Vec < u8 > >", "Vec<Vec<u8>>"),
        ("& 'a mut[ u8;4 ]", "&'a mut [u8; 4]"),
        ("( A,& & B )", "(A, &&B)"),
        ("&'a&'b T", "&'a &'b T"),
        ("Box<dyn Iterator<Item=u8>+'a>", "Box<dyn Iterator<Item = u8> + 'a>"),
        ("for<'a>fn(&'a u8)->&'a u8", "for<'a> fn (&'a u8) -> &'a u8"),
        ("< A as B > :: C", "<A as B>::C"),
    ] {
        assert_eq!([parameter_type(written).text(), parameter_type(text).text()], [text; 2]);
    }
}

#[test]
fn generics_are_split_into_parameters_bounds_and_defaults() {
    let header =
        "parser P<'a, 'b: 'a + 'a, #[allow(x)] T: ?Sized + Into<Map<A, B>> = Map<A, B>, const N: usize = { 1 + 1 },>
        where for<'c> &'c T: Fn(A, B) -> C + ::std::Send, <T as U>::V: W<X = u8>, 'a: 'b,;";
    let generics = model(tokens(&format!(r#"{header} rule A {{ "a" }}"#))).header.generics;
    let tight = |text: String| text.replace(' ', "");
    let parameters = generics.parameters.iter().map(|parameter| {
        let kind = match &parameter.kind {
            GenericKind::Lifetime => "lifetime".to_owned(),
            GenericKind::Type => "type".to_owned(),
            GenericKind::Const(ty) => ty.to_string(),
        };
        tight(format!("{}|{kind}|{}", parameter.name, parameter.default))
    });
    assert_eq!(parameters.collect::<Vec<_>>(), ["'a|lifetime|", "'b|lifetime|", "T|type|=Map<A,B>", "N|usize|={1+1}"]);
    let bounds = generics.bounds.iter().map(|bounds| {
        let list: Vec<_> = bounds.list.iter().map(ToString::to_string).collect();
        tight(format!("{}{}|{}", bounds.subject, if bounds.may_be_unsized { "?" } else { "" }, list.join("|")))
    });
    assert_eq!(
        bounds.collect::<Vec<_>>(),
        ["'a|", "'b|'a|'a", "T?|Into<Map<A,B>>", "for<'c>&'cT|Fn(A,B)->C|::std::Send", "<TasU>::V|W<X=u8>", "'a|'b"]
    );
}
