//! Keeping the enums of a typed tree within what the compiler can lay out.
//!
//! An enum holds the views of its single symbols by value. Through a ladder it can come to hold itself, and
//! through a long chain of rules more levels than the compiler follows. A variant holds a plain node there.

use crate::limit;
use crate::views::{Body, View, ViewId};

/// How many levels of views a view holds.
#[derive(Clone, Copy)]
enum Height {
    Unknown,
    BeingFound,
    Known(usize),
}

pub(super) fn bound(views: &mut [View]) {
    let mut heights = vec![Height::Unknown; views.len()];
    for id in 0..views.len() {
        visit(views, &mut heights, id, 0);
    }
}

/// Bounds a view and gives its height, unless it cannot be held at this depth.
fn visit(views: &mut [View], heights: &mut [Height], id: ViewId, depth: usize) -> Option<usize> {
    match heights[id] {
        Height::Known(height) => return Some(height),
        Height::Unknown if depth <= limit::NESTING => heights[id] = Height::BeingFound,
        _ => return None,
    }
    let Body::Enum(variants) = &mut views[id].body else {
        heights[id] = Height::Known(0);
        return Some(0);
    };
    let (mut variants, mut height) = (std::mem::take(variants), 0);
    for variant in &mut variants {
        let inner = variant.view.and_then(|inner| visit(views, heights, inner, depth + 1));
        match inner.filter(|&inner| inner < limit::NESTING) {
            Some(inner) => height = height.max(inner + 1),
            None if variant.holds_symbol => variant.view = None,
            None => {}
        }
    }
    (views[id].body, heights[id]) = (Body::Enum(variants), Height::Known(height));
    Some(height)
}
