//! The parser's struct, its entry points, and the hidden struct of values.

use lr_core::Symbol;
use lr_syntax::model::Entry;
use proc_macro2::TokenStream;
use quote::quote;

use super::lints::{MAX_ARGUMENTS, docs_unless_given, hidden_from_completion, unlinted, unlinted_visibility};
use super::literals::{number, numbered};
use super::{Context, Machine, arena, stack_field, tokens};
use crate::host;
use crate::plan::storage::StackId;

pub(super) fn structs(context: &Context) -> TokenStream {
    let (header, generics, values) = (&context.model.header, &context.generics, &context.values);
    let (attributes, visibility, name) = (&header.attributes, &header.visibility, &header.name);
    let (declared, markers) = (&generics.declared, &generics.markers);
    let docs = docs_unless_given(attributes, "A parser. Its associated functions are the entry points of its grammar.");
    let shape = (!declared.is_empty()).then(|| quote!(<#(#declared),*>(::core::marker::PhantomData<(#(#markers,)*)>)));

    let (parameters, bounds, lifetimes) =
        (generics.all_parameters(), generics.where_clause(), &generics.extra_lifetimes);
    let runtime = &context.types.runtime;
    let parameter_fields = generics.parameter_types.iter().enumerate().map(|(index, ty)| {
        let field = numbered("parameter", index);
        quote!(#field: #ty)
    });
    let stack_fields = context.storage.stacks.iter().enumerate().map(|(index, ty)| {
        let (field, ty) = (stack_field(StackId(index)), context.types.value(ty));
        // A value is pushed before its symbol is counted, so there is room for one more.
        match context.model.options.stack.map(|size| number(size + 1)) {
            Some(room) => quote!(#field: #runtime::__private::FixedValues<#ty, #room>),
            None => quote!(#field: #runtime::__private::Values<#ty>),
        }
    });
    let spare_fields = arena::spare_fields(context).map(|(field, element)| {
        let element = context.types.value(element);
        quote!(#field: #runtime::__private::SpareLists<#element>)
    });
    let utf8 = tokens::checks_utf8(context).then(|| quote!(__utf8: #runtime::__private::Utf8Window<'src>,));
    let hidden = host::is_editor().then(hidden_from_completion);
    quote! {
        #docs
        #(#attributes)*
        #visibility struct #name #shape;

        #[doc(hidden)]
        #hidden
        #visibility struct #values #parameters #bounds {
            #(#parameter_fields,)*
            #(#stack_fields,)*
            #(#spare_fields,)*
            #utf8
            __marker: ::core::marker::PhantomData<(#(&#lifetimes (),)* #(#markers,)*)>,
        }
    }
}

pub(super) fn entry_points(context: &Context, machine: Option<&Machine>) -> TokenStream {
    let (header, generics) = (&context.model.header, &context.generics);
    let (name, unbounded, arguments) = (&header.name, &generics.unbounded, &generics.arguments);
    let functions =
        context.model.entries.iter().map(|it| context.homes.settle(entry_point(context, machine, it), &[&it.function]));
    // The signature is the user's, so a crate that forbids this lint could not write it by hand either.
    let leniency = (header.parameters.len() > MAX_ARGUMENTS).then(|| quote!(#[allow(clippy::too_many_arguments)]));
    quote!(#leniency impl<#(#unbounded),*> #name<#(#arguments),*> { #(#functions)* })
}

fn entry_point(context: &Context, machine: Option<&Machine>, entry: &Entry) -> TokenStream {
    let (header, generics, values) = (&context.model.header, &context.generics, &context.values);
    let rule = &context.model.rules[entry.rule.index()];
    let docs = docs_unless_given(&rule.attributes, &format!("A parser for the rule `{}`.", rule.name));
    // An entry point that is not called is no fault of the user's.
    let (attributes, function, runtime) = (&rule.attributes, unlinted(&entry.function), &context.types.runtime);
    let (visibility, types) = (unlinted_visibility(context.model), &generics.parameter_types);
    let names: Vec<_> = header.parameters.iter().map(|parameter| unlinted(&parameter.name)).collect();
    let fields = (0..types.len()).map(|index| numbered("parameter", index));
    let stacks = (0..context.storage.stacks.len()).map(|index| stack_field(StackId(index)));
    let spares = arena::spare_fields(context).map(|(field, _)| field);
    let utf8 = tokens::checks_utf8(context).then(|| quote!(__utf8: __lr::Default::default(),));
    let kind = if context.model.options.stack.is_some() { quote!(FixedValues) } else { quote!(Values) };
    let (lifetimes, arguments, bounds) = (&generics.extra_lifetimes, generics.all_arguments(), generics.where_clause());
    let result = context.types.value(&rule.ty);
    let start =
        machine.and_then(|machine| Some(machine.numbering.state(machine.expansion.table().start_state(entry.rule)?)));
    let start = number(start.unwrap_or(0) as usize);
    let capacity = context.model.options.stack.map(number).map_or(quote!(__lr::None), |size| quote!(__lr::Some(#size)));
    let take_result =
        context.storage.stack(Symbol::Rule(entry.rule)).map(stack_field).map(|stack| quote!(__values.#stack.pop()));
    quote! {
        #docs
        #(#attributes)*
        #[inline]
        #visibility fn #function<#(#lifetimes),*>(#(#names: #types),*) -> #runtime::Parser<#values #arguments, #result>
        #bounds
        {
            let __values = #values {
                #(#fields: #names,)*
                #(#stacks: __lr::#kind::EMPTY,)*
                #(#spares: __lr::SpareLists::NONE,)*
                #utf8
                __marker: __lr::PhantomData,
            };
            __lr::entry(__values, __lr::State(#start), #capacity, |__values| { #take_result })
        }
    }
}
