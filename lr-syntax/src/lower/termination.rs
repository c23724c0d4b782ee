//! Substitution that would never end, or not soon: told apart, and reported once.

use std::rc::Rc;

use super::context::{Context, Use};
use super::instantiate::Instantiator;
use crate::diagnostic::{Diagnostic, Extent};
use crate::limit;

impl Instantiator<'_> {
    /// Reports an inlined rule that is used while it is itself being inlined.
    pub(super) fn refuse_cycle(
        &mut self,
        used: &Rc<Use>,
        extent: Extent,
        context: Context,
    ) -> Option<()> {
        let rules = &self.scope.rules;
        let open: Vec<_> = context.chain().take_while(|link| rules[link.rule].inline).collect();
        if let Some(start) = open.iter().position(|link| link.key == used.key) {
            let cycle = open[..=start].iter().rev().chain([&used]);
            let names: Vec<_> = cycle.map(|link| &*link.name).collect();
            let mut error =
                Diagnostic::error(extent, format!("`{}` is inlined into itself", used.name));
            error.notes.push(format!("note: the cycle is `{}`", names.join("`, `")));
            return self.fail(error.help("remove `#[inline]` from a rule of the cycle"), context);
        }
        Some(())
    }

    /// Reports a symbol that has passed a limit: as endless growth, if a template keeps recurring.
    pub(super) fn too_large<T>(&mut self, extent: Extent, context: Context) -> Option<T> {
        const SHOWN: usize = 4;
        let mut chain: Vec<_> = context.chain().filter(|link| !link.arguments.is_empty()).collect();
        chain.reverse();
        let mut uses = vec![0; self.is_faulty.len()];
        chain.iter().for_each(|link| uses[link.rule] += 1);
        let Some(start) = chain.iter().position(|link| uses[link.rule] > 2) else {
            let (depth, size) = (limit::NESTING, limit::SYMBOL_SIZE);
            let title = format!(
                "with templates and inlined rules substituted, this passes the limit of {depth} levels or {size} symbols"
            );
            return self.exhaust(Diagnostic::error(extent, title));
        };
        let template = &self.scope.rules[chain[start].rule];
        let title =
            format!("the template `{}` uses itself with ever larger arguments", template.name);
        let mut error = Diagnostic::error(template.site.extent, title);
        let links: Vec<_> = chain[start..].iter().take(SHOWN).map(|link| &*link.name).collect();
        error.notes.push(format!(
            "note: each of these needs the next, without end:\n    {}",
            links.join("\n    ")
        ));
        let error = self.fail(error, context);
        chain[start..].iter().for_each(|link| self.is_faulty[link.rule] = true);
        error
    }

    /// Reports a mistake, unless the rule that it is in has been reported already.
    pub(super) fn fail<T>(&mut self, error: Diagnostic, context: Context) -> Option<T> {
        if !context
            .within
            .is_some_and(|used| std::mem::replace(&mut self.is_faulty[used.rule], true))
        {
            self.diagnostics.push(error);
        }
        None
    }

    /// Reports a limit, and gives up.
    pub(super) fn exhaust<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.exhausted = true;
        self.diagnostics.push(error);
        None
    }
}
