//! The search for one sentence with two derivations, after Isradisaikul and Myers, "Finding
//! Counterexamples from Parsing Conflicts" (PLDI 2015).
//!
//! Two parsers start at the conflict, one with each action, and work outwards. They read the same
//! symbols to the right and uncover the same stack to the left, until both have made one and the
//! same phrase of it all. The search is A*, for the fewest symbols.
//!
//! The paper's parsers predict productions one by one, and in a grammar with many levels of
//! operators most predictions are wasted. These are left-corner parsers: they read a symbol first,
//! and then choose a production that begins with it, when the other parser can veto the choice at
//! once. To the left they keep [sets of states](super::stacks) for the same reason.

use super::stacks::{Stacks, States};
use super::{Example, SearchContext, Step, contrast, prefix, suffix};
use crate::check::Choice;
use crate::check::frontier::Frontier;
use crate::{Item, Nonterminal, ProductionId, Symbol, Terminal};

/// The cost of looking inside a phrase that both parsers could read whole. It is seldom of use,
/// but without it a search that runs dry would prove nothing.
const DETOUR: usize = 3;

/// One of the two parsers.
#[derive(Clone)]
struct Parser {
    /// The productions begun, from the outermost. Each is a left corner of what the one before it
    /// waits for, by way of productions not yet chosen.
    open: Vec<Item>,
    /// A symbol just read or reduced, which has yet to be given to a production.
    held: Option<Symbol>,
    /// How many symbols of its outermost production are still to be uncovered to the left.
    to_uncover: usize,
}

impl Parser {
    /// The phrase that it has made of everything so far, if it has made one.
    fn phrase(&self) -> Option<Nonterminal> {
        self.held?.nonterminal().filter(|_| self.open.is_empty() && self.to_uncover == 0)
    }

    /// The symbol that it waits for, if it is ready to read.
    fn awaited(&self, context: &SearchContext) -> Option<Symbol> {
        if self.held.is_some() { None } else { context.grammar.next_symbol(*self.open.last()?) }
    }

    /// Goes on with an item, and returns its production if that is now reduced.
    fn enter(&mut self, context: &SearchContext, item: Item) -> Option<ProductionId> {
        if context.grammar.next_symbol(item).is_some() {
            self.held = None;
            self.open.push(item);
            return None;
        }
        self.held = Some(context.lhs(item).into());
        Some(context.grammar.item_production(item))
    }

    /// Whether its innermost item is also open further out.
    fn is_nested_in_itself(&self) -> bool {
        self.open.split_last().is_some_and(|(innermost, outer)| outer.contains(innermost))
    }

    /// The fewest symbols that it must still read.
    fn to_read(&self, context: &SearchContext) -> usize {
        let required = &context.indexes().required;
        let mut to_read =
            self.awaited(context).map_or(0, |it| !context.analysis.is_nullable(it) as usize);
        for item in &self.open {
            to_read += required[item.advance().index()];
        }
        to_read
    }
}

/// A node of the search.
#[derive(Clone)]
struct Pair {
    parsers: [Parser; 2],
    /// The states that can lie under all that has been uncovered.
    states: States,
    /// Until something is read: the index of the choice, one of whose tokens must come first.
    unread: Option<usize>,
    /// Whether the cost of a [`DETOUR`] has been paid for the next symbol.
    detour: bool,
}

impl Pair {
    fn encode(&self, context: &SearchContext, words: &mut Vec<u32>) {
        let unread = self.unread.map_or(0, |choice| choice + 1);
        words.clear();
        words.extend_from_slice(&[self.states, unread as u32, self.detour as u32]);
        for Parser { open, held, to_uncover } in &self.parsers {
            let held = held.map_or(0, |symbol| context.index(symbol) + 1);
            words.extend_from_slice(&[held as u32, *to_uncover as u32, open.len() as u32]);
            for item in open {
                words.push(item.index() as u32);
            }
        }
    }

