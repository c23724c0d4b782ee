//! How the text reads on after a repair has inserted or deleted a token.
//!
//! The context follows the tokens that the parser sees. So a quote that is inserted enters its mode, one
//! that is deleted does not, and each block that the parser is in still gets its one `Dedent`.

use super::context::Ahead;
use super::stacks::{Block, BlockKind};
use super::{Lexeme, Lexer};
use crate::position::Position;
use crate::tables::{Bracket, Lexicon};

impl Lexer<'_> {
    /// The position after a terminal that is inserted at another, unless it cannot stand there.
    pub(crate) fn insert(
        &mut self,
        lexicon: &Lexicon,
        position: Position,
        terminal: usize,
    ) -> Option<Position> {
        self.seek(position);
        let rules = &lexicon.context;
        // At the start of a line, it goes after the indentation, unless that opens or closes a block.
        if rules.layout.is_some() && !position.context.is_indented {
            match self.approach(lexicon, &mut |_| false) {
                Ahead::Found { lexeme, .. } => self.offset = lexeme.start,
                // A bracket would turn layout off, and so hide what is wrong with the line.
                Ahead::Supplied(_) if matches!(rules.bracket(terminal), Bracket::Opening) => {
                    return None;
                }
                Ahead::Supplied(_) => self.seek(position),
            }
        }
        let is_indented = self.context.is_indented;
        let is_in = |mode| lexicon.effect_in(mode, terminal).is_some();
        if rules.has_modes() && !is_in(self.mode(lexicon)) && (0..rules.mode_count).any(is_in) {
            return None;
        }
        match rules.layout {
            Some(_) if rules.is_layout(terminal) && !self.has_layout() => return None,
            Some(layout) if terminal == layout.indent => self.imagine_block(),
            Some(layout) if terminal == layout.dedent => self.hide_block()?,
            _ => {
                self.take(lexicon, Lexeme { terminal, start: self.offset, end: self.offset })
                    .ok()?;
                // The text's own line goes on.
                self.context.is_indented = is_indented;
            }
        }
        Some(self.position())
    }

    /// The position after the terminal at `position`, which would end at `next`, if that is deleted.
    pub(crate) fn delete(
        &mut self,
        lexicon: &Lexicon,
        position: Position,
        terminal: usize,
        next: Position,
    ) -> Position {
        self.seek(position);
        if let Ahead::Found { lexeme, .. } =
            self.approach(lexicon, &mut |it| it.terminal == terminal)
            && lexeme.start < next.offset
        {
            (self.offset, self.context.supplied) = (next.offset, 0);
            return self.position();
        }
        self.seek(next);
        match lexicon.context.layout {
            Some(layout) if terminal == layout.indent => self.hide_block().unwrap_or_default(),
            // At the end of the text, that block would only give the same token again.
            Some(layout) if terminal == layout.dedent && next.offset < self.text.len() => {
                self.imagine_block();
            }
            _ => {}
        }
        self.position()
    }

    fn imagine_block(&mut self) {
        let (open, blocks) = (self.context.blocks, &mut self.slow().stacks.blocks);
        let (around, _) = blocks.split(open).unwrap_or_default();
        self.context.blocks =
            blocks.push(open, Block { kind: BlockKind::Imagined, ..around }, true);
    }

    /// Has the innermost block end without a `Dedent`, unless it would anyway.
    fn hide_block(&mut self) -> Option<()> {
        let (open, blocks) = (self.context.blocks, &mut self.slow().stacks.blocks);
        let (block, rest) = blocks.split(open)?;
        self.context.blocks = match block.kind {
            BlockKind::Ordinary => {
                blocks.push(rest, Block { kind: BlockKind::Hidden, ..block }, true)
            }
            BlockKind::Imagined => rest,
            BlockKind::Hidden => return None,
        };
        Some(())
    }
}
