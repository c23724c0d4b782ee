//! Strongly connected components, by Kosaraju's two searches. Neither recurses.

/// For each node, the node that stands for its component.
pub(super) fn components(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut reversed = vec![Vec::new(); edges.len()];
    let mut finished = Vec::new();
    let mut seen = vec![false; edges.len()];
    let mut frames = Vec::new();
    for root in 0..edges.len() {
        if !std::mem::replace(&mut seen[root], true) {
            frames.push((root, 0));
        }
        while let Some((node, followed)) = frames.pop() {
            let Some(&next) = edges[node].get(followed) else {
                finished.push(node);
                continue;
            };
            reversed[next].push(node);
            frames.push((node, followed + 1));
            if !std::mem::replace(&mut seen[next], true) {
                frames.push((next, 0));
            }
        }
    }

    let mut component = vec![usize::MAX; edges.len()];
    let mut work = Vec::new();
    while let Some(root) = finished.pop() {
        work.push(root);
        while let Some(node) = work.pop() {
            if component[node] == usize::MAX {
                component[node] = root;
                work.extend_from_slice(&reversed[node]);
            }
        }
    }
    component
}