    fn decode(context: &SearchContext, words: &[u32]) -> Self {
        let parser = |words: &[u32]| Parser {
            held: (words[0] as usize).checked_sub(1).map(|index| context.symbol(index)),
            to_uncover: words[1] as usize,
            open: words[3..][..words[2] as usize].iter().map(|&i| Item::new(i as usize)).collect(),
        };
        Self {
            states: words[0],
            unread: (words[1] as usize).checked_sub(1),
            detour: words[2] == 1,
            parsers: [parser(&words[3..]), parser(&words[6 + words[5] as usize..])],
        }
    }
}

/// An edge of the search.
#[derive(Clone, Copy)]
enum Move {
    /// Both begin at the choice with this index.
    Start(usize),
    /// Both uncover the symbol by which these states are entered.
    Uncover(States),
    /// Both read a symbol.
    Read(Symbol),
    /// One parser finds an empty phrase.
    Empty(usize, Symbol),
    /// One parser chooses a production, and reduces it if it is complete.
    Choose(usize, Option<ProductionId>),
    /// Both get leave to read any symbol.
    Detour,
}

/// Two derivations of one sentence that part at one of the choices and are `wanted`, and the index
/// of that choice.
///
/// Derivations that precedence has ruled out elsewhere are a last resort. If there is no result
/// though all are wanted and steps are left, there is no such sentence.
pub(super) fn find(
    context: &SearchContext,
    choices: &[Choice],
    wanted: &dyn Fn(&[Example; 2]) -> bool,
) -> Option<(usize, [Example; 2])> {
    let (frontier, stacks) = (Frontier::new(), Stacks::default());
    let mut search = Search { context, choices, frontier, stacks, words: Vec::new() };
    for index in (0..choices.len()).rev() {
        search.start(index);
    }

    let mut last_resort = None;
    while !context.meter.is_spent()
        && let Some(words) = search.frontier.visit()
    {
        let pair = Pair::decode(context, words);
        if let [Some(a), Some(b)] = pair.parsers.each_ref().map(Parser::phrase)
            && a == b
            && let Some(found) = search.examples(&pair, a)
        {
            if !wanted(&found.1) {
                continue;
            }
            if found.1.iter().all(|example| example.obeys_precedence) {
                return Some(found);
            }
            last_resort.get_or_insert(found);
        } else {
            search.expand(&pair);
        }
    }
    last_resort
}

struct Search<'a> {
    context: &'a SearchContext<'a>,
    choices: &'a [Choice],
    frontier: Frontier<Move>,
    stacks: Stacks,
    /// Scratch space.
    words: Vec<u32>,
}

