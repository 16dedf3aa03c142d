//! The types that `struct` and `enum` rules declare: their variants, their fields, and the boxes that recursion needs.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::internal::{MAX_PRODUCTIONS, mark_reachable};
use lr_core::{RuleId, Symbol};
use proc_macro2::{Delimiter, Ident, TokenStream};

use super::{Lowering, types};
use crate::ast::{self, Sequence, VariantName};
use crate::model::{Field, FieldSource, NodeType, NodeTypeId, Recipe, ValueType, Variant};
use crate::names::{snake_case, unraw};
use crate::tokens::{self, Kind, Token};

impl Lowering<'_> {
    /// Comes before all rules are declared, since their types may name this one.
    pub(super) fn declare_node_type(&mut self, name: &Ident, declaration: &ast::NodeDeclaration) {
        if unraw(name) == unraw(&self.model.header.name) {
            let message = format!("the parser is named `{name}` too, and both are types; rename one of them");
            self.diagnostics
                .isolated_error(name.span(), message)
                .relate(self.model.header.name.span(), "the parser is here");
        }
        let id = NodeTypeId::new(self.model.node_types.len());
        if *self.node_names.entry(unraw(name)).or_insert(id) == id {
            self.model.node_types.push(NodeType {
                name: name.clone(),
                visit_method: format!("visit_{}", snake_case(&unraw(name))),
                is_enum: declaration.is_enum,
                is_spanned: declaration.is_spanned || self.model.options.is_spanned,
                attributes: declaration.attributes.clone(),
                variants: Vec::new(),
            });
        }
    }

    /// How the alternative with this `number` builds its variant from the symbols at `picks`.
    pub(super) fn node_recipe(
        &mut self,
        (rule, ty): (RuleId, NodeTypeId),
        (written, number): (&VariantName, usize),
        sequence: &Sequence,
        symbols: &[Symbol],
        picks: &[usize],
    ) -> Recipe {
        let mut fields = Vec::new();
        for &position in picks {
            // After an error the field is still declared, so that its uses are not errors of their own.
            let ty = self.type_of(symbols[position]).unwrap_or(ValueType::Unknown);
            let source = FieldSource { position, path: Vec::new() };
            match &sequence.elements[position].binder {
                Some(binder) => self.bind(binder.pattern.clone(), ty, source, &mut fields),
                None => fields.push((Field { name: None, ty }, source)),
            }
        }
        self.drop_unfit_names(ty, &mut fields);
        let own_fields: Vec<Field> = fields.iter().map(|(field, _)| field.clone()).collect();
        let variants = &mut self.model.node_types[ty.index()].variants;
        let variant = *self.variant_places.entry((ty.index(), unraw(&written.name))).or_insert_with(|| {
            let (name, fields) = (written.name.clone(), own_fields.clone());
            variants.push(Variant { name, attributes: Vec::new(), number, fields });
            variants.len() - 1
        });
        let declared = &mut variants[variant];
        declared.number = declared.number.min(number);
        // The instances of an alternative share its attributes, and one error.
        let is_reported = self.variant_alternatives.entry(number).or_insert_with(|| {
            declared.attributes.extend(written.attributes.iter().cloned());
            false
        });
        let sources = merge(&mut declared.fields, &fields);
        if sources.is_none() && !sequence.is_broken && !std::mem::replace(is_reported, true) {
            let (name, first, theirs) = (&written.name, declared.name.span(), declared.fields.clone());
            let (ours, theirs) = (self.describe_fields(&own_fields), self.describe_fields(&theirs));
            let rule = &self.model.rules[rule.index()];
            let this = if rule.is_instance { format!("in `{}` this", rule.name) } else { "this".to_owned() };
            let message = format!(
                "the alternatives for `{name}` must agree on its fields, but {this} has {ours} and the first {theirs}"
            );
            let diagnostic = self.diagnostics.isolated_error(name.span(), message);
            if format!("{first:?}") != format!("{:?}", name.span()) {
                diagnostic.relate(first, "the first is here");
            }
        }
        Recipe::Node { ty, variant, sources: sources.unwrap_or_default() }
    }

    /// Adds a field for each name of a pattern.
    fn bind(
        &mut self,
        pattern: TokenStream,
        ty: ValueType,
        source: FieldSource,
        fields: &mut Vec<(Field, FieldSource)>,
    ) {
        let tokens = tokens::classify(pattern);
        match tokens.last().map(|token| &token.kind) {
            Some(Kind::Word(name, word)) if word != "_" => {
                fields.push((Field { name: Some(name.clone()), ty }, source))
            }
            Some(Kind::Group(group, Delimiter::None)) => self.bind(group.stream(), ty, source, fields),
            Some(Kind::Group(group, _)) => {
                let inner = tokens::classify(group.stream());
                let patterns: Vec<&[Token]> =
                    inner.split(|token| token.punct() == Some(',')).filter(|part| !part.is_empty()).collect();
                let rest = patterns.iter().position(|pattern| tokens::starts_with(pattern, ".."));
                if let ([only], None) = (&patterns[..], rest)
                    && only.len() == inner.len()
                {
                    return self.bind(group.stream(), ty, source, fields);
                }
                let fits = |parts: &Vec<ValueType>| {
                    if rest.is_some() { parts.len() + 1 >= patterns.len() } else { parts.len() == patterns.len() }
                };
                let parts = types::components(&ty).filter(fits).unwrap_or_else(|| {
                    if !matches!(ty, ValueType::Unknown) {
                        let found = types::describe(&self.model, &ty);
                        let message = format!(
                            "to make fields of these, the symbol's type must be a tuple that fits, not `{found}`"
                        );
                        self.diagnostics.isolated_error(group.span(), message);
                    }
                    vec![ValueType::Unknown; patterns.len()]
                });
                for (at, pattern) in patterns.iter().enumerate().filter(|&(at, _)| Some(at) != rest) {
                    let part = if rest.is_some_and(|rest| at > rest) { at + parts.len() - patterns.len() } else { at };
                    let source = FieldSource { path: [&source.path[..], &[part]].concat(), ..source };
                    self.bind(tokens::to_stream(pattern), parts[part].clone(), source, fields);
                }
            }
            _ => {}
        }
    }

    /// Leaves out a name that comes twice, which is reported already, and one that the span needs.
    fn drop_unfit_names(&mut self, ty: NodeTypeId, fields: &mut Vec<(Field, FieldSource)>) {
        let mut seen = BTreeSet::new();
        fields.retain(|(field, _)| {
            let Some(name) = &field.name else { return true };
            let is_taken = self.model.node_types[ty.index()].is_spanned && unraw(name) == "span";
            if is_taken {
                self.diagnostics
                    .isolated_error(name.span(), "a spanned type has a field `span` of its own; choose another name");
            }
            !is_taken && seen.insert(unraw(name))
        });
    }

    fn describe_fields(&self, fields: &[Field]) -> String {
        let describe = |field: &Field| {
            let ty = types::describe(&self.model, &field.ty);
            field.name.as_ref().map_or(ty.clone(), |name| format!("{name}: {ty}"))
        };
        let list = fields.iter().map(describe).collect::<Vec<_>>().join(", ");
        match fields.first() {
            None => "none".to_owned(),
            Some(Field { name: None, .. }) => format!("`({list})`"),
            Some(_) => format!("`{{ {list} }}`"),
        }
    }

    fn check_visit_methods(&mut self) {
        let mut methods = BTreeMap::new();
        for (index, ty) in self.model.node_types.iter_mut().enumerate().filter(|_| self.model.options.has_visitors) {
            let first: &Ident = methods.entry(ty.visit_method.clone()).or_insert_with(|| ty.name.clone());
            if *first != ty.name {
                let message = format!("`{first}` and `{}` would both be visited by `{}`", ty.name, ty.visit_method);
                self.diagnostics.duplicate(ty.name.span(), first.span(), message);
                // The stubs must not repeat the mistake.
                ty.visit_method = format!("__visit_{index}");
            }
        }
    }

    /// Instances are lowered last, but their variants stand where they are written.
    fn sort_variants(&mut self) {
        let types = &mut self.model.node_types;
        let numbers: Vec<Vec<usize>> =
            types.iter().map(|ty| ty.variants.iter().map(|it| it.number).collect()).collect();
        types.iter_mut().for_each(|ty| ty.variants.sort_by_key(|variant| variant.number));
        for production in &mut self.model.productions {
            if let Recipe::Node { ty, variant, .. } = &mut production.recipe {
                let number = numbers[ty.index()][*variant];
                *variant = types[ty.index()].variants.partition_point(|earlier| earlier.number < number);
            }
        }
    }

    /// Boxes each generated type in a field that can contain the field's owner. With an arena, fields borrow instead.
    pub(super) fn finish_node_types(&mut self) {
        self.check_visit_methods();
        self.sort_variants();
        if self.model.options.arena.is_some() {
            return self.model.node_types.iter_mut().flat_map(NodeType::fields_mut).for_each(|field| {
                // Each child is a reference, recursive or not, so that a rare variant does not make all others large.
                for_each_contained(&mut field.ty, &mut |place, inner| {
                    *place = ValueType::Reference(Box::new(ValueType::Node(inner)));
                });
                field.ty = types::with_slices(&field.ty);
            });
        }
        // The grammar will be refused for its size, and the search below is quadratic.
        if self.model.productions.len() > MAX_PRODUCTIONS {
            return;
        }
        let mut containers = vec![Vec::new(); self.model.node_types.len()];
        for (owner, ty) in self.model.node_types.iter_mut().enumerate() {
            for field in ty.fields_mut() {
                for_each_contained(&mut field.ty, &mut |_, inner| containers[inner.index()].push(owner));
            }
        }
        for (owner, ty) in self.model.node_types.iter_mut().enumerate() {
            let mut contains_owner = vec![false; containers.len()];
            mark_reachable(&containers, vec![owner], &mut contains_owner);
            for field in ty.fields_mut() {
                for_each_contained(&mut field.ty, &mut |place, inner| {
                    if contains_owner[inner.index()] {
                        *place = ValueType::Boxed(Box::new(ValueType::Node(inner)));
                    }
                });
            }
        }
    }
}

/// Visits the generated types that a value holds without indirection.
fn for_each_contained(ty: &mut ValueType, visit: &mut dyn FnMut(&mut ValueType, NodeTypeId)) {
    match ty {
        &mut ValueType::Node(id) => visit(ty, id),
        ValueType::Option(inner) => for_each_contained(inner, visit),
        ValueType::Tuple(parts) => parts.iter_mut().for_each(|part| for_each_contained(part, visit)),
        _ => {}
    }
}

/// The source of each declared field, if `offered` has the same fields. Named ones may come in any order.
fn merge(declared: &mut [Field], offered: &[(Field, FieldSource)]) -> Option<Vec<FieldSource>> {
    if declared.len() != offered.len() {
        return None;
    }
    let name = |field: &Field| field.name.as_ref().map(unraw);
    let mut sources = Vec::new();
    for (at, field) in declared.iter_mut().enumerate() {
        let (other, source) = offered[at..].iter().chain(offered).find(|(other, _)| name(other) == name(field))?;
        field.ty = types::same(&field.ty, &other.ty)?;
        sources.push(source.clone());
    }
    Some(sources)
}