impl Search<'_> {
    fn start(&mut self, index: usize) {
        let (context, choice) = (self.context, &self.choices[index]);
        let parsers = choice.items(context.grammar).map(|item| {
            let mut parser =
                Parser { open: Vec::new(), held: None, to_uncover: context.grammar.dot(item) };
            parser.enter(context, item);
            parser
        });
        let states = self.stacks.of(&[choice.state.index() as u32]);
        self.reach(
            &Pair { parsers, states, unread: Some(index), detour: false },
            Move::Start(index),
        );
    }

    fn reach(&mut self, pair: &Pair, by: Move) {
        let (context, [a, b]) = (self.context, &pair.parsers);
        let cost = match by {
            Move::Uncover(_) | Move::Read(_) => 1,
            // Hidden left recursion has room for any number of empty phrases, so there they cost.
            Move::Empty(side, _) => usize::from(pair.parsers[side].is_nested_in_itself()),
            Move::Detour => DETOUR,
            Move::Start(_) | Move::Choose(..) => 0,
        };
        let estimate = a.to_uncover.max(b.to_uncover) + a.to_read(context).max(b.to_read(context));
        pair.encode(context, &mut self.words);
        context.meter.spend(12 + self.words.len());
        self.frontier.reach(&self.words, by, cost, estimate);
    }

    /// Makes the moves of whichever parser is behind. Other orders would reach the same nodes.
    fn expand(&mut self, pair: &Pair) {
        let (context, parsers) = (self.context, &pair.parsers);
        if parsers[0].to_uncover > 0 && parsers[1].to_uncover > 0 {
            let mut next = pair.clone();
            next.states = self.stacks.below(context, pair.states);
            next.parsers.iter_mut().for_each(|parser| parser.to_uncover -= 1);
            return self.reach(&next, Move::Uncover(pair.states));
        }
        for (side, parser) in parsers.iter().enumerate() {
            if let (Some(held), Some(&waiting)) = (parser.held, parser.open.last()) {
                return self.place(pair, side, held, waiting);
            }
        }

        let phrases = parsers.each_ref().map(Parser::phrase);
        let awaited = parsers.each_ref().map(|parser| parser.awaited(context));
        for (side, other) in [(0, 1), (1, 0)] {
            if let Some(own) = phrases[side] {
                // The other may be about to make the same phrase, so do not climb away from it.
                let is_above = |other: Nonterminal| {
                    context.is_corner(other.into(), own.into())
                        && !context.is_corner(own.into(), other.into())
                };
                if !phrases[other].is_some_and(is_above) {
                    self.climb(pair, side, own);
                }
            } else if let Some(own) = awaited[side] {
                if awaited[other].is_none() && phrases[other].is_none() {
                    self.enclose(pair, side);
                } else if !pair.detour {
                    self.find_empty(pair, side, own);
                }
            }
        }
        if let [Some(a), Some(b)] = awaited {
            self.read(pair, a, b);
        }
    }

    /// Gives the symbol held to the item that waits, or to a production on the way there.
    fn place(&mut self, pair: &Pair, side: usize, held: Symbol, waiting: Item) {
        let context = self.context;
        let Some(goal) = context.grammar.next_symbol(waiting) else { return };
        let corners = context.corners(goal);
        for &item in &context.indexes().openings[context.index(held)] {
            context.meter.spend(1);
            if corners.contains(context.index(context.lhs(item).into())) {
                self.choose(pair, side, item, &|_| {});
            }
        }
        if held == goal {
            self.choose(pair, side, waiting.advance(), &|next| _ = next.parsers[side].open.pop());
        }
    }

    /// Gives a whole phrase to each item under it that waits for it.
    fn climb(&mut self, pair: &Pair, side: usize, phrase: Nonterminal) {
        let grammar = self.context.grammar;
        for &(item, states) in &*self.stacks.split(self.context, pair.states, Some(phrase)) {
            self.choose(pair, side, item, &|next| {
                next.states = states;
                next.parsers[side].to_uncover = grammar.dot(item) - 1;
            });
        }
    }

    /// Has one parser go on with an item, unless the other could not read what it would.
    fn choose(&mut self, pair: &Pair, side: usize, item: Item, prepare: &dyn Fn(&mut Pair)) {
        let context = self.context;
        context.meter.spend(2);
        let is_required = |symbol: &Symbol| !context.analysis.is_nullable(*symbol);
        if let Some(own) = context.grammar.next_symbol(item).filter(is_required) {
            let agrees =
                match (pair.unread, pair.parsers[1 - side].awaited(context).filter(is_required)) {
                    (_, Some(Symbol::Terminal(token))) => context.begins_with(own, token),
                    (Some(choice), _) => context.begins_with_any(own, &self.choices[choice].tokens),
                    (_, Some(Symbol::Nonterminal(rule))) => {
                        context.begins_with_any(own, context.analysis.first(rule))
                    }
                    (None, None) => true,
                };
            if !agrees {
                return;
            }
        }
        let mut next = pair.clone();
        prepare(&mut next);
        let reduced = next.parsers[side].enter(context, item);
        self.reach(&next, Move::Choose(side, reduced));
    }

    /// Puts an item that began further left around a parser, so that the other can uncover more.
    fn enclose(&mut self, pair: &Pair, side: usize) {
        let context = self.context;
        let outermost = context.lhs(pair.parsers[side].open[0]).into();
        for &(item, states) in &*self.stacks.split(context, pair.states, None) {
            context.meter.spend(1);
            if context.grammar.next_symbol(item).is_some_and(|it| context.is_corner(outermost, it))
            {
                let mut next = Pair { states, ..pair.clone() };
                next.parsers[side].open.insert(0, item);
                next.parsers[side].to_uncover = context.grammar.dot(item);
                self.reach(&next, Move::Choose(side, None));
            }
        }
    }

    /// Lets what one parser waits for begin with an empty phrase.
    fn find_empty(&mut self, pair: &Pair, side: usize, awaited: Symbol) {
        let context = self.context;
        for corner in context.corners(awaited).iter() {
            context.meter.spend(1);
            let corner = context.symbol(corner);
            if context.analysis.is_nullable(corner) {
                let mut next = pair.clone();
                next.parsers[side].held = Some(corner);
                self.reach(&next, Move::Empty(side, corner));
            }
        }
    }

    /// Has both parsers read a symbol that can begin both `a` and `b`.
    fn read(&mut self, pair: &Pair, a: Symbol, b: Symbol) {
        let context = self.context;
        let mut common = context.corners(a).clone();
        common.intersect_with(context.corners(b));
        let mut symbols = Vec::new();
        if pair.unread.is_some() || pair.detour {
            let is_next = |symbol: &Symbol| match pair.unread {
                Some(choice) => {
                    symbol.terminal().is_some_and(|it| self.choices[choice].tokens.contains(it))
                }
                None => true,
            };
            symbols.extend(common.iter().map(|index| context.symbol(index)).filter(is_next));
        } else if !common.is_empty() {
            // The outermost common symbols: descend from both as far as the first of them.
            let mut work = vec![a, b];
            let mut unseen = context.corners(a).clone();
            unseen.union_with(context.corners(b));
            while let Some(symbol) = work.pop() {
                context.meter.spend(1);
                let index = context.index(symbol);
                match symbol {
                    _ if !unseen.contains(index) => {}
                    _ if common.contains(index) => symbols.push(symbol),
                    Symbol::Terminal(_) => {}
                    Symbol::Nonterminal(rule) => {
                        for &id in context.grammar.alternatives(rule).iter().rev() {
                            work.extend(context.grammar.production(id).rhs.first());
                        }
                    }
                }
                unseen.remove(index);
            }
            if symbols.len() < common.len() {
                self.reach(&Pair { detour: true, ..pair.clone() }, Move::Detour);
            }
        }

        let mut next = Pair { unread: None, detour: false, ..pair.clone() };
        for &symbol in symbols.iter().rev() {
            next.parsers.iter_mut().for_each(|parser| parser.held = Some(symbol));
            self.reach(&next, Move::Read(symbol));
        }
    }

    /// The derivations of the node last visited, in which both parsers have made this phrase, set
    /// in a sentence. That fails if the token of the conflict is unread and cannot come next.
    fn examples(&self, pair: &Pair, phrase: Nonterminal) -> Option<(usize, [Example; 2])> {
        let (context, tops) = (self.context, self.stacks.members(pair.states));
        let (stack, token) = match pair.unread {
            Some(choice) => self.choices[choice].tokens.iter().find_map(|token| {
                Some((prefix::find(context, &tops, [Some((phrase, 0)), None], token)?, Some(token)))
            })?,
            None => (prefix::find(context, &tops, [None, None], Terminal::END)?, None),
        };
        let rest = suffix::find(context, &stack, phrase, token)?;

        let path = self.frontier.path();
        let Move::Start(choice) = path[0] else { return None };
        let example = |side: usize| {
            let mut steps = contrast::leaves(context, &stack);
            for &step in path.iter().rev() {
                if let Move::Uncover(states) = step {
                    steps.extend(contrast::leaves(context, &self.stacks.members(states)[..1]));
                }
            }
            steps.push(Step::Choice);
            let item = self.choices[choice].items(context.grammar)[side];
            if context.grammar.next_symbol(item).is_none() {
                suffix::finish(context, item, &mut steps)?;
            }
            for &step in &path {
                match step {
                    Move::Read(symbol) => steps.push(Step::Leaf(symbol)),
                    Move::Empty(by, it) if by == side => suffix::minimal(context, it, &mut steps)?,
                    Move::Choose(by, Some(id)) if by == side => steps.push(Step::Reduce(id)),
                    _ => {}
                }
            }
            Example::new(context, &steps, &rest)
        };
        Some((choice, [example(0)?, example(1)?]))
    }
}
